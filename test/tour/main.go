// When the program stops, right-click a variable
// under Variables, or a name in this file, and
// pick "Spew variable" or "Copy as Go literal".
package main

import (
	"fmt"
	"io"
	"runtime"
	"time"
)

type Customer struct {
	Name   string
	Orders []*Order
}

type Address struct{ Street, City string }

type Order struct {
	ID       int
	Customer *Customer
	BillTo   *Address
	ShipTo   *Address
	Items    map[string]int
	Token    []byte
	Placed   time.Time
	Err      error
}

func main() {
	home := &Address{"12 Elm Street", "Springfield"}
	customer := &Customer{Name: "Example Ltd"}
	order := &Order{
		ID:       1042,
		Customer: customer,
		BillTo:   home, // shared
		ShipTo:   home,
		Items:    map[string]int{"tea": 2, "cup": 6},
		Token:    []byte("v1:\x00\x9f signed token"),
		Placed:   time.Unix(1e9, 5).UTC(),
		Err:      fmt.Errorf("paying: %w", io.EOF),
	}
	customer.Orders = []*Order{order} // a cycle

	runtime.Breakpoint()
	fmt.Println("shipping to", order.ShipTo.City)
}
