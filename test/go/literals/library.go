package main

import (
	"bytes"
	"context"
	"encoding/json"
	"go/parser"
	"go/token"
	"math/big"
	"net"
	"net/netip"
	"net/url"
	"os"
	"regexp"
	"strings"
	"sync"
	"time"
	_ "time/tzdata"
)

type Event struct {
	At   time.Time
	Took time.Duration
}

type Date time.Time

type Guarded struct {
	sync.Mutex
	lock  sync.RWMutex
	Count int
}

type contextKey string

// list takes a package's name, as a program's own declarations may.
var list = 0

const sample = `package p

import "fmt"

type T struct{ next *T }

// F calls itself.
func F(n int) (t T) {
loop:
	for i := range n {
		if i > 1 {
			continue loop
		}
		fmt.Println(F(i), t.next)
	}
	return t
}
`

func addLibraryValues() {
	moment := time.Unix(1e9, 5).UTC()
	berlin := must(time.LoadLocation("Europe/Berlin"))
	add("time", moment, "time.Date(2001, time.September, 9, 1, 46, 40, 5, time.UTC)")
	add("zero time", time.Time{}, "time.Time{}")
	add("local time", time.Unix(1e9, 0), "time.Date(2001, time.September, 9, 1, 46, 40, 0, time.UTC).Local()")
	add("fixed zone", moment.In(time.FixedZone("X", -3600)), `time.Date(2001, time.September, 9, 0, 46, 40, 5, time.FixedZone("X", -3600))`)
	add("named zone in the hour that repeats", time.Unix(1635643800, 0).In(berlin))
	add("times in structs", []Event{{moment.In(berlin), time.Second}, {At: moment.In(berlin).AddDate(-3000, 0, 0)}})
	add("type defined as a time", Date(moment), "Date(time.Date(2001, time.September, 9, 1, 46, 40, 5, time.UTC))")
	add("readers", []any{strings.NewReader("s"), bytes.NewReader([]byte("b"))}, `[]any{strings.NewReader("s"), bytes.NewReader([]byte("b"))}`)
	add("variables of the standard library", []any{os.Stdout, net.ErrClosed}, "[]any{os.Stdout, net.ErrClosed}")
	add("pointer to time", &moment)
	add("locations", []*time.Location{time.UTC, time.Local, nil}, "[]*time.Location{time.UTC, time.Local, nil}")

	add("IP", net.ParseIP("10.0.0.1"), `net.ParseIP("10.0.0.1")`)
	add("IPs", []net.IP{net.IPv4(1, 2, 3, 4).To4(), net.ParseIP("2001:db8::1"), nil, {1}})
	_, network, _ := net.ParseCIDR("10.1.0.0/16")
	add("IP network", network)
	add("hardware address", must(net.ParseMAC("00:11:22:aa:bb:cc")))
	add("netip", netip.MustParseAddr("fe80::1%eth0"), `netip.MustParseAddr("fe80::1%eth0")`)
	add("netip values", []any{netip.Addr{}, netip.MustParseAddr("::ffff:1.2.3.4"), netip.MustParseAddrPort("[::1]:80"), netip.MustParsePrefix("10.0.0.0/8")})
	add("URL", must(url.Parse("https://user:p%40ss@example.com/a%2Fb?q=1#top")))
	add("URL by value", url.URL{Host: "h", User: url.User("u")}, `url.URL{User: url.User("u"), Host: "h"}`)

	huge := new(big.Int).Lsh(big.NewInt(1), 70)
	add("small big integer", big.NewInt(-5), "big.NewInt(-5)")
	add("big integer", huge)
	add("big zeros", []*big.Int{new(big.Int), new(big.Int).Sub(huge, huge)})
	add("big integer by value", struct{ N big.Int }{*new(big.Int).Neg(huge)})
	add("rational", big.NewRat(-1, 3), "big.NewRat(-1, 3)")
	add("rationals", []*big.Rat{new(big.Rat), new(big.Rat).SetFrac(huge, big.NewInt(3)), new(big.Rat).SetInt64(4)})
	add("regexp", regexp.MustCompile(`^\d+$`), "regexp.MustCompile(`^\\d+$`)")
	add("POSIX regexp", regexp.MustCompilePOSIX(`a|ab`))

	add("buffer", bytes.NewBufferString("héllo"), `bytes.NewBufferString("héllo")`)
	add("binary buffer by value", struct{ B bytes.Buffer }{*bytes.NewBuffer([]byte{0, 1})})
	read, runed, written := bytes.NewBufferString("abc"), bytes.NewBufferString("aéb"), bytes.NewBufferString("abc")
	read.Next(2)
	runed.Next(1)
	runed.ReadRune()
	written.Next(1)
	written.WriteByte('d')
	add("buffers in use", []*bytes.Buffer{read, runed, written, {}, bytes.NewBufferString("")})
	builder := &strings.Builder{}
	builder.WriteString("built")
	add("builder", builder)
	add("free locks", &Guarded{Count: 1}, "&Guarded{Count: 1}")

	ctx := context.Background()
	for _, key := range []contextKey{"user", "trace", "locale"} {
		ctx = context.WithValue(ctx, key, "value of "+string(key))
	}
	add("context", ctx)

	var document any
	must(0, json.Unmarshal([]byte(`{"id":7,"tags":["a",null,1.5,{}],"nested":{"empty":[],"ok":true,"text":"a\nb\u0000"}}`), &document))
	add("decoded JSON", document)
	add("syntax tree with scopes", must(parser.ParseFile(token.NewFileSet(), "p.go", sample, parser.ParseComments)))
	_ = list
}
