package main

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"time"
	"unsafe"

	yaml "example.com/spewtest/names/yaml.v3"
	"example.com/spewtest/oracle"
)

type Node struct {
	Name       string
	Next, Prev *Node
	Kids       []*Node
	Extra      any
}

type (
	IntPointer *int
	Loop       *Loop
	Callback   func(int) int
	Queue      chan string
	Raw        unsafe.Pointer
	Anything   interface{}
	Shape      interface{ Area() int }
)

func (p Point) Area() int { return p.X * p.Y }

func addReferences() {
	addPointers()
	addCycles()
	addInterfaces()
	addHandles()
}

func addPointers() {
	add("pointer", ptr(5))
	add("nil pointer", (*Point)(nil))
	add("pointer to struct", &Point{1, 2})
	add("pointer to string", ptr("s"))
	add("pointer to slice", &[]int{1})
	add("pointer to nil slice", new([]int))
	add("pointer to map", &map[string]int{"a": 1})
	add("pointer to array", &[2]byte{1, 2})
	add("pointer to empty struct", &struct{}{})
	add("pointer chain", ptr(ptr(ptr(1))))
	add("chain ending in nil", ptr(ptr((*int)(nil))))
	add("pointer to interface", ptr[any](Point{1, 2}))
	add("pointer to nil interface", new(error))
	add("chain through an interface", ptr[any](ptr(1)))
	add("chain to typed nil", ptr[any]((*int)(nil)))
	add("named pointer", IntPointer(ptr(1)))
	add("pointer field", struct{ N *int }{ptr(23)})
	a, b := 1, 1
	add("same and equal pointers", []*int{&a, &a, &b})
	node := &Node{Name: "shared"}
	add("shared pointer", struct{ L, R *Node }{node, node})
	add("shared at another depth", struct {
		First  *Node
		Deeper []*Node
	}{node, []*Node{node}})
	point := &Point{1, 2}
	add("pointer to a later field", struct {
		Whole *Point
		Part  *int
	}{point, &point.Y})
}

type First struct {
	N    int
	Self *int
}

func addCycles() {
	self := &Node{Name: "self"}
	self.Next = self
	add("pointer cycle", self)
	add("cycle from a copy", *self)
	x, y := &Node{Name: "x"}, &Node{Name: "y"}
	x.Next, y.Prev = y, x
	add("doubly linked", x)
	parent := &Node{Name: "parent"}
	parent.Kids = []*Node{{Name: "kid", Prev: parent}}
	add("cycle through a slice", parent)
	boxed := &Node{}
	boxed.Extra = boxed
	add("cycle through an interface", boxed)
	table := map[string]*Node{"n": {}}
	table["n"].Extra = table
	add("cycle through a map and a pointer", table)
	var head *List[int]
	for i := 0; i < 200; i++ {
		head = &List[int]{i, head}
	}
	add("list of 200", head)

	endless := oracle.Traits{Endless: true}
	var loop Loop
	loop = &loop
	add("pointer to itself", loop, endless)
	var box any
	box = &box
	add("interface that points at itself", box, endless)
	first := &First{N: 7}
	first.Self = &first.N
	add("pointer to the first field", first, endless)
}

func addInterfaces() {
	addAt("nil interface", ptr[any](nil))
	addAt("nil error", ptr[error](nil))
	addAt("int in interface", ptr[any](300))
	addAt("small int in interface", ptr[any](1))
	addAt("zero in interface", ptr[any](Point{}))
	addAt("string in interface", ptr[any]("s"))
	addAt("typed nil", ptr[any]((*Point)(nil)))
	addAt("nil map in interface", ptr[any](map[int]int(nil)))
	addAt("nil slice in interface", ptr[any]([]int(nil)))
	addAt("pointer-shaped struct", ptr[any](struct{ P *int }{ptr(1)}))
	addAt("pointer-shaped array", ptr[any]([1]map[int]int{{1: 2}}))
	addAt("empty struct in interface", ptr[any](struct{}{}))
	addAt("named empty interface", ptr[Anything](Label("l")))
	addAt("value with methods", ptr[Shape](Point{2, 3}))
	addAt("pointer with methods", ptr[Shape](&Point{2, 3}))
	addAt("typed nil with methods", ptr[fmt.Stringer]((*strings.Builder)(nil)))
	add("method table made at run time", any(strings.NewReader("r")).(interface{ Len() int }))
	add("nil interface fields", struct {
		E error
		A any
		R io.Reader
	}{})
	add("error", errors.New("boom"))
	made := reflect.New(reflect.StructOf([]reflect.StructField{
		{Name: "A", Type: reflect.TypeOf(0), Tag: `k:"v"`},
		{Name: "M", Type: reflect.MapOf(reflect.TypeOf(Small(0)), reflect.SliceOf(reflect.TypeOf(Wave(0))))},
		{Name: "R", Type: reflect.ArrayOf(3, reflect.TypeOf(Flag(false)))},
	}))
	field := made.Elem().Field(1)
	field.Set(reflect.MakeMap(field.Type()))
	field.SetMapIndex(reflect.ValueOf(Small(1)), reflect.Zero(field.Type().Elem()))
	add("type made by reflect", made.Interface())
}

func addHandles() {
	buffered := make(chan int, 5)
	buffered <- 1
	buffered <- 2
	closed := make(Queue, 1)
	close(closed)
	add("unbuffered channel", make(chan bool))
	add("buffered channel", buffered)
	add("receive-only channel", (<-chan int)(buffered))
	add("closed named channel", closed)
	add("nil channel", (chan int)(nil))
	add("channel of a timer", time.NewTimer(time.Hour).C)
	add("function", strings.ToUpper)
	add("function of a dotted package", yaml.Parse)
	add("closure", Callback(func(n int) int { return n + len(buffered) }))
	add("method value", Point{1, 2}.Area)
	add("nil function", (func())(nil))
	add("unsafe pointer", unsafe.Pointer(ptr(1)))
	add("nil unsafe pointer", unsafe.Pointer(nil))
	add("named unsafe pointer", Raw(ptr(1)))
}
