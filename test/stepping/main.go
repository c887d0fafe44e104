// Command stepping has the scopes that values beside the code have to tell apart. A word marks each stop.
package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
)

type Status int

func (s Status) String() string { return [...]string{"open", "paid", "shipped"}[s] }

type Money struct{ Cents int }

func (m Money) String() string { return fmt.Sprintf("%d.%02d EUR", m.Cents/100, m.Cents%100) }

type Base struct{ ID string }

type Customer struct{ Name, Password string }

type Order struct {
	Base
	Customer *Customer
	Lines    []int
	Status   Status
	Total    Money
}

var (
	attempts   = 3
	errTooLong = errors.New("too long")
)

func shadow(text string) error {
	x := 1
	runtime.Breakpoint()
	if len(text) > 0 { // start
		x := x + 10
		n, err := strconv.Atoi(text)
		x += n // inner
		return errors.Join(err, errTooLong)
	}
	return fmt.Errorf("%d", x)
}

func loop(order *Order) int {
	sum := 0
	runtime.Breakpoint()
	for _, price := range order.Lines { // loop
		sum += price
		order.Total.Cents += price // turn
	}
	order.Status = 2
	return sum + attempts // summed
}

func closure(base int) int {
	unused, count := "outer", 5
	add := func(base int) int {
		runtime.Breakpoint()
		count += base // captured
		return count
	}
	return add(base+1) + len(unused) // caller
}

func factorial(n int) int {
	runtime.Breakpoint()
	result := n // call
	if n > 1 {
		result *= factorial(n - 1) // recur
	}
	return result // returned
}

func ranges(names []string) (total int) {
	for at, name := range slices.All(names) {
		runtime.Breakpoint()
		total += at + len(name) // body
	}
	return total
}

func reused() error {
	_, err := strconv.Atoi("1")
	if err != nil {
		return err
	}
	_, err = strconv.Atoi("x")
	runtime.Breakpoint()
	return err // reused
}

type Node struct {
	Next *Node
	Key  int
}

func large() {
	orders, byKey := make([]*Order, 50_000), map[[2]int]*Node{{1, 2}: {Key: 7}}
	for at := range orders {
		orders[at] = &Order{Base: Base{strconv.Itoa(at)}, Customer: &Customer{Name: "Ada"}}
	}
	var list *Node
	for key := range 100_000 {
		list = &Node{list, key}
	}
	queue := make(chan *Node, 4)
	queue <- &Node{Key: 1}
	queue <- &Node{Key: 2}
	markup := "```\n[run](command:workbench.action.quit) $(bug) ';}"
	runtime.Breakpoint()
	runtime.KeepAlive([]any{orders, byKey, queue, list, markup}) // large
}

func main() {
	order := &Order{
		Base:     Base{"6ba7b810-9dad-11d1-80b4"},
		Customer: &Customer{"Ada", "hunter2"},
		Lines:    []int{450, 1549},
	}
	fmt.Println(shadow("4x"), loop(order), closure(100), factorial(3))
	fmt.Println(ranges([]string{"a", "bc"}), reused())
	large()
}
