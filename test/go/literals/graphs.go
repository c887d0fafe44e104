package main

import (
	"time"
)

type Node struct {
	Name       string
	Next, Prev *Node
	Kids       []*Node
	Index      map[string]*Node
	Extra      any
}

type (
	IntPointer *int
	Loop       *Loop
	Tree       []Tree
	node       struct{ next *node }
)

type Cons struct {
	Head int
	Tail any
}

type Holder struct {
	Buffer [4]int
	View   []int
	Point  Point
	Y      *int
}

func addPointers() {
	add("pointer to int", ptr(23))
	add("pointer field", struct{ N *int }{ptr(23)})
	add("pointer to zero", new(int), "new(int)")
	add("pointers to scalars", []any{ptr("s"), ptr(true), ptr(1.0), ptr(int8(1)), ptr(High), ptr(2 * time.Second), ptr(Label("l"))})
	add("pointer to struct", &Point{X: 1}, "&Point{X: 1}")
	add("pointer to slice", &[]int{1}, "&[]int{1}")
	add("pointer to bytes", ptr([]byte("b")))
	add("pointer to nil map", new(Scores), "new(Scores)")
	add("pointer to map", &Scores{"a": 1}, `&Scores{"a": 1}`)
	add("pointer to array", &[2]int{1, 2}, "&[2]int{1, 2}")
	add("pointer chain", ptr(ptr(ptr(1))))
	add("pointer to pointer to struct", ptr(&Point{X: 1}))
	add("pointer to nil pointer", new(*int), "new(*int)")
	add("pointer to interface", ptr[any](1))
	add("pointer to interface with methods", ptr[Shape](Point{1, 2}))
	add("pointer to interface with typed nil", ptr[any]((*int)(nil)))
	add("pointer to nil interface", new(error), "new(error)")
	add("pointer to function", ptr(double))
	add("named pointers", []IntPointer{ptr(1), nil})
	add("named pointer in an interface", IntPointer(ptr(1)))
	add("pointers to empty structs", []*struct{}{{}, {}}, "[]*struct{}{{}, {}}")
	add("plain tree", &Node{Kids: []*Node{{Name: "a"}, {Name: "b"}}}, `&Node{Kids: []*Node{{Name: "a"}, {Name: "b"}}}`)
}

func addGraphs() {
	addSharing()
	addCycles()
	addInnerPointers()
	addDeepValues()
}

func addSharing() {
	a, b := 1, 1
	add("same and equal pointers", []*int{&a, &a, &b})
	shared := &Node{Name: "n"}
	add("shared pointer", Pair[*Node, *Node]{shared, shared}, `func() Pair[*Node, *Node] {
	node := &Node{Name: "n"}
	return Pair[*Node, *Node]{Key: node, Value: node}
}()`)
	scores := Scores{"a": 1}
	add("shared map", []Scores{scores, scores})
	add("map under two types", []any{scores, map[string]int(scores)})
	names := Names{"a"}
	add("slice under two types", []any{[]string(names), names, &names})
	add("pointer under two types", []any{&a, IntPointer(&a)})
	channel := make(chan int, 1)
	add("channel under three types", []any{(<-chan int)(channel), Queue(channel), channel})
	own := &node{}
	add("variable named as its type", []*node{own, own})
	var doubled any = ptr(1)
	for range 12 {
		doubled = [2]any{doubled, doubled}
	}
	add("interfaces that double", doubled)
	level := &Node{}
	for range 60 {
		level = &Node{Next: level, Prev: level}
	}
	add("60 levels of shared pairs", level)
}

func addCycles() {
	self := &Node{Name: "self"}
	self.Next = self
	add("pointer cycle", self, `func() *Node {
	node := &Node{Name: "self"}
	node.Next = node
	return node
}()`)
	add("cycle from a copy", *self)
	x, y := &Node{Name: "x"}, &Node{Name: "y"}
	x.Next, y.Next, x.Prev, y.Prev = y, x, y, x
	add("ring of two", x)
	parent := &Node{Name: "parent"}
	parent.Kids = []*Node{{Name: "kid", Prev: parent}}
	parent.Index = map[string]*Node{"kid": parent.Kids[0]}
	add("parent and child", parent)
	boxed := &Node{}
	boxed.Extra = Cons{1, boxed}
	add("cycle through an interface", boxed)
	add("cycle entered at the interface", boxed.Extra)
	m := map[string]any{"n": 1}
	m["self"] = m
	add("map that holds itself", m)
	byValue := map[time.Duration]Cons{}
	byValue[2*time.Second] = Cons{Tail: byValue}
	add("cycle through a map's struct", byValue)
	keyed := &Node{}
	keyed.Extra = map[*Node]int{keyed: 1}
	add("cycle through a key", keyed)
	s := []any{1, nil}
	s[1] = s
	add("slice that holds itself", s)
	tree := make(Tree, 1)
	tree[0] = tree
	add("slice of only itself", tree)
	conses := []Cons{{Head: 1}, {Head: 2}}
	conses[0].Tail = conses
	add("structs that hold their slice", conses)
	array := &[2]any{1}
	array[1] = array
	add("array that points at itself", array)
	var loop Loop
	loop = &loop
	add("pointer to itself", loop)
	var box any
	box = &box
	add("interface that points at itself", box)
}

func addInnerPointers() {
	holder := &Holder{Buffer: [4]int{1, 2, 3, 4}, Point: Point{5, 6}}
	holder.View, holder.Y = holder.Buffer[1:3], &holder.Point.Y
	add("pointers into itself", holder, `func() *Holder {
	holder := &Holder{Buffer: [4]int{1, 2, 3, 4}, Point: Point{X: 5, Y: 6}}
	holder.View = holder.Buffer[1:3]
	holder.Y = &holder.Point.Y
	return holder
}()`)
	add("part before whole", []any{&holder.Point.X, &holder.Point, &holder.Buffer, holder})
	add("part alone", &holder.Point, "&Point{X: 5, Y: 6}")
	points := []Point{{1, 2}, {3, 4}}
	add("pointers to elements", []any{points, &points[0], &points[1].Y})
	numbers := []int{1, 2, 3, 4, 5}
	add("slices of one array", [][]int{numbers, numbers[1:], numbers[:2], numbers[:5:5]})
	add("overlapping slices", [][]int{numbers[:2], numbers[1:4], numbers[3:]})
	text := []byte("hello world")
	add("overlapping bytes", []any{text[:7], text[4:], &text[1]})
	only := &struct{ Inner [1]Point }{}
	add("parts with the bounds of the whole", []any{&only.Inner[0], only.Inner[:], &only.Inner, only})
}

func addDeepValues() {
	var list, twoWay *Node
	var cons any
	for i := range 10000 {
		list = &Node{Next: list}
		cons = Cons{i, cons}
	}
	for range 2000 {
		twoWay = &Node{Next: twoWay}
		if twoWay.Next != nil {
			twoWay.Next.Prev = twoWay
		}
	}
	add("list of 10000", list)
	add("10000 nested interfaces", cons)
	add("doubly linked list of 2000", twoWay)
}
