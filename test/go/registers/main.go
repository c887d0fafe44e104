// Command registers is built with optimisation, so that arguments stay in registers.
package main

import "math"

type Point struct{ X, Y int }

//go:noinline
func use(text string, zero float64, point Point, pointer *Point) int {
	return len(text) + int(zero) + point.X*point.Y + pointer.X // stop here
}

//go:noinline
func half(point Point, list []int) int {
	println()
	return point.X + len(list) // and here
}

func main() {
	defer half(Point{1, 2}, []int{1, 2, 3})
	println(use("in registers", math.Copysign(0, -1), Point{1, 2}, &Point{3, 4}))
}
