// Command situations stops in a generic function, in a closure and at a panic, however it is built.
package main

import (
	"errors"
	"runtime"
)

type Item struct {
	Name string
	Tags map[string]float64
	Err  error
	Next *Item
}

type Pair[K comparable, V any] struct {
	Key   K
	Value V
}

var kept []any

func newItem() *Item {
	item := &Item{Name: "tea", Tags: map[string]float64{"a": 0.5}, Err: errors.New("cold")}
	item.Next = item
	kept = append(kept, item)
	return item
}

//go:noinline
func generic[K comparable, V any](key K, value V) {
	pairs := []Pair[K, V]{{key, value}}
	runtime.Breakpoint()
	runtime.KeepAlive(pairs)
}

//go:noinline
func counter(item *Item) func() {
	count := 41
	return func() {
		count++
		runtime.Breakpoint()
		kept = append(kept, item, count)
	}
}

//go:noinline
func fail(item *Item) {
	defer func() { kept = append(kept, item) }()
	panic(item)
}

func main() {
	generic(uint8(7), *newItem())
	counter(newItem())()
	fail(newItem())
}
