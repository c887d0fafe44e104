package main

import (
	"fmt"
	"math"

	"example.com/spewtest/oracle"
)

type (
	Scores  map[string]int
	Nesting map[string]Nesting
)

func squares(n int) map[int]int {
	m := map[int]int{}
	for i := 0; i < n; i++ {
		m[i-n/2] = i * i
	}
	return m
}

func addMaps() {
	add("map", map[string]int{"b": 2, "a": 1, "c": 3})
	add("nil map", map[string]int(nil))
	add("empty map", map[string]int{})
	add("empty with room", make(map[int]int, 100))
	add("named map", Scores{"x": 1})
	add("recursive map type", Nesting{"a": {"b": nil, "c": {}}})
	// The sizes at which groups, tables and bucket arrays fill up or are in the middle of growing.
	for _, n := range []int{8, 9, 27, 53, 105, 833, 897, 1000, 1665, 5000} {
		add(fmt.Sprint("map of ", n), squares(n), large)
	}
	thinned := squares(2000)
	for key := range thinned {
		if key%50 != 0 {
			delete(thinned, key)
		}
	}
	add("map after deletes", thinned)
	emptied := squares(20)
	for key := range emptied {
		delete(emptied, key)
	}
	add("map after deleting all", emptied)
	add("set", map[int8]struct{}{1: {}, -2: {}, 3: {}})
	add("set of int64", map[int64]struct{}{1: {}, 2: {}, 3: {}})
	add("empty key", map[struct{}]int{{}: 1})
	add("empty key and value", map[struct{}]struct{}{{}: {}})
	add("bool keys", map[bool]string{true: "t", false: "f"})
	add("byte keys, wide values", map[byte]complex128{1: 1i, 2: 2i})
	add("float keys", map[float64]int{2.5: 1, -1: 2, math.Inf(1): 3})
	add("uint64 keys", map[uint64]int{math.MaxUint64: 1, math.MaxUint64 - 1: 2, 3: 3})
	add("uintptr keys", map[uintptr]int{16: 1, 0: 2})
	add("keys in byte order", map[string]int{"\uffff": 1, "🙂": 2, "\xff": 3, "\x80": 4, "é": 5, "z": 6, "": 7})
	add("array keys", map[[2]int]string{{2, 1}: "c", {1, 10}: "b", {1, 2}: "a"})
	add("large keys and values", map[[20]int64][17]int64{{1}: {2}, {19: 3}: {16: 4}})
	add("largest inline value", map[int][16]int64{1: {15: 1}, 2: {2}})
	add("interface values", map[string]any{"n": 1, "s": "x", "nil": nil, "p": &Point{}})
	add("four maps deep", map[string]map[string]map[string]map[string]string{"a": {"b": {"c": {"d": "needle"}}}})
	shared := map[string]int{"k": 1}
	add("shared map", []map[string]int{shared, shared})

	unordered := oracle.Traits{Unordered: true}
	add("struct keys", map[Point]string{{1, 2}: "a", {10, 0}: "b", {9, 4}: "c"}, unordered)
	add("struct keys with text", map[Pair[string, any]]int{{"b", 1}: 1, {"a", nil}: 2, {"é", ptr(2)}: 3}, unordered)
	add("pointer keys", map[*Point]int{{3, 4}: 1, {1, 2}: 2, nil: 3}, unordered)
	add("interface keys", map[any]int{1: 1, "a": 2, 2.5: 3, Point{}: 4, nil: 5, Level(1): 6}, unordered)
	add("complex keys", map[complex64]int{1i: 1, 2: 2}, unordered)
	add("channel keys", map[chan int]int{make(chan int): 1, make(chan int): 2}, unordered)

	endless := oracle.Traits{Endless: true}
	self := map[string]any{}
	self["self"] = self
	add("map that holds itself", self, endless)
	add("NaN key", map[float64]string{math.NaN(): "kept"}, endless)
}
