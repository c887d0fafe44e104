// Command wire writes what json.MarshalIndent gives for each of its values to ORACLE_FILE, and stops.
package main

import (
	"encoding"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"math/rand"
	"net/netip"
	"os"
	"reflect"
	"runtime"
	"time"

	"example.com/spewtest/fill"
)

// A generated file lists pointers to its random types here.
var randomTypes []any

// This adds the cases that need Go 1.27.
var addVersion2 = func() {}

var values []any

type Result struct{ Name, Text, Error string }

var results []Result

func add(name string, value any) {
	text, err := json.MarshalIndent(value, "", "  ")
	result := Result{Name: name, Text: string(text)}
	if err != nil {
		result.Error = err.Error()
	}
	values, results = append(values, value), append(results, result)
}

type node struct{ Next *node }

func addWritten() {
	add("nil", nil)
	add("strings", []string{"<a&b>\u2028\u2029", "\b\f\n\x00\x1f\x7f", "\xff\xed\xa0\x80é🙂\ufffd", `"\/`})
	add("floats", []any{1e21, 1e20, 1e-6, 1e-7, 1.5e-300, math.Copysign(0, -1), float32(1e21), float32(1e-6), float32(0.1), float32(16777216)})
	add("negative zeros", struct {
		A float64    `json:",omitempty"`
		B float64    `json:",omitzero"`
		C [1]float64 `json:",omitzero"`
	}{math.Copysign(0, -1), math.Copysign(0, -1), [1]float64{math.Copysign(0, -1)}})
	add("bytes", []any{[]byte("hi"), [2]byte{1, 2}, []byte{}, []byte(nil), []Letter("ab"), []Level{1}})
	add("keys", []any{map[int]int{10: 1, 9: 2, -1: 3}, map[Level]int{1: 1, 2: 2}, map[netip.Addr]bool{netip.IPv6Loopback(): true}, map[*ByPointer]int{nil: 1, {2}: 2}})
	add("keys that are text", map[Upper]int{"a": 1})
add("numbers", struct {
		A, B json.Number
		C    json.Number `json:",string"`
	}{"1e3", "", "-2"})
	add("raw messages", []json.RawMessage{nil, []byte(` { "a" : [ ] , "<":[1,{ },"\u003c \" ]"] } `)})
	add("library types", []any{time.Unix(1e9, 5).UTC(), time.Second, big.NewInt(-5), *big.NewInt(5), big.NewRat(1, 3), fmt.Errorf("lost")})
	add("pointer methods", []any{ByPointer{1}, &ByPointer{2}, []ByPointer{{3}}, [1]ByPointer{{4}}, map[int]ByPointer{0: {5}}, (*ByPointer)(nil)})
	add("interfaces with methods", struct {
		JSON json.Marshaler
		Text encoding.TextMarshaler
		Zero interface{ IsZero() bool } `json:",omitzero"`
		Any  any                        `json:",omitzero"`
	}{Both{}, Both{}, Odd{1}, Odd{1}})
	add("one encoder in several runs", []Wrapped{
		{Boss{"first", []Team{{&Boss{Name: "second"}, Odd{1}}}}},
		{[]Team{{&Boss{"third", []Team{{Size: Odd{2}}}}, Odd{4}}}},
		{Boss{Name: "fourth"}},
		{Wrapped{&Boss{Name: "fifth"}}},
	})
	add("appenders", []any{Appended(1), []Appended{2}, Twofold{}, Shouted("a"), map[Shouted]int{"a": 1}, map[Appended]int{3: 1}, ByAppender{4}, &ByAppender{5}})
	add("promoted method", struct {
		time.Time
		Lost int
	}{})

	add("fails: channel", struct{ Done chan int }{})
	add("fails: function", []any{1, func() {}})
	add("fails: NaN", map[string]float64{"x": math.NaN()})
	add("fails: key", map[float64]int(nil))
	add("fails: number", json.Number("1x"))
	add("fails: method", struct{ Level Level }{-1})
	add("fails: raw message", json.RawMessage("{"))
	add("fails: year", time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC))
	loop := &node{}
	loop.Next = loop
	add("fails: cycle", loop)
	add("declined", struct{ At []Clock }{[]Clock{{}}})
}

func main() {
	addWritten()
	addVersion2()
	var types []reflect.Type
	for _, pointer := range randomTypes {
		types = append(types, reflect.TypeOf(pointer).Elem())
	}
	for seed := range 4 * len(types) {
		filler := fill.Filler{Rand: rand.New(rand.NewSource(int64(seed))), Types: types}
		pointer := filler.New(types[seed%len(types)])
		add(fmt.Sprint("random ", seed), []any{pointer.Interface(), pointer.Elem().Interface()}[seed/len(types)%2])
	}
	add("zeros", randomTypes)
	text, _ := json.Marshal(results)
	if err := os.WriteFile(os.Getenv("ORACLE_FILE"), text, 0o600); err != nil {
		panic(err)
	}
	runtime.Breakpoint()
}
