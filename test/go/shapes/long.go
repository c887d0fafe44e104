package main

import (
	"fmt"
	"os"
)

type Spot struct{ X, Y int32 }

type Readings []int

func (r Readings) String() string { return fmt.Sprint("last ", r[len(r)-1]) }

// These have pages in the panel, if the program has an argument.
var (
	millions   []Spot
	longTotals []Readings
)

func init() {
	if len(os.Args) < 2 {
		return
	}
	millions, longTotals = make([]Spot, 10_000_000), []Readings{make(Readings, 1200)}
	for i := range millions {
		millions[i] = Spot{int32(i), -1}
	}
	longTotals[0][1199] = 1199
}
