// Package shop has an import path that needs quotes in an expression.
package shop

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"
)

type (
	Count  uint16
	Word   string
	Runes  []rune
	Ledger map[Key]string
)

type Key struct{ A, B int }

type Named struct{ Name string }

type Link struct {
	Name string
	Next *Link
}

type Odd struct {
	_    int8
	Name string
	_    float64
	data int
	Named
	Wave complex128
}

type Maps struct {
	Strings  map[string]*Link
	Numbers  map[int8]string
	Bools    map[bool][]int
	Months   map[time.Month]Key
	Floats   map[float32]string
	NaNs     map[float64]*Link
	Complex  map[complex128]string
	Structs  map[Key]Named
	LongKeys map[Named]string
	Arrays   map[[2]int]float64
	Pointers map[*Link]string
	Boxes    map[any]string
	Large    map[[20]int][20]int
	Empty    map[struct{}]string
	Nested   map[Key]map[float64]string
	Ledger   Ledger
	Many     map[int]string
}

type Order struct {
	List, Shared, Ring *Link
	Twice              **Link
	Items              []Named
	Grid               [2][2]Count
	Err                error
	Boxed              []any
	BoxPointer         *any
	Odd                Odd
	Zero               float64
	Long, Ending       string
	Bytes              []byte
	Runes              []rune
	Numbers            []int
	Array              [150]int16
	Hook               func() int
	Pipe               chan int
	Maps               Maps
}

var Global = Link{Name: "global", Next: ring("of a global")}

var long = strings.Repeat("é", 400)

func ring(name string) *Link {
	link := &Link{Name: name}
	link.Next = link
	return link
}

func list(length int) (head *Link) {
	for ; length > 0; length-- {
		head = &Link{fmt.Sprint(length), head}
	}
	return head
}

func numbers(length int) []int {
	all := make([]int, length, length+5)
	for i := range all {
		all[i] = i
	}
	return all
}

func newMaps(shared *Link) Maps {
	nan := math.NaN()
	many := map[int]string{}
	for i := 0; i < 200; i++ {
		many[i] = fmt.Sprint("value ", i)
	}
	return Maps{
		Strings:  map[string]*Link{"(a).b": shared, `"]["`: nil, "\xff": nil, long: ring("long"), long[:100]: {Name: "100"}},
		Numbers:  map[int8]string{-1: long},
		Bools:    map[bool][]int{true: {1}},
		Months:   map[time.Month]Key{time.May: {5, 5}},
		Floats:   map[float32]string{0.1: long + "tenth", float32(math.Inf(1)): long + "infinite"},
		NaNs:     map[float64]*Link{nan: ring("one"), -nan: ring("other"), 0.1: nil},
		Complex:  map[complex128]string{complex(1, math.Copysign(0, -1)): long},
		Structs:  map[Key]Named{{1, 2}: {long}},
		LongKeys: map[Named]string{{long + "a"}: long + "a", {long + "b"}: long + "b"},
		Arrays:   map[[2]int]float64{{1, 2}: math.Copysign(0, -1)},
		Pointers: map[*Link]string{shared: long, nil: long + "nil"},
		Boxes:    map[any]string{Count(1): long + "count", uint16(1): long + "uint16", nil: long + "nil", "s": long},
		Large:    map[[20]int][20]int{{1}: {2}},
		Empty:    map[struct{}]string{{}: long},
		Nested:   map[Key]map[float64]string{{3, 4}: {nan: long}},
		Ledger:   Ledger{{5, 6}: "ledger"},
		Many:     many,
	}
}

func newOrder(captured int) *Order {
	head, shared := list(12), ring("shared")
	var box any = Key{1, 2}
	order := &Order{
		List: head, Shared: head.Next, Ring: shared, Twice: &shared,
		Items:      []Named{{long}, {"short"}},
		Grid:       [2][2]Count{{1, 2}, {3, 4}},
		Err:        fmt.Errorf("outer: %w", errors.New(long)),
		Boxed:      []any{nil, shared, (*Link)(nil), long, map[string]int{"k": 1}},
		BoxPointer: &box,
		Odd:        Odd{Name: "outer", data: 1, Named: Named{"inner"}, Wave: complex(math.Copysign(0, -1), 0.1)},
		Zero:       math.Copysign(0, -1),
		Long:       long,
		Ending:     long[:100] + "...+5 more",
		Bytes:      []byte(long),
		Runes:      []rune(long + long),
		Numbers:    numbers(250),
		Hook:       func() int { return captured },
		Pipe:       make(chan int, 2),
		Maps:       newMaps(shared),
	}
	order.Array[149] = 149
	order.Pipe <- 7
	return order
}
