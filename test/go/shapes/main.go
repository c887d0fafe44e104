// Command shapes holds values for the table, the graph and the picture.
package main

import (
	"container/list"
	"fmt"
	"go/parser"
	"go/token"
	"math"
	"math/big"
	"runtime"
	"time"
)

type Status int

const (
	Open Status = iota
	Paid
	Shipped
)

func (s Status) String() string { return [...]string{"open", "paid", "shipped"}[s] }

type Money struct {
	Cents    int64
	Currency string
}

func (m Money) String() string { return fmt.Sprintf("%.2f %s", float64(m.Cents)/100, m.Currency) }

type Point struct{ X, Y int }

type Order struct {
	ID       int
	Customer string
	Status   Status
	Total    Money
	Placed   time.Time
	Tags     []string
	At       *Point
	Password string
}

func newOrders(count int) []*Order {
	names := []string{"Ada", "Grace", "Edsger", "Barbara", "Ken", "Radia", "Rob"}
	orders := make([]*Order, count)
	for i := range orders {
		placed := time.Date(2025, 3, 1, 9, 0, 0, 0, time.UTC).Add(time.Duration(i*i%500) * time.Hour)
		orders[i] = &Order{1000 + i, names[i%7], Status(i % 3), Money{int64(i*i*37%9000 + i*7919%6000), "EUR"}, placed, nil, nil, "hunter2"}
		if i%4 == 1 {
			orders[i].Tags, orders[i].At = []string{"gift", "express"}, &Point{i, -i}
		}
	}
	return orders
}

// Extreme has values that sort wrongly as text, or as floats.
type Extreme struct {
	Big   int64
	Float float64
	Ratio *big.Rat
	When  time.Time
	Wait  time.Duration
}

func extremes() []Extreme {
	noon := time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC)
	return []Extreme{
		{math.MaxInt64, math.NaN(), big.NewRat(10, 3), noon.Add(1), time.Minute},
		{math.MaxInt64 - 1, 10, nil, noon.In(time.FixedZone("east", 7200)), 9 * time.Second},
		{-5, math.Inf(-1), big.NewRat(-1, 2), noon.Add(time.Hour).In(time.FixedZone("west", -7200)), 500 * time.Millisecond},
		{9, 9.5, big.NewRat(3, 1), noon.AddDate(-1000, 0, 0), -time.Hour},
	}
}

type Tree struct {
	Key                 int
	Left, Right, Parent *Tree
}

func (t *Tree) insert(key int, parent *Tree) *Tree {
	switch {
	case t == nil:
		return &Tree{Key: key, Parent: parent}
	case key < t.Key:
		t.Left = t.Left.insert(key, t)
	default:
		t.Right = t.Right.insert(key, t)
	}
	return t
}

type Node struct {
	Value      string
	Prev, Next *Node
}

type Deque struct {
	Head, Tail *Node
	Len        int
}

func newDeque(count int) *Deque {
	d := &Deque{Len: count}
	for i := 0; i < count; i++ {
		node := &Node{Value: string(rune('a' + i%26)), Prev: d.Tail}
		if d.Head == nil {
			d.Head = node
		} else {
			d.Tail.Next = node
		}
		d.Tail = node
	}
	return d
}

type entry struct {
	key   string
	value int
}

type LRU struct {
	capacity int
	order    *list.List
	items    map[string]*list.Element
}

func newLRU(keys ...string) *LRU {
	cache := &LRU{4, list.New(), map[string]*list.Element{}}
	for i, key := range keys {
		cache.items[key] = cache.order.PushFront(entry{key, i})
	}
	return cache
}

type Windows struct {
	All, Middle, End []int
	Third            *int
}

var hostile = []string{
	`=cmd|' /C calc'!A0`, "+1", "-2+3", "@SUM(A1)", "\t=1", " =1", `a,"b"`, "two\nlines\r\n", "",
	`</text><script>alert(1)</script>`, `"] --> x["`, "%%{init: {}}%%", "`*md*` #quot; &amp; $$x$$", "fa:fa-bomb", "direction LR", "\x1b[2J\uffff", "a|b",
}

func main() {
	orders, extremes, deque, long := newOrders(300), extremes(), newDeque(4), newDeque(500)
	var tree *Tree
	for _, key := range []int{8, 3, 10, 1, 6, 14, 4, 7, 13} {
		tree = tree.insert(key, nil)
	}
	cache := newLRU("ann", "bob", "cy")
	file, _ := parser.ParseFile(token.NewFileSet(), "", "package p\nfunc add(a int) int { return a + 1 }", parser.SkipObjectResolution)
	numbers := []int{2, 3, 5, 7, 11, 13}
	windows := Windows{numbers, numbers[1:4], numbers[4:], &numbers[2]}
	matrix := [][]float64{{1, -2.5}, {3, 4, 5}}
	records := []any{map[string]any{"id": 1.0, "name": "a"}, map[string]any{"id": 2.0, "=x": nil}, "loose", nil}
	var texts *Node
	for _, text := range hostile {
		texts = &Node{Value: text, Next: texts}
	}
	images, files, pixels := pictures()
	runtime.Breakpoint()
	tree.insert(9, nil)
	runtime.Breakpoint()
	orders[1].Total.Cents, orders[2].Status = 1, Paid
	runtime.Breakpoint()
	follow()
	runtime.KeepAlive([]any{orders, extremes, deque, long, tree, cache, file, windows, matrix, records, texts, images, files, pixels})
}
