// This program keeps memory alive in known ways, and stops twice.
package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"
)

type Session struct {
	ID     int
	Header []byte
	User   *User
}

type User struct {
	Name     string
	Password string
}

type Key struct{ Tenant, ID int }

type Link struct {
	next *Link
	User *User
}

type Server struct {
	sessions map[string]*Session
	byKey    map[Key]any
	cache    sync.Map
	current  atomic.Pointer[User]
	queue    chan *User
	onClose  func() string
	hidden   unsafe.Pointer
	history  []*User
	list     *Link
	tokens   map[string]*User
	inline   map[int]User
}

var server = &Server{sessions: map[string]*Session{}, queue: make(chan *User, 4)}

// These addresses keep nothing alive, so the users have no other holder than the server.
var inMap, inBox, inCache, inAtomic, inQueue, inClosure, inHidden, inHistory, inList, inTokens, garbage uintptr

func newUser(address *uintptr, name string) *User {
	user := &User{Name: name, Password: "correct horse"}
	*address = uintptr(unsafe.Pointer(user))
	return user
}

func addSessions(from, to int) {
	for id := from; id < to; id++ {
		request := make([]byte, 64<<10)
		server.sessions[fmt.Sprint("s", id)] = &Session{ID: id, Header: request[:16]}
	}
}

func fill() {
	addSessions(0, 200)
	server.sessions["s7"].User = newUser(&inMap, "map")
	server.byKey = map[Key]any{{1, 2}: []*User{nil, newUser(&inBox, "box")}}
	server.cache.Store("ada", newUser(&inCache, "cache"))
	server.current.Store(newUser(&inAtomic, "atomic"))
	server.queue <- nil
	server.queue <- newUser(&inQueue, "queue")
	user := newUser(&inClosure, "closure")
	server.onClose = func() string { return user.Name }
	server.hidden = unsafe.Pointer(&Session{Header: make([]byte, 1<<20), User: newUser(&inHidden, "hidden")})
	server.history = []*User{nil, newUser(&inHistory, "history")}[:1]
	server.list = &Link{User: newUser(&inList, "list")}
	for range 100_000 {
		server.list = &Link{next: server.list}
	}
	server.tokens = map[string]*User{"tok-12345": newUser(&inTokens, "tokens")}
	server.inline = map[int]User{1: {Name: "inline"}, 2: {Name: "deleted"}}
	delete(server.inline, 2)
}

func work(jobs chan int) {
	buffer := make([]byte, 2<<20)
	for job := range jobs {
		buffer[job]++
	}
}

func leak() {
	result := make(chan int)
	go func() { result <- 1 }() // leaks
	var group sync.WaitGroup
	group.Add(1)
	go func() { group.Wait() }() // leaks too
}

func liveBytes() uint64 {
	runtime.GC()
	runtime.GC()
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// With an argument, the program grows at once and waits to be attached to.
func init() {
	if len(os.Args) > 1 {
		fill()
		addSessions(200, 500)
		fmt.Println("ready")
		time.Sleep(time.Hour)
	}
}

func main() {
	fill()
	jobs := make(chan int)
	go work(jobs)
	jobs <- 0
	leak()
	live := liveBytes()
	newUser(&garbage, "garbage")
	session := server.sessions["s7"]
	runtime.Breakpoint()
	addSessions(200, 500)
	runtime.Breakpoint()
	fmt.Println(live, session.ID, garbage)
	close(jobs)
}
