// This program stops before each of some functions, so that their traces and forecasts can be compared with real steps.
package main

import (
	"fmt"
	"os"
	"runtime"
)

// The test adds a file that lists the cases.
var cases []func(int, []int) (int, string)

// This says how the last case has ended.
var outcome string

func main() {
	// Each argument stands for a case that an earlier process has run.
	for _, call := range cases[len(os.Args)-1:] {
		done := make(chan bool)
		// A new goroutine has a small stack, which moves when it grows.
		go run(call, done)
		<-done
	}
	runtime.Breakpoint()
}

func run(call func(int, []int) (int, string), done chan bool) {
	defer finish(done)
	a, s := 3, []int{4, 1, 7}
	total = 0
	runtime.Breakpoint()
	number, text := call(a, s)
	outcome = fmt.Sprintf("returns %d %s", number, text)
}

func finish(done chan bool) {
	if thrown := recover(); thrown != nil {
		outcome = fmt.Sprint("panics ", thrown)
	}
	close(done)
}
