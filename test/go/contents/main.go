// Command contents holds values whose data no printer reaches. It stops twice, and changes them between.
// It is built with Go 1.19 too, so what needs a later Go is in recent.go.
package main

import (
	"container/list"
	"container/ring"
	"context"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

type Config struct {
	Name     string `json:"name"`
	Password string
	Next     atomic.Value
}

func (c *Config) Describe() string { return c.Name }

type key string

type Held struct {
	Hits             atomic.Int64
	Ready            atomic.Bool
	Config, NoConfig atomic.Pointer[Config]
	Any              atomic.Value
	Cache, Unused    sync.Map
	Value, Field     reflect.Value
	Queue            list.List
	Ring             *ring.Ring
	Ctx              context.Context
	Closure, Method  func() string
	Buffered         chan int
	Asked, Offered   chan string
}

var (
	held      Held
	kind      = reflect.TypeOf(Config{})
	loop      Config
	recursive func(int) int
	longList  list.List
	largeMap  sync.Map
	// behind has more behind its first field than a small budget allows.
	behind struct {
		First *sync.Map
		Last  []*Config
	}
)

func receive(from chan string) {
	<-from // receives
}

func send(to chan string) {
	to <- "offer" // sends
}

func awaitWaiters(count int) {
	for stacks := make([]byte, 1<<16); ; time.Sleep(time.Millisecond) {
		if strings.Count(string(stacks[:runtime.Stack(stacks, true)]), "[chan ") == count {
			return
		}
	}
}

func main() {
	config := &Config{Name: "live", Password: "hunter2"}
	held.Hits.Store(42)
	held.Ready.Store(true)
	held.Config.Store(config)
	held.Any.Store([]int{1, 2})
	held.Cache.Store("a", 1)
	held.Cache.Store("gone", 0)
	held.Cache.Range(func(_, _ any) bool { return true })
	held.Cache.Store("token", "hunter2")
	held.Cache.Delete("gone")
	held.Value = reflect.ValueOf(map[string]int{"x": 1})
	held.Field = reflect.ValueOf(&struct{ P *int }{new(int)}).Elem().Field(0)
	held.Queue.PushBack("first")
	held.Queue.PushBack(2)
	held.Ring = ring.New(3)
	for i := 0; i < 3; i, held.Ring = i+1, held.Ring.Next() {
		held.Ring.Value = i
	}
	timed, cancel := context.WithDeadline(context.WithValue(context.Background(), key("secret"), "hunter2"), time.Unix(4e9, 0).UTC())
	held.Ctx = context.WithValue(timed, key("user"), "ann")
	small, password, count := int8(3), "hunter"+fmt.Sprint(2), 0
	held.Closure = func() string { count++; return fmt.Sprint(small, password) }
	held.Method = config.Describe
	held.Buffered = make(chan int, 3)
	for i := 0; i < 5; i++ {
		if held.Buffered <- i; i < 3 {
			<-held.Buffered
		}
	}
	held.Asked, held.Offered = make(chan string), make(chan string)
	go receive(held.Asked)
	go send(held.Offered)
	awaitWaiters(2)

	loop.Next.Store(&loop)
	var self func(int) int
	self = func(n int) int { return self(n) }
	recursive = self
	for i := 0; i < 100_000; i++ {
		longList.PushBack(i)
	}
	for i := 0; i < 20_000; i++ {
		largeMap.Store(i, -i)
	}
	behind.First, behind.Last = &largeMap, []*Config{config}
	runtime.Breakpoint()

	held.Hits.Add(1)
	config.Name = "changed"
	held.Cache.Store("a", 2)
	held.Value.SetMapIndex(reflect.ValueOf("x"), reflect.ValueOf(2))
	held.Queue.PushFront(0)
	held.Ring.Next().Value = 9
	cancel()
	held.Closure()
	<-held.Buffered
	held.Buffered <- 5
	runtime.Breakpoint()
	runtime.KeepAlive(kind)
}
