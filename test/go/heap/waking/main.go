// Each goroutine of this program waits on something that no variable holds, and yet can be woken.
package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"time"
)

var waits = []func(){
	func() { <-time.After(time.Hour) },
	func() { <-time.NewTicker(time.Hour).C },
	func() {
		ctx, cancel := context.WithTimeout(context.Background(), time.Hour)
		defer cancel()
		<-ctx.Done()
	},
	func() {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt)
		<-signals
	},
	func() {
		var group sync.WaitGroup
		group.Add(1)
		time.AfterFunc(time.Hour, group.Done)
		group.Wait()
	},
	func() {
		done := make(chan int)
		runtime.AddCleanup(kept, func(done chan int) { close(done) }, done)
		<-done
	},
	func() {
		first, second := make(chan int), make(chan int)
		go func() { time.Sleep(time.Hour); close(first) }()
		go func() { <-first; close(second) }()
		<-second
	},
	func() {
		reader, writer, _ := os.Pipe()
		done := make(chan int)
		go func() { reader.Read(make([]byte, 1)); close(done); writer.Close() }()
		<-done
	},
}

var kept = new([64]byte)

// At this function's entry, only a register has the channel.
//
//go:noinline
func finish(done chan int) {
	close(done)
}

//go:noinline
func start() chan int {
	done := make(chan int)
	go func() { <-done }()
	time.Sleep(100 * time.Millisecond)
	return done
}

func main() {
	for _, wait := range waits {
		go wait()
	}
	finish(start())
}
