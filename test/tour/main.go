// When the program stops, right-click a variable
// under Variables, or a name in this file, and
// pick "Spew variable" or "Copy as Go literal".
package main

import (
	"fmt"
	"io"
	"runtime"
	"sync"
	"time"
)

func main() {
	home := &Address{"12 Elm Street", "Springfield"}
	customer := &Customer{Name: "Example Ltd"}
	order := &Order{
		ID:       1042,
		Status:   Shipped,
		Total:    Money{1999, "EUR"},
		Err:      &PayError{3, io.EOF},
		Placed:   time.Unix(1e9, 0).UTC(),
		Customer: customer,
		BillTo:   home, // shared
		ShipTo:   home,
		Items:    map[string]int{"tea": 2, "cup": 6},
	}
	customer.Orders = []*Order{order} // a cycle

	runtime.Breakpoint()
	fmt.Println("shipping to", order.ShipTo.City)
}

type Order struct {
	ID       int
	Status   Status
	Total    Money
	Err      error
	Placed   time.Time
	Customer *Customer
	BillTo   *Address
	ShipTo   *Address
	Items    map[string]int
	mu       sync.Mutex
}

type Customer struct {
	Name   string
	Orders []*Order
}

type Address struct{ Street, City string }

// Spew works out the texts of these methods from their source. The program does not run them.

type Status int

const (
	Open Status = iota
	Paid
	Shipped
)

func (s Status) String() string { return [...]string{"open", "paid", "shipped"}[s] }

type Money struct {
	cents    int64
	currency string
}

func (m Money) String() string {
	return fmt.Sprintf("%d.%02d %s", m.cents/100, m.cents%100, m.currency)
}

type PayError struct {
	Tries int
	Cause error
}

func (e *PayError) Error() string { return fmt.Sprintf("paying, try %d: %v", e.Tries, e.Cause) }
