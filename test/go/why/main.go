// This program has calls to trace, functions to look ahead in, and panics to explain.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"sort"
	"strconv"
	"strings"
)

var ErrNoPort = errors.New("no port")

func Port(addr string) (int, error) {
	i := strings.LastIndex(addr, ":")
	if i < 0 {
		return 0, ErrNoPort
	}
	n, err := strconv.Atoi(addr[i+1:])
	if err != nil {
		return 0, fmt.Errorf("bad port in %q: %w", addr, err)
	}
	return n, nil
}

type Address struct{ City string }

type Customer struct {
	Name     string
	Password string
	Address  *Address
}

type Line struct {
	SKU   string
	Count int
	Cents int
}

type Order struct {
	Customer *Customer
	Lines    []Line
	Tags     map[string]bool
}

func (o *Order) Total() (total int) {
	for _, line := range o.Lines {
		switch {
		case line.Count > 10:
			total += line.Count * line.Cents * 9 / 10
		case line.Count == 0:
			continue
		default:
			total += line.Count * line.Cents // in total
		}
	}
	return total
}

func (o *Order) SortedTags() []string {
	var tags []string
	for tag := range o.Tags {
		tags = append(tags, tag)
	}
	sort.Slice(tags, func(i, j int) bool { return tags[i] < tags[j] })
	return tags
}

func label(order *Order) string {
	total := order.Total() // in label
	prefix := "small"
	if total > 1000 {
		prefix = "large"
	} else {
		total = 0
	}
	city := order.Customer.Address.City // panics
	return prefix + " to " + city
}

func collatz(n int) (steps int, err error) {
	for i := 0; n != 1; i++ {
		if steps++; steps > 100000 {
			return 0, errors.New("too long")
		}
		n = n%2*(3*n+1) + (1-n%2)*n/2 // in collatz
	}
	return steps, nil
}

func main() {
	order := &Order{
		Customer: &Customer{Name: "Ada", Password: "correct horse"},
		Lines:    []Line{{"tea", 2, 450}, {"cup", 0, 900}, {"spoon", 12, 100}},
		Tags:     map[string]bool{"gift": true, "rush": true, "bulk": true},
	}
	port, err := Port("h:80x")
	runtime.Breakpoint()
	fmt.Println(port, err)
	fmt.Println(collatz(6))
	if len(os.Args) > 5 {
		fmt.Println(order.SortedTags())
	}
	fmt.Println(label(order))
}
