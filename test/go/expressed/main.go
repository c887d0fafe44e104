// Works out some expressions over its variables, and then stops where a user could type the same ones.
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const Greeting = "hi"

type Level int16

func (l Level) String() string { return "level " + strconv.Itoa(int(l)) }

type Pt struct{ X, Y int }

func (p Pt) Sum() int { return p.X + p.Y }

type Outer struct{ Pt }

type Node struct {
	N    int
	Name string
	Next *Node
}

func (n *Node) Depth() int {
	if n == nil {
		return 0
	}
	return 1 + n.Next.Depth()
}

// Result has an expression's value, or the text of its panic.
type Result struct {
	Value any
	Panic string
}

var results []Result

func note(expression func() any) {
	defer func() {
		if cause := recover(); cause != nil {
			results = append(results, Result{Panic: fmt.Sprint(cause)})
		}
	}()
	results = append(results, Result{Value: expression()})
}

func main() {
	const local = 11
	i, big, i8, least, u8, r := 6, math.MaxInt-1, int8(100), int8(-128), uint8(200), 'é'
	u64, level, f32, f, inf, nan, c := uint64(1<<63+5), Level(-3), float32(0.3), 0.1, math.Inf(1), math.NaN(), 2+1i
	s, empty, raw, runes, yes := " héllo", "", []byte("a\xffb"), []rune("añ"), true
	xs, none, grid := append(make([]int, 0, 5), 3, 1, 2), []int(nil), [2][2]int{{1, 2}, {3, 4}}
	pt, outer, node := Pt{1, 2}, Outer{Pt{6, 6}}, &Node{1, "a", &Node{2, "b", nil}}
	boxed, nothing, anys := any(3), any(nil), []any{"a", 3.0, pt}
	byName, byPoint := map[string]int{"a": 1, "": 2}, map[Pt]int{pt: 3, {0, 6}: 4}
	byAny, err := map[any]int{3: 5, 3.0: 6, "a": 7, pt: 8}, fmt.Errorf("wrapped: %w", io.EOF)
	// The expressions go here.
	runtime.Breakpoint()
	runtime.KeepAlive([]any{local, i, big, i8, least, u8, r, u64, level, f32, f, inf, nan, c, s, empty, raw, runes, yes, xs,
		none, grid, pt, outer, node, boxed, nothing, anys, byName, byPoint, byAny, err, results,
		errors.Is, slices.Index[[]int], strings.Index, unicode.ToUpper})
}
