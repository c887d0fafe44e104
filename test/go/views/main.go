// Command views holds values for the styles and settings that no library has.
package main

import (
	"context"
	"errors"
	"math"
	"math/big"
	"net/url"
	"runtime"
	"strings"
	"sync"
	"time"
)

type Color int

const (
	Red Color = iota
	Green
)

type Address struct{ Street, City string }

type Person struct {
	Name string
	Age  int
	Home *Address
	Tags []string
}

type Pair struct{ L, R *Address }

type Window struct {
	Buffer [4]int
	View   []int
	Last   *int
}

type Cfg struct {
	User     string
	Password string
	Headers  map[string][]string
	Link     *url.URL
	Next     *Cfg
	Ctx      context.Context
	Queue    chan Cfg
}

type Node struct {
	Name string
	Next *Node
	Kids []any
}

type Data struct {
	Big    uint64
	Huge   *big.Int
	Odd    []float64
	Text   string
	Bytes  []byte
	At     time.Time
	Err    error
	Nil    []int
	ByPair map[Address]int
	_      int
}

type Hinted struct {
	Color Color
	Func  func(string) string
	Text  []byte
	Mu    sync.Mutex
	RW    sync.RWMutex
	Queue chan string
	Cache sync.Map
	Ctx   context.Context
}

type key string

func main() {
	home := &Address{"Elm St", "Springfield"}
	person := Person{"Ann", -255, home, []string{"a"}}
	pair := Pair{home, home}
	deeper := []any{home, &home}
	window := &Window{Buffer: [4]int{1, 2, 3, 4}}
	window.View, window.Last = window.Buffer[1:3], &window.Buffer[3]
	numbers := []int{1, 2, 3, 4}
	parts := [][]int{numbers[:1], numbers[2:], {5}}

	cfg := &Cfg{User: "ann", Password: "hunter2", Headers: map[string][]string{"X-Password": {"hunter2"}, "Accept": {"*"}}}
	cfg.Link = &url.URL{Scheme: "https", Host: "h", User: url.UserPassword("ann", "hunter2")}
	cfg.Next, cfg.Ctx = cfg, context.WithValue(context.Background(), key("password"), "hunter2")
	cfg.Queue = make(chan Cfg, 1)
	cfg.Queue <- Cfg{Password: "hunter2"}

	ring := &Node{Name: "ring", Kids: make([]any, 2)}
	ring.Next = &Node{Name: "next", Next: ring}
	self := map[string]any{}
	self["self"], ring.Kids[0], ring.Kids[1] = self, ring.Kids, self
	var loop any
	loop = &loop
	var deep *Node
	for range 100000 {
		deep = &Node{Next: deep}
	}
	var doubling any
	for range 60 {
		doubling = &[2]any{doubling, doubling}
	}

	data := Data{math.MaxUint64, new(big.Int).Lsh(big.NewInt(1), 70), []float64{math.NaN(), 1e6, 1e21}, "a\xff\n", []byte("hi"), time.Unix(1e9, 5).UTC(), errors.New("e"), nil, map[Address]int{*home: 1}, 0}
	unloaded := time.Unix(1e9, 0)

	hinted := &Hinted{Color: Green, Func: strings.ToUpper, Text: []byte("héllo"), Queue: make(chan string, 2)}
	hinted.Mu.Lock()
	hinted.RW.RLock()
	hinted.Queue <- "gone"
	<-hinted.Queue
	hinted.Queue <- "first"
	hinted.Queue <- "second"
	close(hinted.Queue)
	hinted.Cache.Store("b", 2)
	hinted.Cache.Store("a", 1)
	ctx, cancel := context.WithDeadline(context.WithValue(context.Background(), key("user"), "ann"), time.Unix(4e9, 0).UTC())
	defer cancel()
	hinted.Ctx = context.WithValue(context.WithValue(ctx, key("trace"), 7), key("locale"), "fi")

	runtime.Breakpoint()
	runtime.KeepAlive([]any{person, pair, deeper, numbers, parts, window, cfg, ring, loop, deep, doubling, data, unloaded, hinted})
}
