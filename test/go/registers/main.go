// Command registers is built with optimisation, so that arguments stay in registers.
package main

import "math"

type Point struct{ X, Y int }

//go:noinline
func use(text string, zero float64, point Point, pointer *Point) int {
	return len(text) + int(zero) + point.X*point.Y + pointer.X // stop here
}

func main() {
	println(use("in registers", math.Copysign(0, -1), Point{1, 2}, &Point{3, 4}))
}
