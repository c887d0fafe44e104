package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	mathrand "math/rand"
	randv2 "math/rand/v2"
	"strings"
	"time"

	corev1 "example.com/spewtest/names/core/v1"
	thing "example.com/spewtest/names/go-thing"
	metav1 "example.com/spewtest/names/meta/v1"
	rand "example.com/spewtest/names/rand/v2"
	yaml "example.com/spewtest/names/yaml.v3"
)

type Point struct{ X, Y int }

func (p Point) Area() int { return p.X * p.Y }
func (p *Point) Grow()    { p.X++ }

type base struct{ id int }

type Embeds struct {
	base
	*Point
	io.Reader
	_ int
}

type Pair[K comparable, V any] struct {
	Key   K
	Value V
}

type (
	Names    []string
	Scores   map[string]int
	Blob     []byte
	Octet    byte
	Callback func(int) int
	Shape    interface{ Area() int }
	Queue    chan int
)

func double(n int) int { return 2 * n }

func addComposites() {
	add("struct", Point{1, 2}, "Point{X: 1, Y: 2}")
	add("zero fields", Point{Y: 2}, "Point{Y: 2}")
	add("zero struct", Point{}, "Point{}")
	add("empty struct", struct{}{}, "struct{}{}")
	add("embedded", Embeds{base: base{1}, Point: &Point{X: 2}}, "Embeds{base: base{id: 1}, Point: &Point{X: 2}}")
	add("generic", Pair[string, []int]{"a", []int{1}}, `Pair[string, []int]{Key: "a", Value: []int{1}}`)
	add("generic with imports", Pair[corev1.Kind, *yaml.Node]{}, "Pair[v1.Kind, *yaml.Node]{}")
	add("nested generics", Pair[int, Pair[string, any]]{1, Pair[string, any]{Value: 2}})
	add("generic over a struct", Pair[struct{ a, B int }, struct{ C func(any) error }]{})
	add("foreign generic", thing.Box[Point]{Item: Point{X: 1}}, "thing.Box[Point]{Item: Point{X: 1}}")
	add("foreign struct with zero secrets", thing.Secret{Open: 1}, "thing.Secret{Open: 1}")

	add("slice", []int{1, 2, 3}, "[]int{1, 2, 3}")
	add("nil slice", []int(nil), "[]int(nil)")
	add("empty slice", []int{}, "[]int{}")
	add("nil and empty maps", []map[int]int{nil, {}}, "[]map[int]int{nil, {}}")
	add("nil and empty slices", [][]int{nil, {}}, "[][]int{nil, {}}")
	add("empty in a field", struct{ S []int }{[]int{}})
	add("elided structs", []Point{{1, 2}, {}}, "[]Point{{X: 1, Y: 2}, {}}")
	add("elided pointers", []*Point{{X: 1}, nil}, "[]*Point{{X: 1}, nil}")
	add("elided keys", map[Point]*Point{{X: 1}: {Y: 2}}, "map[Point]*Point{{X: 1}: {Y: 2}}")
	add("named slice", Names{"a"}, `Names{"a"}`)
	add("many zeros", make([]int, 1000), "make([]int, 1000)")
	add("slice of empty structs", make([]struct{}, 3))
	add("array", [3]int{1, 0, 0}, "[3]int{1, 0, 0}")
	add("mostly empty array", [4096]byte{1, 2}, "[4096]byte{0x01, 0x02}")
	add("array of arrays", [2][2]string{{"a"}, {1: "b"}})
	add("text bytes", []byte("text"), `[]byte("text")`)
	add("binary bytes", []byte{0, 0xff}, "[]byte{0x00, 0xff}")
	add("600 bytes", []byte(strings.Repeat("\x00\x01\xfe", 200)))
	add("empty bytes", []byte{}, "[]byte{}")
	add("named bytes", Blob("b"), `Blob("b")`)
	add("bytes of a named type", []Octet{65}, "[]Octet{0x41}")
	add("raw JSON", json.RawMessage(`{"a":1}`))
	add("runes", []rune("hé"))

	add("map", map[string]int{"b": 2, "a": 1}, `map[string]int{"a": 1, "b": 2}`)
	add("nil map", Scores(nil), "Scores(nil)")
	add("set", map[int]struct{}{1: {}}, "map[int]struct{}{1: {}}")
	add("two struct keys", map[Point]string{{1, 2}: "a", {3, 4}: "b"})
	add("interface keys", map[any]any{1: nil, High: 1.0, "s": Point{}, nil: 2, 1.0: 3, [1]int{}: 4})
	add("pointer key", map[*Point]int{{X: 1}: 1})
	add("NaN key", map[float64]int{math.NaN(): 1})
	add("duration keys", map[time.Duration]Mask{2 * time.Second: Read | Write})
	squares := map[int]int{}
	for i := range 1000 {
		squares[i] = i * i
	}
	add("map of 1000", squares)

	add("dynamic types", []any{1, int64(1), 1.0, "s", Label("s"), Point{}, &Point{}, []any{nil}})
	add("typed nils", []any{(*int)(nil), []int(nil), map[int]int(nil), (func())(nil), (<-chan int)(nil), (chan<- int)(nil), (chan int)(nil)})
	add("typed nil with methods", struct{ S fmt.Stringer }{(*strings.Builder)(nil)})
	add("interface with methods", []Shape{Point{1, 2}, &Point{3, 4}, nil})
	add("function", double, "double")
	add("foreign function", strings.ToUpper, "strings.ToUpper")
	add("function of a dotted package", yaml.Parse, "yaml.Parse")
	add("named function", Callback(double), "Callback(double)")
	add("method expressions", []any{Point.Area, (*Point).Grow}, "[]any{Point.Area, (*Point).Grow}")
	add("channel", make(chan int, 3), "make(chan int, 3)")
	add("named channel", make(Queue), "make(Queue)")
	add("channel of channels", make(chan (<-chan int)))

	add("two packages named v1", []any{corev1.Object{}, metav1.Object{}}, "[]any{corev1.Object{}, metav1.Object{}}")
	add("dotted package", &yaml.Node{Tag: "t"}, `&yaml.Node{Tag: "t"}`)
	add("three packages named rand", []any{(*mathrand.Rand)(nil), randv2.PCG{}, rand.Source{Seed: 1}})
}
