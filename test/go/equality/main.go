// Command equality holds pairs whose texts mislead, and then flips one bit of a value at each stop.
package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	htmltemplate "html/template"
	"math"
	"math/big"
	"net"
	"net/netip"
	"net/url"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	texttemplate "text/template"
	"time"
)

type Padded struct {
	_ int
	N int
	_ int
}

type Message struct {
	Name          string
	XXX_sizecache int32
}

// Stage has one text for all but its first two values.
type Stage int

func (s Stage) String() string { return []string{"open", "paid", "other"}[min(s, 2)] }

type Tag string

func (t Tag) String() string { return "#" + string(t) }

type Counter struct{ N int }

func (c *Counter) Get() int { return c.N }

func counter(n int) func() int { return func() int { return n } }

func atomicTo(n int) *atomic.Pointer[int] {
	pointer := new(atomic.Pointer[int])
	pointer.Store(&n)
	return pointer
}

// syncMap holds the numbers up to size, and then the entry "k".
func syncMap(size int, k any) *sync.Map {
	m := new(sync.Map)
	for i := range size {
		m.Store(i, i)
	}
	m.Store("k", k)
	return m
}

func channel[T any](items ...T) chan T {
	c := make(chan T, 100)
	for _, item := range items {
		c <- item
	}
	return c
}

func padded(last int) *Padded {
	return (*Padded)(reflect.ValueOf(&[3]int{0, 0, last}).UnsafePointer())
}

func longest(expression string) *regexp.Regexp {
	re := regexp.MustCompile(expression)
	re.Longest()
	return re
}

func inZone(name string, offset int) time.Time {
	return time.Unix(1e9, 0).In(time.FixedZone(name, offset))
}

var now = time.Now()

func everyday() any {
	var builder strings.Builder
	builder.WriteString("built")
	address, _ := url.Parse("https://ann@example.com/a?b=c")
	return []any{
		now, now.UTC(), inZone("X", 60), time.Second, time.Local,
		big.NewInt(7), big.NewRat(1, 3), big.NewFloat(0.1), math.NaN(),
		errors.New("no"), fmt.Errorf("so: %w", errors.New("no")), context.Background(),
		new(sync.Mutex), new(sync.RWMutex), new(sync.Once), new(sync.Map), syncMap(40, "v"),
		new(atomic.Pointer[int]), channel(1, 2), channel(make([]struct{}, 80)...),
		strings.ToUpper, func() {}, (*Counter).Get, &builder, bytes.NewBufferString("b"),
		address, net.ParseIP("10.0.0.1"), netip.MustParseAddr("::1"), regexp.MustCompile("a+"),
	}
}

func main() {
	emptied := syncMap(0, 1)
	emptied.Delete("k")
	held, n := atomicTo(1), 1
	held.Store(&n)
	pairs := map[string]*[2]any{
		"big floats":      {big.NewFloat(1.00000000001), big.NewFloat(1.00000000002)},
		"precisions":      {big.NewFloat(1.5), big.NewFloat(1.5).SetPrec(100)},
		"atomic pointers": {atomicTo(1), atomicTo(2)},
		"reflect values":  {reflect.ValueOf("x"), reflect.ValueOf("y")},
		"sync maps":       {syncMap(0, 1), syncMap(0, 2)},
		"unused sync map": {new(sync.Map), syncMap(0, 2)},
		"large sync maps": {syncMap(200, 1), syncMap(200, 2)},
		"unsafe pointers": {reflect.ValueOf(new(int)).UnsafePointer(), reflect.ValueOf(new(int)).UnsafePointer()},
		"closures":        {counter(1), counter(2)},
		"method values":   {(&Counter{1}).Get, (&Counter{2}).Get},
		"channels":        {channel(1, 2), channel(1, 3)},
		"long channels":   {channel(make([]int, 60)...), channel(append(make([]int, 59), 1)...)},
		"blank fields":    {padded(0), padded(1)},
		"bookkeeping":     {[]Message{{"a", 0}, {"b", 0}}, []Message{{"a", 3}, {"b", 3}}},
		"NaN bits":        {math.NaN(), math.Float64frombits(0x7ff8000000000002)},
		"types":           {(*htmltemplate.Template)(nil), (*texttemplate.Template)(nil)},
		"local types":     {func() any { type id int; return id(1) }(), func() any { type id int; return id(1) }()},
		"typed nils":      {(*int)(nil), nil},
		"indirection":     {n, &n},
		"offsets":         {inZone("X", 3600), inZone("X", 3601).Add(-time.Second)},
		"locations":       {time.FixedZone("X", 1), time.FixedZone("X", 2)},
		"enums":           {[]Stage{0, 2}, []Stage{1, 3}},
		"added enum":      {map[int]Stage{}, map[int]Stage{1: 1}},
		"own texts":       {Tag("a"), Tag("b")},
		"regexps":         {regexp.MustCompile("a|ab"), longest("a|ab")},
		"URLs":            {&url.URL{Path: "/a"}, &url.URL{Path: "/a", RawPath: "/b"}},
		"everyday":        {everyday(), everyday()},
		"IP lengths":      {net.ParseIP("10.0.0.1"), net.ParseIP("10.0.0.1").To4()},
		"emptied map":     {new(sync.Map), emptied},
	}
	runtime.Breakpoint()
	n++
	runtime.Breakpoint()
	flipBits()
	runtime.KeepAlive([]any{pairs, held})
}
