//go:build !amd64.v3

// Other processors may fuse the products within these operations, so they decline there.

package main

import "math"

func caseComplexProducts() string {
	a, b := id(1.1+2.3i), id[complex64](0.1-0.3i)
	return show(a*a, a/(3-0.7i), 1/a, b*b, b/(b+1))
}
func caseComplexInfinities() string {
	zero, infinite := id(0i), complex(math.Inf(1), math.Inf(-1))
	return show((1-2i)/zero, zero/zero, infinite/(1+1i), (1+2i)/infinite, infinite/infinite, infinite*1)
}
