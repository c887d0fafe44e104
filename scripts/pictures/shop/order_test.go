package main

import (
	"reflect"
	"testing"
)

// This test fails on purpose. docs/guide.md finds out why.
func TestDiscount(t *testing.T) {
	got := &Order{Lines: []Line{{"tea", 2, 900}, {"cup", 6, 2700}, {"pot", 1, 3450}}}
	want := &Order{Lines: []Line{{"tea", 2, 773}, {"cup", 6, 2318}, {"pot", 1, 2959}}}
	got.Discount(1000)
	if !reflect.DeepEqual(got, want) {
		t.Error("the order is wrong after the discount")
	}
}
