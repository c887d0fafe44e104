package main

import (
	"errors"
	"fmt"
	"time"
)

type Order struct {
	ID       int
	Status   Status
	Placed   time.Time
	Customer *Customer
	ShipTo   *Address
	Lines    []Line
	Coupon   Money
	Err      error
}

type Customer struct {
	Name    string
	Credit  Money
	Address *Address
}

type Address struct{ Street, City string }

type Line struct {
	SKU   string
	Count int
	Price Money
}

// Money counts cents.
type Money int64

func (m Money) String() string { return fmt.Sprintf("%d.%02d EUR", m/100, m%100) }

type Status int

const (
	Open Status = iota + 1
	Paid
	Declined
)

func (s Status) String() string { return [...]string{"new", "open", "paid", "declined"}[s] }

var ErrNoCredit = errors.New("not enough credit")

func (o *Order) Total() (total Money) {
	for _, line := range o.Lines {
		total += line.Price
	}
	return total
}

// Discount spreads a coupon over the lines.
func (o *Order) Discount(coupon Money) {
	total, left := o.Total(), coupon
	for i, line := range o.Lines {
		share := coupon * line.Price / total
		left -= share
		o.Lines[i].Price -= share
	}
}

// Pay takes the total from the customer's credit.
func (o *Order) Pay() {
	if o.Total() > o.Customer.Credit {
		o.Status = Declined
		o.Err = fmt.Errorf("order %d: %w", o.ID, ErrNoCredit)
		return
	}
	o.Customer.Credit -= o.Total()
	o.Status, o.Err = Paid, nil
}

func (o *Order) Label() string {
	return o.Customer.Name + ", " + o.ShipTo.City
}
