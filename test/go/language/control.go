package main

func caseClosures() string {
	counter := func() (func() int, *int) { n := 0; return func() int { n++; return n }, &n }
	a, shared := counter()
	b, _ := counter()
	*shared = 10
	var fib func(int) int
	fib = func(n int) int {
		if n < 2 {
			return n
		}
		return fib(n-1) + fib(n-2)
	}
	return show(a(), a(), b(), fib(10))
}
func caseLoopVariablesAreFresh() string {
	var later []func() int
	var t trace
	for i := 0; i < 4; i++ {
		later = append(later, func() int { i += 10; return i })
		if i == 1 {
			i++
			continue
		}
	}
	for i, v := range []point{{1, 2}, {3, 4}} {
		p := &v.X
		later = append(later, func() int { return i + *p })
	}
	for i, f := 0, func() int { return -1 }; i < 2; i, f = i+1, func() int { return i } {
		later = append(later, f)
	}
	for a := [1]int{}; a[0] < 2; a[0]++ {
		s := a[:]
		later = append(later, func() int { return s[0] })
	}
	for _, f := range later {
		t.add(f())
	}
	return t.text()
}
func caseScopes() string {
	x, y := 1, 2
	p := &x
	x, z := y, x
	if x := x + 1; x > 5 {
		y = 0
	} else if y := x * 2; y > 0 {
		z += y
	}
	{
		x := x * 10
		x++
		y += x
	}
	var w, v = x, y
	return show(x, y, z, *p, w, v)
}
func caseAssignmentOrder() string {
	i, list := 0, []int{1, 2, 3}
	i, list[i] = 1, 9
	list[0], list[0] = 4, list[0]+1
	for i, list[i] = range []int{7, 8} {
	}
	var p *point
	(_), _ = i, p
	failure := try(func() { list[2], p.X = 6, 7 })
	return show(i, list, failure)
}
func caseCallOrder() string {
	var t trace
	list, m := []int{0, 0, 0, 0, 0, 0, 0, 0, 0}, map[int]int{}
	list[t.pass(1)], m[t.pass(2)] = t.pass(3), t.pass(4)
	list[t.pass(5)] += t.pass(6)
	m[t.pass(7)]++
	_ = t.pass(8) > 9 && t.pass(9) > 0 || t.pass(10) > 0 || t.pass(11) > 0
	return t.text() + show(list, m)
}
func caseLabels() string {
	var t trace
outer:
	for i := range 4 {
	choice:
		switch {
		case i == 0:
			continue
		case i == 1:
			for {
				break choice
			}
		default:
			for j := range 3 {
				if j == 1 {
					continue outer
				}
				if i == 3 {
					break outer
				}
				t.add(i, j)
			}
		}
		t.add("end", i)
	}
	return t.text()
}
func caseGoto() string {
	var pointers []*int
	i := 0
first:
second:
	n := i * 2
	pointers = append(pointers, &n)
	for range 2 {
		if i++; i == 1 {
			goto first
		} else if i == 2 {
			goto second
		}
		goto done
	}
	i = 100
done:
	return show(i, *pointers[0], *pointers[1], *pointers[2])
}
func caseSwitches() string {
	var t trace
	for i := range 5 {
		switch n := i * 2; n {
		case t.pass(0), t.pass(2):
			t.add("low")
			fallthrough
		default:
			t.add("default")
			if n == 2 {
				break
			}
			fallthrough
		case 6:
			t.add("six")
		case 8:
		}
	}
	switch any(1) {
	case 1.0, "1":
		t.add("no")
	case 1:
		t.add("int")
	}
	switch f := (func())(nil); f {
	case nil:
		t.add("nil")
	}
	switch t.pass(9); {
	}
	switch (point{1, 2}) {
	case point{1, 2}:
		t.add("point")
	}
	return t.text()
}
func caseTypeSwitches() (text string) {
	for _, value := range []any{nil, 1, int8(2), "s", counter{3}, &counter{4}, []int{5}, &codeError{6}, 7.5} {
		switch v := value.(type) {
		default:
			text += show("other", v)
		case nil:
			text += show(v)
		case int, int8:
			text += show(v == 1)
		case string:
			v += "!"
			text += v
		case adder:
			v.Add(1)
			text += show(v)
		case getter, error:
			text += show(v)
		case []int:
			if len(v) > 0 {
				break
			}
			text += "unreached"
		}
	}
	return text
}
func caseRangeOverIntegers() string {
	var t trace
	var small uint8
	for small = range 3 {
	}
	for i := range weekday(2) {
		t.add(show(i))
		i += 5
	}
	for range id(-1) {
		t.add("never")
	}
	return t.text() + show(small)
}
func upTo(t *trace, n int) func(func(int, string) bool) {
	return func(yield func(int, string) bool) {
		defer t.add("closed")
		for i := range n {
			if !yield(i, "v") {
				t.add("stopped")
				return
			}
		}
	}
}
func caseRangeOverFunctions() string {
	var t trace
	found := func() (result int) {
	outer:
		for i := range upTo(&t, 4) {
			defer func() { t.add("deferred", i); result++ }()
			for j, v := range upTo(&t, 3) {
				if i == 0 {
					continue outer
				}
				if i == 1 {
					break
				}
				if j == 1 {
					return i * 10
				}
				t.add(v)
			}
		}
		return -1
	}()
	for range func(yield func() bool) { _ = yield() && yield() } {
		t.add("turn")
	}
	return t.text() + show(found)
}
func caseRangeFunctionsThatMisbehave() string {
	var kept func() bool
	swallow := func(yield func() bool) { defer func() { recover() }(); yield() }
	return try(
		func() {
			for range func(yield func() bool) { yield(); yield() } {
				break
			}
		},
		func() {
			for range func(yield func() bool) { kept = yield } {
			}
			kept()
		},
		func() {
			for range swallow {
				panic("body")
			}
		},
		func() {
			for range func(yield func() bool) { swallow(yield); yield() } {
				panic("body")
			}
		},
	)
}
