package main

import (
	"bytes"
	"context"
	"image"
	"io/fs"
	"math"
	"math/big"
	"math/rand"
	"net"
	"net/url"
	"reflect"
	"regexp"
	"strings"
	"sync"
	"time"
	_ "time/tzdata"

	"example.com/spewtest/oracle"
	"github.com/google/uuid"
)

type Event struct {
	At   time.Time
	Took time.Duration
}

type contextKey string

// unknown marks a value with a method that only a call can give the text of.
var unknown = oracle.Traits{OwnMethods: true}

var opaque = oracle.Traits{Opaque: true}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func addLibraryValues() {
	addTimes()
	addNetworks()
	addBigNumbers()
	addErrors()

	add("buffer", bytes.NewBufferString("héllo"))
	read := bytes.NewBufferString("skip\xff\n")
	read.Next(2)
	add("buffers by value", struct{ A, b bytes.Buffer }{*read, *read})
	builder := &strings.Builder{}
	builder.WriteString("built")
	add("builder", struct{ B *strings.Builder }{builder}, opaque)
	add("regexp", regexp.MustCompile(`^a+b$`), opaque)
	add("file modes", []fs.FileMode{0, 0o644, fs.ModeDir | fs.ModeSticky | 0o755, math.MaxUint32})
	add("UUID", map[uuid.UUID]*uuid.UUID{uuid.NameSpaceDNS: &uuid.NameSpaceURL})
	add("mutex", &sync.Mutex{})
	add("reflect kind", reflect.Map, unknown)
	add("for a formatter", map[string]any{"a": image.Point{1, 2}, "b": []*image.Point{{3, 4}}}, unknown)
	add("protobuf leftovers", struct{ Name, XXX_sizecache string }{"n", "x"})
	ctx := context.Background()
	for _, key := range []contextKey{"user", "trace", "locale"} {
		ctx = context.WithValue(ctx, key, "value of "+string(key))
	}
	add("context", ctx, unknown)
}

func addTimes() {
	moment := time.Unix(1e9, 5).UTC()
	add("time", moment)
	add("zero times", struct {
		T time.Time
		P *time.Time
		L time.Time
	}{P: &time.Time{}, L: time.Time{}.In(time.FixedZone("Z", 0))})
	// Go loads the local zone on first use, which must not fall between two libraries.
	time.Now().Zone()
	add("time now", time.Now())
	add("time before the program began", time.Now().Add(-time.Hour))
	add("times in structs", []Event{{moment, time.Second}, {moment.In(time.FixedZone("X", 3600)), 0}})
	add("odd zones", []time.Time{moment.In(time.FixedZone("", -12345)), moment.In(time.FixedZone("S", -20)), moment.AddDate(-3000, 0, 0), moment.AddDate(300000, 0, 0)})
	add("times in unexported fields", struct {
		at   time.Time
		took *time.Duration
		all  []any
	}{moment, ptr(time.Hour), []any{moment, time.March}})
	add("time keys", map[time.Time]int{moment: 1, moment.Add(-time.Hour): 2, moment.AddDate(9000, 0, 0): 3}, oracle.Traits{Unordered: true})
	add("durations", []time.Duration{0, 1, 999, 1500, 1500 * time.Microsecond, -time.Second, 90 * time.Second, 25*time.Hour + 1, math.MinInt64})
	add("duration keys", map[time.Duration]time.Weekday{time.Hour: time.Sunday, 2 * time.Second: 7, 3: -1})
	add("months", []time.Month{0, time.January, time.December, 13, -1})

	random := rand.New(rand.NewSource(3))
	for _, name := range []string{"Europe/Berlin", "America/Sao_Paulo", "Australia/Lord_Howe", "Europe/Dublin", "America/Nuuk"} {
		location := must(time.LoadLocation(name))
		var times []time.Time
		for i := 0; i < 200; i++ {
			times = append(times, time.Unix(random.Int63n(1.2e10)-5e9, 0).In(location))
		}
		// Each hour of a year that only the zone's rule covers, near the ends of its months.
		for at := time.Date(2100, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() == 2100; at = at.Add(time.Hour) {
			if _, before := at.Add(-time.Hour).In(location).Zone(); before != offsetOf(at.Add(time.Hour).In(location)) {
				times = append(times, at.In(location))
			}
		}
		add("times in "+name, times, oracle.Traits{Only: "^(v methods|repr|pretty|godebug|godebug .*Marshalers.*)$"})
	}
}

func offsetOf(t time.Time) int {
	_, offset := t.Zone()
	return offset
}

func addNetworks() {
	var ips []net.IP
	for _, text := range []string{"10.0.0.1", "::", "::1", "1::", "2001:db8:0:0:1:0:0:1", "1:0:0:2:0:0:0:3", "1:0:2:3:4:5:6:7", "a0::b0:0"} {
		ips = append(ips, net.ParseIP(text))
	}
	add("IPs", append(ips, net.IPv4(1, 2, 3, 4).To4(), nil, net.IP{1, 2}))
	_, network, _ := net.ParseCIDR("10.1.0.0/16")
	add("networks", []*net.IPNet{network, {IP: ips[0], Mask: net.IPMask{255, 0, 255, 0}}, {IP: ips[4], Mask: net.CIDRMask(48, 128)}, {}})
	add("pointer receiver with no address", map[string]net.IPNet{"n": *network})
	add("hardware address", must(net.ParseMAC("00:11:22:aa:bb:cc")))

	urls := []*url.URL{{Path: "a:b c"}, {Scheme: "x", Host: "h é", Path: "no/slash?", Fragment: "é #"}, {Path: "*"}, {Scheme: "s", User: url.User("u:@/")}}
	for _, text := range []string{"https://user:p%40ss@example.com/a b?q=1#top", "http://[::1]:80/a%2Fb?#f%2F", "mailto:a@b", "file:/x", "file:///x", "//h", "/a/(b)!", ""} {
		urls = append(urls, must(url.Parse(text)))
	}
	add("URLs", urls)
}

func addBigNumbers() {
	huge := new(big.Int).Lsh(big.NewInt(1), 70)
	add("big integer", huge, opaque)
	add("big integers by value", []big.Int{{}, *big.NewInt(-5)}, opaque)
	add("rationals", []*big.Rat{{}, big.NewRat(-1, 3), big.NewRat(4, 1), new(big.Rat).SetFrac(huge, big.NewInt(7))}, opaque)
	floats := []*big.Float{{}, new(big.Float).SetInt(huge)}
	for _, x := range []float64{1, -0.1, 1e-5, 123456789, 1234567890.5, 9999999999.5, 1e10, 1e-300, math.Inf(1), math.Inf(-1), math.Copysign(0, -1)} {
		floats = append(floats, big.NewFloat(x))
	}
	add("big floats", floats, opaque)
}
