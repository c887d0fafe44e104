package main

import (
	"errors"
	"fmt"
)

type counter struct{ n int }

func (c counter) Get() int        { return c.n }
func (c counter) Bumped() counter { c.n++; return c }
func (c *counter) Add(steps ...int) {
	for _, step := range steps {
		c.n += step
	}
}
func (c *counter) IsNil() bool { return c == nil }

type getter interface{ Get() int }
type adder interface {
	getter
	Add(...int)
}
type byValue struct{ counter }
type byPointer struct{ *counter }
type byInterface struct{ getter }
type shadowing struct {
	byValue
	n string
}
type ambiguous struct {
	byValue
	byPointer
}

func (shadowing) Get() int { return -1 }

type level int

func (l *level) raise() { *l++ }

type visitor func(int) int

func (v visitor) twice(n int) int { return v(v(n)) }

type größe int

func (ä größe) String() string { return "size" }

const endsInPoint = 1.

func (l level) afterPoint() float64 { return endsInPoint }

func caseMethodValues() string {
	c := counter{1}
	get, add, pointer := c.Get, c.Add, &c
	through, boxed := pointer.Get, getter(pointer).Get
	add(2, 3)
	return show(get(), through(), boxed(), c.Bumped().Bumped().n, c.n)
}
func caseMethodExpressions() string {
	c := byValue{counter{1}}
	(*byValue).Add(&c, 1, 2)
	(*counter).Add(&c.counter, []int{3}...)
	return show(counter.Get(c.counter), (*counter).Get(&c.counter), byValue.Get(c), getter.Get(c), fmt.Sprintf("%T %T", (*counter).Add, c.Add))
}
func caseMethodOfATypeLiteral() string { return show(interface{ Get() int }.Get(counter{})) }
func caseMethodsOfOtherKinds() string {
	l, list := level(1), []level{5}
	l.raise()
	(l).raise()
	list[0].raise()
	return show(l, list, visitor(func(n int) int { return n * 3 }).twice(2), größe(1), l.afterPoint())
}
func caseEmbedding() string {
	shared := &counter{1}
	a, b := byPointer{shared}, shadowing{n: "outer"}
	a.Add(1)
	b.Add(5)
	return show(a.Get(), byInterface{a}.Get(), b.Get(), b.byValue.Get(), b.n, b.counter.n, struct{ getter }{b}.Get())
}
func caseMethodSets() string {
	type renamed counter
	type renamedHolder byValue
	var t trace
	for _, value := range []any{counter{}, &counter{}, byValue{}, &byValue{}, byPointer{}, byInterface{}, ambiguous{}, renamed{}, renamedHolder{}, new(*counter), new(getter), struct{ Get int }{}, nil} {
		_, gets := value.(getter)
		_, adds := value.(adder)
		_, differs := value.(interface{ Get() uint })
		t.add(gets, adds, differs)
	}
	return t.text()
}

// through hides what an interface holds, so the compiler cannot call the method directly.
func through(g getter) { byInterface{g}.getter.Get() }

func declinedPanicOfACallThatMayBeDirect() string {
	return try(func() { getter((*counter)(nil)).Get() })
}
func caseLongParameterLists() string {
	return func(_, _, _, _, _, _, _, _, _, _, _, _, _, _, _, point, level, x int8) string {
		return show(point, level, x)
	}(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3)
}
func caseNilReceivers() string {
	var c *counter
	var g getter
	return show(c.IsNil(), byPointer{}.IsNil()) + try(func() { c.Get() }, func() { _ = c.Get }, func() { through(c) }, func() { _ = g.Get }, func() { getter(byPointer{}).Get() }, func() { through((*byValue)(nil)) }, func() { (*counter).Get(c) }, func() { byInterface{}.Get() }, func() { through((*cell[int])(nil)) })
}
func caseInterfacesHoldCopies() string {
	c := counter{1}
	var g getter = c
	c.n = 2
	taken := g.(counter)
	taken.n = 3
	return show(g, c, taken)
}
func caseTypeIdentity() string {
	type alias = point
	type defined point
	type tagged = struct {
		X, Y int `k:"v"`
	}
	_, a := any(alias{}).(point)
	_, b := any(defined{}).(point)
	_, c := any(tagged{}).(struct{ X, Y int })
	_, d := any([]byte{}).([]uint8)
	return show(a, b, c, d, defined(point{1, 2}), tagged(point{}), (*defined)(&point{}), struct {
		byte
		*point
	}{})
}
func caseVariadics() string {
	count := func(first int, rest ...any) string { return show(first, len(rest), rest == nil) }
	three := func() (int, string, error) { return 1, "a", nil }
	list := []int{1}
	func(shared ...int) { shared[0] = 2 }(list...)
	return count(1) + count(1, nil) + count(1, nil...) + count(three()) + count(1, list)
}

type codeError struct{ code int }

func (e *codeError) Error() string { return fmt.Sprint("code ", e.code) }

func caseErrorChains() string {
	inner := &codeError{7}
	wrapped := fmt.Errorf("a: %w, %w", errors.New("b"), errors.Join(inner, nil))
	var found *codeError
	isFound := errors.As(wrapped, &found)
	return show(wrapped, errors.Is(wrapped, inner), isFound, found, errors.Unwrap(fmt.Errorf("%w", inner)))
}
func caseAmbiguousSyntax() string {
	n, at := 4, 0
	pointers := []func(int) *int{func(int) *int { return &n }}
	points := []func(int) *point{func(x int) *point { return &point{x, 1} }}
	holder := struct{ list []func(int) **int }{[]func(int) **int{func(int) **int { p := &n; return &p }}}
	deep := []func(int) *byPointer{func(int) *byPointer { return &byPointer{&counter{3}} }}
	index := &at
	*pointers[at](n) += 1
	return show(*pointers[at](n), *points[at](n), **holder.list[at](n), *deep[at](n).counter, 2**pointers[at](n), *pointers[*index](n), *pointers[at|at](n), *id[*int](&n), (*point)(nil), []point(nil), (func())(nil) == nil)
}
func caseShadowedPredeclaredNames() string {
	make := func(a, b int) int { return a - b }
	len, true, nil, string := "len", 0, 1, 2
	return show(make(5, 2), len, true, nil, string)
}
func caseShadowedNew() string {
	new := func(a, b int) int { return a * b }
	return show(new(2, 3))
}
