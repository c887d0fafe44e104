// Command diffs compares pairs of values with the real libraries, and then stops.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand"
	"os"
	"reflect"
	"runtime"
	"testing/quick"
	"time"

	kr "github.com/kr/pretty"
	godebug "github.com/kylelemons/godebug/pretty"
)

type Point struct{ X, Y int }

type Node struct {
	Name string
	Next *Node
	Any  any
	note string
}

type Record struct {
	Flag   bool
	Small  int8
	Ratio  float32
	Words  []string
	Grid   [2][2]uint8
	Point  *Point
	Counts map[string]int
	Places map[Point][]int16
}

type Pair struct {
	Name string
	A, B any `json:"-"`
	// Paths are kr/pretty's lines, and Lines is godebug's text.
	Paths []string
	Lines *string
}

var pairs []Pair

func add(name string, a, b any) {
	text := godebug.Compare(a, b)
	pairs = append(pairs, Pair{name, a, b, kr.Diff(a, b), &text})
}

// godebug's Compare does not end on a cycle.
func addCyclic(name string, a, b any) { pairs = append(pairs, Pair{name, a, b, kr.Diff(a, b), nil}) }

func ring(names ...string) *Node {
	first := &Node{Name: names[0]}
	last := first
	for _, name := range names[1:] {
		last.Next = &Node{Name: name}
		last = last.Next
	}
	last.Next = first
	return first
}

func family(name string, kids ...string) *Node {
	parent, nodes := &Node{Name: name}, []Node{}
	for _, kid := range kids {
		nodes = append(nodes, Node{Name: kid, Next: parent})
	}
	parent.Any = nodes
	return parent
}

func chain(length int, end string) *Node {
	node := &Node{Name: end}
	for ; length > 1; length-- {
		node = &Node{Next: node}
	}
	return node
}

func counter(n int) func() int { return func() int { return n } }

// addRandom pairs a random record with a copy in which some fields are another's.
func addRandom(count int) {
	random := rand.New(rand.NewSource(1))
	for i := 0; i < count; i++ {
		a, _ := quick.Value(reflect.TypeFor[Record](), random)
		b, _ := quick.Value(a.Type(), random)
		for field := 0; field < a.NumField(); field++ {
			if random.Intn(3) > 0 {
				b.Field(field).Set(a.Field(field))
			}
		}
		add(fmt.Sprint("random ", i), a.Interface(), b.Interface())
	}
}

func main() {
	shared := &Point{1, 2}
	add("equal", Point{1, 2}, Point{1, 2})
	add("ints", 1, 2)
	add("types", 1, "1")
	add("widths", int32(1), int64(1))
	add("nil and nil", nil, nil)
	add("nil and value", nil, Point{1, 2})
	add("value and nil", "a", nil)
	add("bools", true, false)
	add("unsigned", uint64(math.MaxUint64), uint64(0))
	add("floats", float32(0.1), float32(1e21))
	add("not a number", math.NaN(), math.NaN())
	add("zeros", 0.0, math.Copysign(0, -1))
	add("complex", complex64(1+2i), complex64(1.1))
	add("strings", "a\n\x1b\"é", "\xff")
	add("bytes", []byte("abc"), []byte("abd"))
	add("arrays", [3]int{1, 2, 3}, [3]int{1, 0, 4})
	add("insertion", []int{1, 2, 3, 4}, []int{1, 9, 2, 3, 4})
	add("rotation", []string{"a", "b", "c", "a", "b", "b", "a"}, []string{"c", "b", "a", "b", "a", "c", "c"})
	add("nil and empty", []int(nil), []int{})
	add("fields", Node{Name: "a", note: "x"}, Node{Name: "b", note: "y"})
	add("pointers", &Point{1, 2}, &Point{1, 3})
	add("nil pointer", Node{}, Node{Next: &Node{Name: "n", Any: []int{1}}})
	add("typed nil", (*Point)(nil), shared)
	add("interfaces", []any{1, nil, "a", Point{}, nil}, []any{2, 1.5, nil, shared, nil})
	add("entries", map[string]int{"a": 1, "b": 2, "c": 65}, map[string]int{"b": 3, "c": 65, "d": 66})
	add("entries of structs", map[int]Node{1: {Name: "x"}}, map[int]Node{2: {Any: true}})
	add("struct keys", map[Point]string{{1, 2}: "a", {3, 4}: "b"}, map[Point]string{{1, 2}: "c"})
	add("mixed keys", map[any]float64{1: 1, "one": 2, true: 3}, map[any]float64{1: 2, 1.5: 2})
	add("nil map", map[string][]byte(nil), map[string][]byte{"k": {1, 'a'}})
	add("sharing", []*Point{shared, shared}, []*Point{{1, 2}, {1, 2}})
	add("times", time.Unix(1e9, 0).UTC(), time.Unix(1e9, 5).UTC())
	add("durations", time.Second, time.Minute)
	add("errors", Node{Any: io.EOF}, Node{Any: errors.New("other")})
	addCyclic("equal rings", ring("a", "b"), ring("a", "b"))
	addCyclic("rings", ring("a", "b"), ring("a", "c"))
	addCyclic("rings of two lengths", ring("a"), ring("a", "a"))
	addCyclic("insertion among back pointers", family("old", "a", "b", "c"), family("new", "z", "a", "b", "c"))
	add("closures", counter(1), counter(2))
	add("types of one name", func() any { type row struct{ N int }; return row{1} }(), func() any { type row struct{ N int }; return row{1} }())
	addRandom(40)

	data, _ := json.Marshal(pairs)
	os.WriteFile(os.Getenv("ORACLE_FILE"), data, 0o600)
	loops := [2]map[string]any{{"n": 1}, {"n": 2}}
	loops[0]["self"], loops[1]["self"] = loops[0], loops[1]
	deep := [2]*Node{chain(100000, "a"), chain(100000, "b")}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{loops, deep})
}
