// The tests of Spew points, hits and agents find the lines that end in a comment by its word.
package main

import (
	"fmt"
	"os"
	"runtime"
	"sync"
)

type Status int

var statusNames = map[Status]string{0: "open", 1: "paid", 2: "shipped"}

// String needs the program's memory, so its text can be had only while that is stopped.
func (s Status) String() string { return statusNames[s] }

type Order struct {
	ID       int
	Status   Status
	Total    int
	Items    []string
	Password string
}

func fill(order *Order) {
	for i := 0; i < 5; i++ { // header
		order.Items = append(order.Items, fmt.Sprint("item ", i))
		order.Status = Status(i / 2)
		order.Total += 10 * i // loop
	}
}

func work(worker, rounds int, done *sync.WaitGroup) {
	defer done.Done()
	sum := 0
	for round := 0; round < rounds; round++ {
		sum += worker // worker
	}
}

func together(workers, rounds int) {
	var done sync.WaitGroup
	for worker := 1; worker <= workers; worker++ {
		done.Add(1)
		go work(worker, rounds, &done)
	}
	done.Wait()
}

func inner(n int) int {
	return n * 2 // inner
}

func outer(n int) int {
	sum := inner(n)     // first
	sum += inner(n + 1) // second
	return sum          // last
}

func main() {
	order := &Order{ID: 7, Password: "hunter2"}
	if len(os.Args) > 1 { // begun
		runCase(os.Args[1], order)
		return
	}
	runtime.Breakpoint()
	fill(order)
	runtime.Breakpoint()
	together(2, 20)
	runtime.Breakpoint()
	fill(order)
	runtime.Breakpoint()
	total := outer(1) // step
	total += outer(3) // stepped
	runtime.Breakpoint()
	fmt.Println(total) // end
}
