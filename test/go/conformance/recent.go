//go:build go1.23

package main

import (
	"errors"
	"fmt"
	"io"
	"net/netip"
)

// Values that an older Go does not have, or lays out in a way that Spew leaves raw.
func init() {
	add("joined errors", []error{errors.Join(io.EOF, errors.Join(io.ErrClosedPipe)), fmt.Errorf("%w, %w", io.EOF, io.EOF)})
	var addrs []any
	for _, text := range []string{"1.2.3.4", "::ffff:1.2.3.4", "fe80::1%eth0", "::"} {
		addr := netip.MustParseAddr(text)
		addrs = append(addrs, addr, netip.AddrPortFrom(addr, 80), netip.PrefixFrom(addr, 8))
	}
	add("netip", append(addrs, netip.Addr{}, netip.AddrPort{}, netip.Prefix{}))
}
