package main

import "testing"

func TestFill(t *testing.T) {
	order := &Order{ID: 99}
	fill(order)
	if order.Total != 100 { // tested
		t.Fatal(order.Total)
	}
}
