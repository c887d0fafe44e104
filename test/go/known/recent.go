//go:build go1.23

package known

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"os"
	"os/signal"
	"unique"
)

// Values that an older Go does not have, or lays out in a way that Spew leaves raw.
func init() {
	add("joined errors", []error{errors.Join(io.EOF, errors.Join(io.ErrClosedPipe)), fmt.Errorf("%w, %w", io.EOF, io.EOF)})
	add("joined", errors.Join(io.EOF, errors.New("x")), written(`errors.Join(io.EOF, errors.New("x"))`))
	add("netip address", netip.MustParseAddr("fe80::1%eth0"), written(`netip.MustParseAddr("fe80::1%eth0")`))
	add("netip values", []any{netip.Addr{}, netip.MustParseAddr("::ffff:1.2.3.4"), netip.MustParseAddrPort("[::1]:80"), netip.MustParsePrefix("10.0.0.0/8")})
	add("unique handle", unique.Make("x"), onlyLiteral, written(`unique.Make("x")`))
	add("detached context", context.WithoutCancel(context.TODO()), onlyLiteral, written("context.WithoutCancel(context.TODO())"))
	signalled, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	stop()
	add("context of a signal", signalled, onlyLiteral, lacks("the cancellation and deadline of a context"))
	var addrs []any
	for _, text := range []string{"1.2.3.4", "::ffff:1.2.3.4", "fe80::1%eth0", "::"} {
		addr := netip.MustParseAddr(text)
		addrs = append(addrs, addr, netip.AddrPortFrom(addr, 80), netip.PrefixFrom(addr, 8))
	}
	add("netip", append(addrs, netip.Addr{}, netip.AddrPort{}, netip.Prefix{}))
}
