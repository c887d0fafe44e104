// Command ways counts for as long as it lives, and writes each count to the file that it is given.
package main

import (
	"fmt"
	"os"
	"runtime"
	"time"
)

type State struct {
	Names map[string][]int
	Self  *State
}

func newState() *State {
	state := &State{Names: map[string][]int{"a": {1, 2}}}
	state.Self = state
	return state
}

func main() {
	state := newState()
	if os.Args[1] == "-stop" {
		runtime.Breakpoint()
		return
	}
	for count := 0; count < 6000; count++ {
		os.WriteFile(os.Args[1], fmt.Append(nil, count), 0o600) // each round
		time.Sleep(10 * time.Millisecond)
	}
	runtime.KeepAlive(state)
}
