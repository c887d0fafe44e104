// The test adds seeded random functions to this program.
package main

import (
	"fmt"

	"example.com/spewtest/probe"
)

func main() { probe.Main() }

// report is deferred by each function, so that a panic becomes a part of its text.
func report(text *string) {
	if failure := recover(); failure != nil {
		*text += fmt.Sprintf(" %T %v", failure, failure)
	}
}

// bounded keeps a float within what every integer type of 16 bits or more can hold.
func bounded[F float32 | float64](f F) F {
	if f >= 0 && f < 30000 {
		return f
	}
	return 7.5
}

// id hides a constant from the compiler, which would refuse an overflow or a zero divisor.
func id[T any](value T) T { return value }

func clipped(text string) string { return text[:min(len(text), 20)] }
