// Command forms has the values for expressions that the source alone does not explain.
package main

import (
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"

	"example.com/spewtest/forms/conf"
)

type Shape interface{ Area() float64 }

type Circle struct{ R float64 }

func (c *Circle) Area() float64 { return c.R }

type Base struct{ ID int }

type Hook func(int) int

type Parcel struct {
	Base
	Shape Shape
	Level conf.Level
	Hook  Hook
	Runes []rune
	Extra any
}

type State uint8

const (
	New State = iota
	Paid
)

// T has the name of a type parameter below.
type T string

var global = 7

func other() any {
	type item struct{ Z string }
	return item{"z"}
}

type Stack[E any] struct{ items []E }

//go:noinline
func (s *Stack[T]) Largest(compare func(a, b T) int) T {
	runtime.Breakpoint()
	return slices.MaxFunc(s.items, compare)
}

//go:noinline
func keys[K comparable, V any](byKey map[K][]V) int {
	size := len(byKey)
	{
		const size = 9
		runtime.Breakpoint()
		println(size)
	}
	return size
}

//go:noinline
func dropping(text string, numbers []int) {
	small := [3]int{len(text), 1, 2}
	var first any = numbers[0]
	fmt.Println(small[0], first)
	runtime.Breakpoint()
}

func main() {
	type item struct{ N int }
	items := []item{{2}, {1}}
	mine, others := any(items[0]), other()
	runes := []rune(strings.Repeat("é", 600))
	p := &Parcel{Base{4}, &Circle{0.1}, conf.High, func(i int) int { return i }, runes, &Parcel{Extra: 3}}
	byName := map[string]Parcel{"a": *p}
	large := map[string]any{}
	for i := range 50000 {
		large[fmt.Sprint("k", i)] = &Base{i}
	}
	jobs := make(chan int, 3)
	jobs <- 1
	var err error = &fs.PathError{Op: "open", Path: "x", Err: fs.ErrNotExist}
	state, count, at := Paid, 5, 0
	increase := func() { count++ }
	anys := []any{1, &Base{2}}
	runtime.Breakpoint()
	increase()
	(&Stack[State]{[]State{1, 2}}).Largest(func(a, b State) int { return int(a) - int(b) })
	keys(map[string][]float32{"a": {0.1}})
	dropping("hello", []int{global + 300})
	_ = fmt.Sprint(items, mine, others, p, byName, len(large), jobs, err, state, anys, at)
	_ = fmt.Sprint(&conf.Limit, conf.Names, conf.Word("x"))
}
