package main

import (
	"bytes"
	"fmt"
	"sync"
	"sync/atomic"
	"unsafe"
)

var (
	changed   = "initial"
	table     = map[string]int{"a": 1}
	setByInit []int
	visits    int
	shared    = &point{1, 2}
	handler   = celsius.String
	format    = fmt.Sprint
)

func init() { changed, table["b"], setByInit = "changed", 2, []int{3} }

func casePackageVariables() string         { return show(changed, table, setByInit, format(1, 2)) }
func caseWritesToPackageVariables() string { visits++; p := &visits; *p *= 5; return show(visits) }

type sharing struct{ A, B *point }

func (s sharing) String() string {
	s.A.X++
	s.B.X *= 10
	return show(*s.A, s.A == s.B, s.A == shared, *shared)
}
func caseTwoPointersToOneStruct() fmt.Stringer     { p := &point{1, 1}; return sharing{p, p} }
func caseReceiverAndPackageVariable() fmt.Stringer { return sharing{shared, &point{}} }

type pointsInward struct {
	Own              point
	List             []point
	ToOwn, ToElement *point
}

func (p *pointsInward) String() string {
	p.Own.X++
	p.ToElement.Y++
	p.List[1] = point{p.List[1].Y, 7}
	text := show(*p.ToOwn, p.List, *p.ToElement, p.ToOwn == &p.Own, p.ToElement == &p.List[1])
	p.Own.X--
	return text
}
func casePointersIntoTheReceiver() fmt.Stringer {
	p := &pointsInward{List: make([]point, 2)}
	p.ToOwn, p.ToElement = &p.Own, &p.List[1]
	return p
}

type ring struct {
	isOpen bool
	name   string
	next   *ring
}
type ringHolder struct{ first ring }

func (r *ring) String() string {
	if r.isOpen {
		return "…"
	}
	r.isOpen = true
	defer func() { r.isOpen = false }()
	return r.name + r.next.String()
}
func (h *ringHolder) String() string { return h.first.String() }
func caseMarksThatAreTakenBack() fmt.Stringer {
	h := &ringHolder{ring{name: "a"}}
	h.first.next = &ring{name: "b", next: &h.first}
	return h
}

type scalarAlias struct {
	N      int
	P      *int
	writes bool
}

func (s *scalarAlias) String() string {
	if s.writes {
		s.N++
		defer func() { s.N-- }()
	}
	return show(*s.P, s.P == &s.N)
}
func casePointerToAFieldThatIsOnlyRead() fmt.Stringer { s := &scalarAlias{N: 1}; s.P = &s.N; return s }
func caseWriteBesideAPointerToAField() fmt.Stringer {
	s := &scalarAlias{writes: true}
	s.P = &s.N
	return s
}

type overlapping struct{ A, B []int }

func (o overlapping) String() string { return show(append(o.A, 9), o.B) }
func declinedAppendOverAnotherSlice() fmt.Stringer {
	all := []int{1, 2, 3}
	return overlapping{all[:1], all[1:]}
}
func caseAppendIntoSpareCapacity() fmt.Stringer { return overlapping{make([]int, 1, 4), []int{1}} }

type overlappingWrite struct{ A, B []int }

func (o overlappingWrite) String() string { o.A[1] = 7; o.B[1]++; return show(o.A, o.B) }
func caseWritesToOverlappingSlices() fmt.Stringer {
	all := []int{1, 2, 3}
	return overlappingWrite{all, all[1:]}
}

type spare []int

func (s spare) String() string            { return show([]int(s[:cap(s)])) }
func declinedSpareCapacity() fmt.Stringer { return spare{1, 2, 3}[:1] }

type twoMaps struct{ A, B map[string]*point }

func (t twoMaps) String() string {
	t.A["new"] = t.A["old"]
	t.B["new"].X++
	delete(t.B, "old")
	return show(len(t.A), *t.A["new"])
}
func caseOneMapTwice() fmt.Stringer { m := map[string]*point{"old": {}}; return twoMaps{m, m} }

type guarded struct {
	sync.RWMutex
	once sync.Once
	hits atomic.Int64
	last atomic.Pointer[point]
	log  bytes.Buffer
}

func (g *guarded) String() string {
	g.RLock()
	defer g.RUnlock()
	g.once.Do(func() { g.log.WriteString(" once") })
	return show(g.hits.Add(1), *g.last.Load(), g.log.String())
}
func caseLocksAndAtomics() fmt.Stringer {
	g := &guarded{}
	g.last.Store(&point{3, 4})
	g.log.WriteString("log")
	return g
}

type addresses struct {
	P *point
	L []int
	M map[int]int
	C chan int
	F func(...any) string
	U unsafe.Pointer
}

func (a *addresses) String() string {
	return fmt.Sprintf("%p %p %p %p %v %d %d %v", a, &a.L, a.L[1:], &a.P.Y, *a, len(a.C), cap(a.C), *(*point)(a.U))
}
func caseAddressesOfTheProgram() fmt.Stringer {
	a := &addresses{&point{}, []int{1, 2}, map[int]int{}, make(chan int, 3), show, unsafe.Pointer(&point{5, 6})}
	a.C <- 1
	return a
}

type holding struct{ Values []any }

func (h holding) String() string { return fmt.Sprintf("%v %#[1]v", h.Values) }
func caseValuesOfEveryKind() fmt.Stringer {
	type local struct{ constructor string }
	return holding{[]any{int8(-1), uint64(1 << 63), float32(0.1), complex64(1i), "\xffé", [2]bool{true}, []byte{1}, map[string]int{"__proto__": 1}, celsius(2), pair[string, int]{"k", 1}, local{"c"}, struct{ A any }{nil}, (*point)(nil)}}
}

type madeLocally struct{ value any }

func localValue(known any) (any, bool) {
	type inner struct{}
	_, is := known.(inner)
	return inner{}, is
}
func (m madeLocally) String() string { _, is := localValue(m.value); return show(is) }
func declinedLocalTypeOfTheProgram() fmt.Stringer {
	value, _ := localValue(nil)
	return madeLocally{value}
}
func caseMethodExpressionOfTheProgram() string { return handler(1) }
