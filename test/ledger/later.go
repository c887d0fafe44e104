package main

import (
	"runtime"
	"time"
)

type Link struct {
	N    int
	Next *Link
}

// triangle stops on its way into each call, and on its way back.
func triangle(n int) int {
	sum := n
	runtime.Breakpoint()
	if n > 1 {
		sum += triangle(n - 1)
		runtime.Breakpoint()
	}
	return sum
}

// crowded has locals that are too long and too deep for a screen.
func crowded() {
	// These take all of the first read, so the draft has the map with no entries.
	counts := make([][100]int, 100)
	squares := map[int]int{}
	for i := 0; i < 50000; i++ {
		squares[i] = i * i
	}
	var chain *Link
	for i := 100; i > 0; i-- {
		chain = &Link{i, chain}
	}
	lease := struct{ Until time.Time }{time.Unix(1e9, 1).UTC()}
	runtime.Breakpoint()
	lease.Until = lease.Until.Add(1)
	runtime.Breakpoint()
	runtime.KeepAlive([]any{counts, squares, chain, lease})
}
