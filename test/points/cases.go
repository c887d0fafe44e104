package main

import (
	"container/list"
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"time"
)

type Link struct {
	N    int
	Next *Link
}

type Stock struct {
	Orders  []*Order
	Counts  map[string]int
	Queue   *list.List
	Notes   string
	Headers map[string][]string
	Env     []string
	Raw     []byte
	Ctx     context.Context
}

var calls int

// Count changes the program if it is really called.
func (s *Stock) Count() int {
	calls++
	return len(s.Orders)
}

func stocked() {
	apiToken := "tok-123"
	stock := &Stock{Counts: map[string]int{}, Queue: list.New(), Notes: strings.Repeat("note ", 4000) + "end"}
	stock.Headers = map[string][]string{"Authorization": {"Bearer abc"}, "Accept": {"text/plain"}}
	for i := 0; i < 300; i++ {
		stock.Orders = append(stock.Orders, &Order{ID: i, Status: Status(i % 2), Password: "hunter2"})
		stock.Counts[fmt.Sprintf("sku-%03d", i)] = i
		stock.Queue.PushBack(1000 + i)
	}
	stock.Orders[287].Status = 2
	stock.Env = []string{"HOME=/home/ann", "DB_PASSWORD=hunter2", "postgres://ann:hunter2@db/shop"}
	stock.Raw = append(make([]byte, 900), "leave at door"...)
	stock.Ctx = context.WithValue(context.Background(), Status(1), "bob")
	var chain *Link
	for n := 5000; n > 0; n-- {
		chain = &Link{n, chain}
	}
	fmt.Println(len(apiToken), chain.N, stock.Count()) // stocked
}

func rival(done *sync.WaitGroup) {
	defer done.Done()
	sum := 0
	for round := 0; round < 60; round++ {
		sum += round // rival
	}
}

func countdown(n int) int {
	if n == 0 {
		return 0 // bottom
	}
	rest := countdown(n - 1) // recurse
	return rest + n          // unwound
}

func runCase(name string, order *Order) {
	switch name {
	case "loop":
		fill(order)
	case "parcels":
		weigh()
	case "crowd":
		together(6, 60)
	case "idlers":
		for i := 0; i < 1500; i++ {
			go func() { select {} }()
		}
		together(3, 30)
	case "many":
		together(1, 1010)
	case "rivals":
		var done sync.WaitGroup
		done.Add(2)
		go rival(&done)
		go work(1, 300, &done)
		done.Wait()
	case "breaking":
		go together(3, 1<<30)
		for round := 0; round < 25; round++ {
			time.Sleep(time.Millisecond)
			runtime.Breakpoint()
			calls++ // broken
		}
		panic("in a crowd")
	case "meeting":
		go together(1, 1<<60)
		time.Sleep(10 * time.Millisecond)
		for {
			calls += inner(calls) // meet
			calls = 0
		}
	case "waiting":
		runtime.Breakpoint()
		together(2, 10)     // wait
		fmt.Println("done") // waited
	case "steps":
		fmt.Println(outer(1) + countdown(3)) // calls
	case "panic":
		fill(order)
		panic("out of stock")
	case "forever":
		for tick := 0; ; tick++ {
			time.Sleep(time.Millisecond) // tick
		}
	case "hang":
		go together(1, 1<<60)
		time.Sleep(time.Hour) // hangs
	case "stock":
		stocked()
	default:
		newerCases[name]()
	}
}

// The files that an older Go leaves out add their cases here.
var newerCases = map[string]func(){}
