// This program has more memory with pointers than Spew scans. It touches none of it.
package main

import (
	"runtime"
	"runtime/debug"
	"time"
)

var pointers []*int

func main() {
	debug.SetGCPercent(-1)
	pointers = make([]*int, 140<<20)
	go func() { <-make(chan int) }()
	time.Sleep(50 * time.Millisecond)
	runtime.Breakpoint()
}
