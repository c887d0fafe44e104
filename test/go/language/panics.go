package main

import (
	"fmt"
	"runtime"
)

func caseDeferOrderAndArguments() string {
	var t trace
	func() {
		c := counter{1}
		for i := range 3 {
			defer t.add(i, c)
		}
		defer func(get func() int) { t.add(get(), c.n) }(c.Get)
		defer c.Add(5)
		c.n = 2
	}()
	return t.text()
}
func caseDeferAndResults() string {
	named := func() (n int, p point) { defer func() { n *= 2; p.X++ }(); return 4, point{1, 1} }
	unnamed := func() point { p := point{1, 1}; defer func() { p.X++ }(); return p }
	recovered := func() (int, string) { defer func() { recover() }(); panic(1) }
	late := func() int { defer func() { recover() }(); defer func() { panic(1) }(); return 5 }
	swapped := func() (a, b int) { a, b = 1, 2; return b, a }
	return show(named()) + show(unnamed(), late()) + show(recovered()) + show(swapped())
}
func caseDeferredBuiltins() string {
	m, list := map[int]int{1: 1, 2: 2}, []int{1, 2}
	failure := try(func() {
		key := 1
		defer delete(m, key)
		defer copy(list, []int{7})
		defer panic(key)
		key = 2
	})
	return show(m, list, failure)
}

type rescuer struct{ t *trace }

func (r rescuer) rescue() { r.t.add(recover()) }

func caseWhereRecoverWorks() string {
	var t trace
	r := rescuer{&t}
	return try(
		func() { defer func() { r.rescue() }(); panic("too deep") },
		func() { defer r.rescue(); panic("method") },
		func() { f := r.rescue; defer f(); panic("method value") },
		func() { defer interface{ rescue() }(&struct{ rescuer }{r}).rescue(); panic("wrapper") },
		func() { defer func() { t.add(recover(), recover()) }(); panic("twice") },
		func() { defer func() { defer r.rescue() }(); panic("nested") },
		func() { r.rescue() },
	) + t.text()
}
func casePanicsWithinPanics() string {
	var t trace
	return try(
		func() { defer func() { panic("second") }(); panic("first") },
		func() { defer func() { panic(fmt.Sprint(recover(), " again")) }(); panic("first") },
		func() { defer func() { t.add(try(func() { panic("inner") })) }(); panic("outer") },
		func() { var f func(); defer f(); t.add("reached") },
		func() { var g getter; defer g.Get(); t.add("unreached") },
		func() { panic(&codeError{1}) },
	) + t.text()
}
func caseIndexPanics() string {
	list, array, text := make([]int, 2, 4), [2]int{}, "ab"
	return try(func() { _ = list[id(2)] }, func() { list[id(-1)] = 1 }, func() { _ = array[id[uint64](1<<63)] }, func() { _ = text[id(5)] }, func() { _ = []int(nil)[0] }, func() { _ = map[int]int(nil)[list[3]] })
}
func caseSlicePanics() (text string) {
	list, array := make([]int, 2, 4), [2]int{}
	for _, n := range []int{-1, 3, 5} {
		text += try(func() { _ = list[:n] }, func() { _ = list[n:] }, func() { _ = array[:n] }, func() { _ = "ab"[:n] }, func() { _ = "ab"[n:] }, func() { _ = list[:1:n] }, func() { _ = list[:n:2] }, func() { _ = list[n:1:2] }, func() { _ = array[:1:n] })
	}
	return text
}
func caseOtherRuntimePanics() string {
	var p *point
	return try(func() { _ = p.Y }, func() { _ = *p }, func() { _ = &p.Y }, func() { _ = (*[2]int)(nil)[:] }, func() { (func())(nil)() }, func() { _ = 1 / id(0) }, func() { _ = id[uint8](1) % id[uint8](0) }, func() { _ = 1 << id(-1) }, func() { map[int]int(nil)[1] = 1 }, func() { _ = make([]int, id(-1)) }, func() { _ = make([]int, 2, id(1)) }, func() { _ = any([]int{}) == any([]int{}) }, func() { _ = [1]any{point{}} == [1]any{try} }, func() { map[any]int{1: 1}[[]int{}] = 1 })
}
func caseLengthsThatAreNotConstants() string {
	var p *[2]int
	return try(func() { _ = len(*p) }, func() { _ = len(id(p)) }, func() { _ = len(*id(p)) }, func() {
		for range *id(p) {
		}
	})
}
func caseAssertionPanics() string {
	outer := any(point{})
	type point struct{}
	return try(func() { _ = any(1).(string) }, func() { _ = any(nil).(int) }, func() { _ = any(nil).(getter) }, func() { _ = getter(counter{}).(adder) }, func() { _ = getter(counter{}).(*counter) }, func() { _ = getter(nil).(counter) }, func() { _ = outer.(point) }, func() { _ = getter(nil).(any) })
}
func caseRuntimeErrorsAreErrors() (text string) {
	defer func() {
		failure := recover()
		_, isRuntime := failure.(runtime.Error)
		_, isAssertion := failure.(*runtime.TypeAssertionError)
		text = show(isRuntime, isAssertion, failure.(error).Error())
	}()
	return any(id(1)).(string)
}
func declinedInsidesOfARuntimeError() (text string) {
	defer func() { text = fmt.Sprintf("%#v", recover()) }()
	return []string{}[id(0)]
}
