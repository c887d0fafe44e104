// Command extremes holds values that are too large to print, or caught at a bad moment.
package main

import (
	"runtime"
	"strings"
)

type Pair struct {
	Left, Right *Pair
	Leaf        int
}

func doubled(levels, leaf int) *Pair {
	pair := &Pair{Leaf: leaf}
	for ; levels > 0; levels-- {
		pair = &Pair{Left: pair, Right: pair}
	}
	return pair
}

func main() {
	pairs := [2]*Pair{doubled(60, 1), doubled(60, 2)}
	huge := make([]byte, 1<<30)
	line := strings.Repeat("0123456789", 5_000_000)
	runtime.Breakpoint()
	runtime.KeepAlive([]any{pairs, huge, line})
}
