// Stops with values that questions are asked of: small ones of every kind, and some that are too large to read.
package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

type T struct{ N int }

func (t *T) String() string { return "T" + strconv.Itoa(t.N) }

type Pt struct{ X, Y int }

type Item struct {
	ID    int
	Name  string
	Owner *Owner
	Extra any
}

type Owner struct {
	Name     string
	Password string
}

type Link struct {
	N    int
	Next *Link
}

type Server struct {
	mu      sync.Mutex
	Started time.Time
	Items   []Item
	ByName  map[string]*Item
	ByID    map[int64]int
	Chain   *Link
	Log     []byte
	DB      *Owner
}

func (s *Server) Len() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.Items)
}

func (s *Server) Find(name string) *Item { return s.ByName[name] }

func newServer(size int) *Server {
	s := &Server{Started: time.Unix(1e9, 0).UTC(), Items: make([]Item, size), ByName: map[string]*Item{}, ByID: map[int64]int{}}
	for i := range s.Items {
		name := "item " + strconv.Itoa(i)
		s.Items[i] = Item{ID: i, Name: name}
		if i%1000 == 7 {
			s.Items[i].Owner, s.Items[i].Extra = &Owner{"owner of " + name, "hunter2"}, Pt{i, 1}
		}
		s.ByName[name], s.ByID[int64(-i)] = &s.Items[i], i
		if i < 100_000 {
			s.Chain = &Link{i, s.Chain}
		}
	}
	s.Log = []byte(strings.Repeat("line\n", min(size, 100_000)))
	s.DB = &Owner{"db", "hunter2"}
	return s
}

type Hooks struct {
	Next, Peek, Generic func() int
	Greet               func(string) string
	Bound               func() string
	ByName              map[string]func(int) int
}

func constant[T any](value T) func() T { return func() T { return value } }

func newHooks(owner *Owner) *Hooks {
	const step = 10
	count, label := 1, "hello"
	var factorial func(int) int
	factorial = func(n int) int {
		if n == 0 {
			return 1
		}
		return n * factorial(n-1)
	}
	hooks := &Hooks{Generic: constant(1), Bound: (&T{4}).String}
	hooks.Next = func() int {
		count += step
		return count
	}
	hooks.Peek = func() int { return count + factorial(3) }
	hooks.Greet = func(name string) string { return label + " " + name + ", " + owner.Password }
	hooks.ByName = map[string]func(int) int{
		"double": func(n int) int { return 2 * n },
		"add":    func(n int) int { return n + count },
	}
	hooks.Next()
	return hooks
}

type Channels struct {
	Jobs, Closed, Sent, Awaited chan Pt
	Timer                       *time.Timer
	Live, Cancelled             context.Context
}

func newChannels() (*Channels, func()) {
	c := &Channels{make(chan Pt, 3), make(chan Pt), make(chan Pt), make(chan Pt), time.NewTimer(time.Hour), nil, nil}
	// The buffer wraps around.
	for i := range 4 {
		if c.Jobs <- (Pt{i, 0}); i < 2 {
			<-c.Jobs
		}
	}
	close(c.Closed)
	go func() { c.Sent <- Pt{} }()
	go func() { <-c.Awaited }()
	live, stop := context.WithCancel(context.Background())
	cancelled, cancel := context.WithCancel(live)
	cancel()
	c.Live, c.Cancelled = live, cancelled
	return c, stop
}

const Huge = 1 << 63

var n, label = "the package's", "the package's"

// The linker keeps the code that the questions use.
var kept = []any{&n, &label, slices.IndexFunc[[]Item], (*Server).Len, (*Server).Find, fmt.Sprint}

func main() {
	const n = 5
	size, _ := strconv.Atoi(os.Getenv("SIZE"))
	chans, stop := newChannels()
	defer stop()
	s, small := newServer(max(size, 300_000)), newServer(10)
	hooks := newHooks(s.DB)
	f, inf := 0.1, math.Inf(1)
	x, err := any(&T{1}), errors.New("no")
	m, xs, text := map[string]int{"a": 1}, []int{1, 2, 3}, "héllo"
	v, b := any(map[string]any{"k": 1}), any([]byte("hi"))
	anys, byPoint := []any{3, 3.0}, map[Pt]string{{1, 2}: "found"}
	// The runtime hashes each range of lengths, and each size of integer, its own way.
	byLength, by32, by16 := map[string]int{}, map[int32]int{}, map[uint16]int{}
	for i := range 6000 {
		byLength[strings.Repeat("k", i%150)] = i % 150
		byLength[strconv.Itoa(i)], by32[int32(-i)], by16[uint16(2*i)] = -1, i, i
	}
	time.Sleep(10 * time.Millisecond)
	runtime.Breakpoint()
	label := "the function's"
	func() {
		runtime.Breakpoint()
	}()
	runtime.KeepAlive([]any{n, kept, hooks, chans, s, small, f, inf, x, err, m, xs, text, v, b, anys, byPoint, byLength, by32, by16, label})
}
