// Command goroutines parks goroutines in every way that there is, and then stops. The variable SCENE picks another course.
package main

import (
	"bytes"
	"context"
	"io"
	"net"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"strconv"
	"sync"
	"time"
)

type Account struct {
	mu       sync.Mutex
	Name     string
	Password string
}

//go:noinline
func transfer(from, to *Account, both *sync.WaitGroup) {
	from.mu.Lock()
	defer from.mu.Unlock()
	both.Done()
	both.Wait()
	to.mu.Lock()
	defer to.mu.Unlock()
}

func bank() {
	a, b := &Account{Name: "a", Password: "hunter2-of-a"}, &Account{Name: "b"}
	var both sync.WaitGroup
	both.Add(2)
	go transfer(a, b, &both)
	go transfer(b, a, &both)
}

type Job struct {
	ID    int
	Owner *Account
}

type Server struct{ done chan int }

//go:noinline
func (s *Server) send(job Job) {
	s.done <- job.ID
	runtime.KeepAlive(job)
}

func (s *Server) upload(from, to int) {
	for id := from; id < to; id++ {
		go s.send(Job{id, &Account{Name: "n" + strconv.Itoa(id), Password: "hunter2-of-a-job"}})
	}
}

// stacks has what the runtime itself says of all goroutines.
var stacks string

var restless = regexp.MustCompile(`(?m)^goroutine \d+ \[(runnable|running)`)

// settle returns once all other goroutines wait.
func settle() {
	buffer := make([]byte, 4<<20)
	for calm := 0; calm < 3; time.Sleep(2 * time.Millisecond) {
		all := buffer[:runtime.Stack(buffer, true)]
		if calm++; len(restless.FindAll(all, 2)) > 1 {
			calm = 0
		}
		stacks = string(bytes.TrimSpace(all))
	}
}

func listen() {
	// An emulated machine may have no network.
	if listener, err := net.Listen("tcp", "127.0.0.1:0"); err == nil {
		go func() { listener.Accept() }()
	}
}

func everyWait(ctx context.Context) {
	results, quit := make(chan int, 2), make(chan bool)
	results <- 0
	results <- 0
	go func() { <-quit }()
	go func() {
		for range quit {
		}
	}()
	go func() {
		results <- 1
	}()
	go func() {
		select {
		case <-ctx.Done():
		case results <- 2:
			<-quit
		case <-quit:
		}
	}()
	go func() { select {} }()
	go func() {
		var none chan int
		<-none
	}()
	go func() { time.Sleep(time.Hour) }()
	ready := sync.NewCond(new(sync.Mutex))
	go func() {
		ready.L.Lock()
		defer ready.L.Unlock()
		ready.Wait()
	}()
	reader, _ := io.Pipe()
	go func() { io.ReadAll(reader) }()
	go pprof.Do(ctx, pprof.Labels("tenant", "acme", "token", "hunter2-of-a-label"), func(context.Context) { <-quit })
	go descend(30, quit)
	listen()
}

func descend[T any](depth int, quit chan T) {
	if depth == 0 {
		<-quit
	}
	descend(depth-1, quit)
}

func main() {
	server := &Server{done: make(chan int)}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	switch scene := os.Getenv("SCENE"); scene {
	case "", "hang":
		holds()
		bank()
		server.upload(0, 2000)
		everyWait(ctx)
		settle()
		if scene == "hang" {
			println("ready")
			time.Sleep(time.Hour)
		}
		runtime.Breakpoint()
		server.upload(2000, 2500)
		settle()
		runtime.Breakpoint()
		// At a pause, VS Code fetches the stack of each goroutine.
		for left := 2500; left > 0; left-- {
			<-server.done
		}
		time.Sleep(time.Hour)
	case "fatal":
		bank()
		answer := make(chan int)
		<-answer
	default:
		count, _ := strconv.Atoi(scene)
		server.upload(0, count)
		bank()
		time.Sleep(time.Duration(count) * 50 * time.Microsecond)
		println("ready")
		time.Sleep(time.Hour)
	}
}
