// Nothing calls the methods here, so the linker drops them and the variables that only they use.
package main

import (
	"runtime"
	"strconv"
)

type suit int
type rank int

const suitNames = "clubshearts"

var (
	suitEnds      = [...]uint8{0, 5, 11}
	symbols       = map[suit]string{0: "♣", 1: "♥"}
	steady, moved = 2, 3
	fromSteady    = steady
	fromMoved     = moved
)

func (s suit) String() string {
	return suitNames[suitEnds[s]:suitEnds[s+1]] + symbols[s] + strconv.Itoa(fromSteady)
}
func (r rank) String() string { return strconv.Itoa(fromMoved) }

func main() {
	moved += steady
	card, high := suit(1), rank(1)
	runtime.Breakpoint()
	moved += int(card) + int(high)
}
