package main

import (
	"fmt"
	"math/rand"
	"time"
)

var catalog = []Line{
	{"tea", 1, 450}, {"cup", 1, 450}, {"pot", 1, 3450}, {"tray", 1, 1875},
	{"kettle", 1, 4990}, {"filter", 1, 320}, {"tin", 1, 690}, {"scale", 1, 2190},
}

// loadOrders stands in for a database. It returns the same orders each time.
func loadOrders() []*Order {
	customers := []*Customer{
		{"Corner Cafe", 80000, &Address{"12 Elm Street", "Leeds"}},
		{"Harbour Hotel", 90000, &Address{"3 Quay Road", "Bristol"}},
		{"Station Kiosk", 9000, &Address{"1 Rail Way", "York"}},
		{"Park Bistro", 70000, &Address{"48 Oak Lane", "Bath"}},
	}
	placed := time.Date(2026, time.March, 2, 9, 30, 0, 0, time.UTC)
	orders := []*Order{{
		ID: 1042, Status: Declined, Placed: placed, Coupon: 1000,
		Customer: customers[0], ShipTo: customers[0].Address,
		Lines: []Line{{"cup", 6, 2700}, {"pot", 1, 3450}},
		Err:   fmt.Errorf("order 1042: %w", ErrNoCredit),
	}}
	random := rand.New(rand.NewSource(1))
	for id := 1043; id < 1102; id++ {
		customer := customers[random.Intn(len(customers))]
		placed = placed.Add(time.Duration(5+random.Intn(90)) * time.Minute)
		order := &Order{ID: id, Status: Open, Placed: placed, Customer: customer}
		if id != 1045 { // That one is collected in the shop.
			order.ShipTo = customer.Address
		}
		for _, at := range random.Perm(len(catalog))[:1+random.Intn(4)] {
			item, count := catalog[at], 1+random.Intn(3)
			order.Lines = append(order.Lines, Line{item.SKU, count, item.Price * Money(count)})
		}
		orders = append(orders, order)
	}
	return orders
}
