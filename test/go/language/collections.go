package main

import (
	"fmt"
	"maps"
	"slices"
	"sort"
	"strings"
)

type point struct{ X, Y int }

func caseSlicesAlias() string {
	a := []int{1, 2, 3, 4, 5}
	b, c := a[1:3], a[1:3:3]
	b, c = append(b, 9), append(c, 8)
	b[0], c[1] = 7, 6
	return show(a, b, c, cap(b), b[:4], a[5:], a[:0] == nil, []int(nil)[:0] == nil)
}
func growth[T any](count int) (capacities []int) {
	list := new([]T)
	for range count {
		if *list = append(*list, *new(T)); !slices.Contains(capacities, cap(*list)) {
			capacities = append(capacities, cap(*list))
		}
	}
	return capacities
}
func caseSlicesGrow() string {
	return show(growth[byte](1500), growth[int](1500), growth[*int](1500), growth[string](1200), growth[[3]int32](600), growth[struct{}](3), cap(append([]int{1}, 2, 3, 4, 5)))
}
func caseCopyAndOverlap() string {
	a, b, text := []point{{1, 1}, {2, 2}, {3, 3}}, []int{1, 2, 3, 4}, make([]byte, 3)
	n := copy(a[1:], a)
	a[1].X = 9
	b = append(b[:1], b[2:]...)
	return show(n, a, b, b[:4], copy(text, "héllo"), append(text, "é"...), copy([]int(nil), b), append([]int(nil)) == nil)
}
func caseGrowingCopiesElements() string {
	a := []point{{1, 2}}
	first, b := &a[0], append(a, point{})
	b[0].X, first.Y = 5, 6
	return show(a, b)
}
func caseClear() string {
	a, m := []point{{1, 2}, {3, 4}}, map[int]int{1: 1}
	second := &a[1]
	clear(a[1:])
	clear(m)
	clear(map[int]int(nil))
	delete(map[int]int(nil), 1)
	return show(a, *second, len(m))
}
func caseArraysAreValues() string {
	a := [2][2]int{{1, 2}, {3, 4}}
	b, inner, boxed := a, &a[1], any(a)
	change := func(c [2][2]int) [2][2]int { c[0][0] = 9; return c }
	b[1][1], a = 7, change(a)
	inner[0] = 8
	a[0], a[1] = a[1], a[0]
	return show(a, b, *inner, boxed, a == b, b == [2][2]int{{1, 2}, {3, 7}})
}
func caseRangeCopiesAnArray() string {
	var t trace
	a, list := [3]int{1, 2, 3}, []int{1, 2}
	for _, v := range a {
		a[2] = 9
		t.add(v)
	}
	for _, v := range &a {
		a[2] = 8
		t.add(v)
	}
	for _, v := range list {
		list[1] = 7
		list = append(list, 0)
		t.add(v)
	}
	for i := range (*[2]int)(nil) {
		t.add(i)
	}
	return t.text()
}
func caseSlicesToArrays() string {
	list := []int{1, 2, 3}
	copied, shared := [2]int(list), (*[3]int)(list)
	copied[0], shared[1] = 8, 9
	return show(list, copied, shared == (*[3]int)(list), (*[0]int)([]int(nil)) == nil, try(func() { _ = [4]int(list) }))
}
func caseCompositeLiterals() string {
	const two = 2
	type wrapper struct {
		_ int
		P *point
	}
	var t trace
	w := wrapper{t.pass(1), nil}
	return show([...]string{two: "c", "d", 0: "a"}, []int{5: 1}, *[]*point{{1, 2}}[0], map[point][]int{{1, 2}: {3}}, [][2]point{{1: {Y: 3}}}, point{Y: t.pass(2), X: t.pass(3)}, w, t)
}
func caseMaps() string {
	m := map[string][]int{}
	m["a"] = append(m["a"], 1)
	counts := map[point]int{{1, 2}: 1}
	counts[point{1, 2}]++
	counts[point{}] -= 2
	_, has := m["b"]
	points := map[int]point{1: {1, 2}}
	p := points[1]
	p.X = 5
	return show(m, counts, has, points, map[int]int(nil)[3], len(m))
}
func caseMapKeys() string {
	zero, a, b := id(0.0), new(int), new(int)
	floats := map[float64]int{zero / zero: 1, zero: 2}
	floats[zero/zero], floats[-zero] = 1, 3
	mixed := map[any]int{1: 1, int8(1): 2, "1": 3, [1]int{1}: 4, nil: 5, a: 6, [2]string{"a", "bc"}: 7, 1 + 0i: 8, uint64(1 << 63): 9}
	return show(len(floats), floats, floats[zero/zero], mixed[1], mixed[int8(1)], mixed[nil], mixed[a], mixed[b], mixed[[2]string{"ab", "c"}], mixed[1+0i], mixed[uint64(1<<63)])
}
func caseMapOrderThatDoesNotMatter() string {
	m, total := map[string]int{"x": 1, "y": 2, "z": 3, "w": 4}, 0
	for key, value := range m {
		if total += value; value%2 == 0 {
			delete(m, key)
		}
	}
	for key := range m {
		m[key]++
	}
	return show(total, slices.Sorted(maps.Keys(m)), m)
}
func caseEquality() string {
	type pair struct {
		A any
		B *point
	}
	p := &point{}
	var failure error
	return show(pair{1, p} == pair{1, p}, pair{1, p} == pair{int8(1), p}, any(p) == p, &p.X == &p.X, &p.X == &p.Y, any(failure) == nil, any((*point)(nil)) == nil, any([]int{}) == any(1), any(1.0) == 1)
}
func caseSorting() string {
	list, words := []point{{3, 0}, {1, 1}, {3, 2}, {2, 3}}, strings.Fields("pear fig apple")
	sort.Slice(list, func(a, b int) bool { return list[a].X < list[b].X })
	slices.SortFunc(words, func(a, b string) int { return len(a) - len(b) })
	return show(list, words, slices.Insert(words, 1, "x"))
}
func caseNamesOfJavaScript() string {
	type prototype struct{ constructor, __proto__, length int }
	toString, hasOwnProperty := prototype{__proto__: 1, constructor: 2}, map[string]int{"__proto__": 1}
	hasOwnProperty["constructor"]++
	_, valueOf := hasOwnProperty["valueOf"]
	goto __proto__
__proto__:
	return fmt.Sprintf("%+v %v %v %v", toString, hasOwnProperty, valueOf, constructor(3).toString())
}

type constructor int

func (c constructor) toString() int { return __proto__(int(c)) }
func __proto__(undefined int) int   { return undefined + 1 }

func caseConvertedBytesGrow() string {
	return string(append([]byte(id("abc")), "def"...)) + show(cap([]byte("abc")))
}
func declinedCapacityOfConvertedBytes() string { return show(cap([]byte(id("abc")))) }
func declinedMapOrder() (text string) {
	for key := range map[string]int{"a": 1, "b": 2} {
		text += key
	}
	return text
}
func declinedAnyEntryOfAMap() string {
	for _, value := range map[int]string{1: "a", 2: "a", 3: "b", 4: "a", 5: "a"} {
		return value
	}
	return ""
}
func declinedMapThatGrowsInItsLoop() string {
	m := map[int]bool{0: true}
	for key := range m {
		m[min(key+1, 5)] = true
	}
	return show(len(m))
}
func declinedPointersToNothing() string { return show(new(struct{}) == id(new(struct{}))) }
