package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"time"
)

const (
	rehearsalFlag = "-rehearse"
	rehearsalEnd  = "end"
	maxHeapBytes  = 256 << 20
	maxStackBytes = 16 << 20
	// A call is given up after so many ticks. A process that is short of processor time drops ticks.
	maxTicks = 1000
	tick     = 10 * time.Millisecond
)

// A guard keeps out the calls that hang or crash, which no recover can do. It finds them by
// rehearsing the whole program in a child process, which prints the number of each call first.
type guard struct {
	isRehearsal bool
	fatal       []string
	calls       int
	started     chan struct{}
}

func startGuard() *guard {
	if len(os.Args) > 1 && os.Args[1] == rehearsalFlag {
		g := &guard{isRehearsal: true, fatal: os.Args[2:], started: make(chan struct{})}
		debug.SetMaxStack(maxStackBytes)
		go g.watch()
		return g
	}
	g := &guard{}
	for {
		output, err := exec.Command(os.Args[0], append([]string{rehearsalFlag}, g.fatal...)...).Output()
		lines := strings.Fields(string(output))
		if len(lines) == 0 || slices.Contains(g.fatal, lines[len(lines)-1]) {
			log.Fatalf("the rehearsal failed outside a call: %v", err)
		}
		last := lines[len(lines)-1]
		if last == rehearsalEnd {
			return g
		}
		g.fatal = append(g.fatal, last)
	}
}

func (g *guard) run(call func()) {
	g.calls++
	number := fmt.Sprint(g.calls)
	if g.isRehearsal {
		fmt.Println(number)
		g.started <- struct{}{}
	}
	if !slices.Contains(g.fatal, number) {
		call()
	}
}

func (g *guard) finish() {
	if g.isRehearsal {
		fmt.Println(rehearsalEnd)
		os.Exit(0)
	}
}

func (g *guard) watch() {
	ticker := time.NewTicker(tick)
	var memory runtime.MemStats
	for ticks := 0; ticks < maxTicks && memory.HeapAlloc < maxHeapBytes; {
		select {
		case <-g.started:
			ticks = 0
		case <-ticker.C:
			ticks++
			runtime.ReadMemStats(&memory)
		}
	}
	os.Exit(1)
}
