package main

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

type State string

const Paid State = "paid"

type fault struct{}

func (*fault) Error() string { return "fault" }

type Parcel struct {
	State  State
	Name   string
	Weight float64
	Small  uint8
	Tags   map[string]bool
	Err    error
	Inside *Parcel
	Size   struct{ Width, Height int }
	Secret string
}

func (p *Parcel) IsHeavy() bool { return p.Weight > 1 }

func (p *Parcel) IsWrapping() bool { return p != nil && p.Inside != nil && p.Inside.Small > 0 }

func (p Parcel) IsWide() bool { return p.Size.Width > p.Size.Height }

func (p *Parcel) HasFailed() bool { return p.Err != nil }

func (p *Parcel) Shrink() bool {
	p.Small /= 2
	return true
}

func (s State) IsOpen() bool { return s == "open" }

var threshold = 100

// Delve gets some condition on each of these parcels wrong, or cannot test it.
func weigh() {
	const threshold = 2
	parcels := []*Parcel{
		{State: "open", Name: "apple", Weight: 0.1, Secret: "hunter2"},
		{State: Paid, Name: "pear", Weight: 0.3, Small: 200, Err: errors.New("torn")},
		{State: "open", Name: "plum", Weight: math.NaN(), Tags: map[string]bool{"vip": true}},
		{State: Paid, Name: "fig", Weight: math.Inf(1), Err: (*fault)(nil)},
	}
	parcels[0].Inside, parcels[2].Inside, parcels[3].Inside = parcels[0], parcels[1], parcels[3]
	parcels[1].Size.Width = 2
	ranks, prices := map[string]int{"apple": 1, "plum": 1}, map[int]int{0: 99, 1: 1}
	long := strings.Repeat("x", 700)
	seen := map[string]bool{long: true, long + "y": false}
	for i, p := range parcels {
		_ = strings.HasPrefix(p.Name, fmt.Sprint(i, threshold, ranks, prices, seen)) // parcel
	}
}

func init() { threshold++ }
