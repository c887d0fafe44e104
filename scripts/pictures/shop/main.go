package main

import (
	"fmt"
	"os"
)

func main() {
	orders := loadOrders()
	var sales Money
	for _, order := range orders {
		sales += checkout(order)
		fmt.Println(order.ID, order.Status)
	}
	if len(os.Args) > 1 {
		printLabels(orders)
	}
}

// checkout returns the amount that was paid.
func checkout(order *Order) Money {
	order.Discount(order.Coupon)
	order.Pay()
	if order.Err != nil {
		return 0
	}
	return order.Total()
}

func printLabels(orders []*Order) {
	for _, order := range orders {
		fmt.Println(order.Label())
	}
}
