// A service that does one lap of work each time that a test asks, and is busy in the background meanwhile.
// The tests find the lines that end in a comment by its word.
package main

import (
	"os"
	"path/filepath"
	"strconv"
	"time"
)

// The clock moves with the work of the laps alone, so it tells one stop from another.
var clock, watched int

func leaf(n int) int { // entry
	clock++      // leaf
	return n + 1 // back
}

func descend(n int) int {
	if n == 0 {
		return leaf(n) // bottom
	}
	rest := descend(n - 1) // recurse
	return rest + n        // unwound
}

func numbers(yield func(int) bool) {
	for n := 0; n < 3; n++ {
		clock++ // produce
		if !yield(leaf(n)) {
			return
		}
	}
}

func lap(n int) {
	defer leaf(n)            // begin
	for n := 0; n < 3; n++ { // header
		clock += descend(n) // turn
	}
	watched = clock + 1      // write
	for n := range numbers { // range
		clock += n // body
		leaf(n)    // tail
	}
	clock++ // finish
}

// gate says that the program is idle, and waits for the word to go on.
func gate(folder string) {
	os.WriteFile(filepath.Join(folder, "idle"), nil, 0o666)
	for n := 0; os.Remove(filepath.Join(folder, "go")) != nil; n++ {
		time.Sleep(5 * time.Millisecond) // poll
	}
}

func serve(file string) {
	for n := 0; ; n++ {
		time.Sleep(5 * time.Millisecond) // busy
		os.WriteFile(file, []byte(strconv.Itoa(n)), 0o666)
	}
}

func main() {
	folder := os.Args[1]
	go serve(filepath.Join(folder, "ticks"))
	for n := 0; ; n++ {
		gate(folder)
		lap(n) // lap
	}
}

// A test ends the program by this id if Delve will not.
func init() {
	os.WriteFile(filepath.Join(os.Args[1], "pid"), []byte(strconv.Itoa(os.Getpid())), 0o666)
}
