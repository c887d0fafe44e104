// The methods here must not be run for real, since many of them never end.
package main

import (
	"example.com/spewtest/probe"
	"runtime"
	"sync"
	"unsafe"
)

type account struct{ User, Password string }
type login struct{ Account account }
type greeting struct{ Account account }
type hiddenLogin struct{ account unsafe.Pointer }
type adminLogin int
type tokenLength int
type total []int

var (
	admin    = account{"root", "hunter2"}
	password = "hunter2"
	held     sync.Mutex
	calls    int
	seen     = map[int]bool{}
)

func (l login) String() string       { return l.Account.Password }
func (g greeting) String() string    { copied := g.Account; return "hello " + copied.User }
func (h hiddenLogin) String() string { return (*account)(h.account).Password }
func (adminLogin) String() string    { return admin.Password }
func (tokenLength) String() string   { return password[:len(password)/2] }
func (t total) String() string {
	sum := 0
	for _, each := range t {
		sum += each
	}
	return string(rune('0' + sum))
}

type scribbler struct {
	N     int
	List  []int
	Table map[string]int
	Next  *scribbler
}

func (s *scribbler) String() string {
	calls++
	seen[calls] = true
	s.N, s.List[0], s.Next.N = 7, 7, 7
	s.List = append(s.List, 7)
	delete(s.Table, "kept")
	return string(rune('0' + calls + len(seen) + len(s.List)))
}

// task is one of many values, each of which runs its function.
type task struct {
	N   int
	run func() string
}

func (t task) String() string { return t.run() }

func many(run func() string) []task {
	tasks := make([]task, 10000)
	for at := range tasks {
		tasks[at] = task{at, run}
	}
	return tasks
}

func main() {
	held.Lock()
	cases := probe.Cases
	direct, harmless, hidden := login{admin}, greeting{admin}, hiddenLogin{unsafe.Pointer(&account{"ann", password})}
	global, whole, long := adminLogin(1), tokenLength(1), make(total, 500)
	writer := &scribbler{1, make([]int, 1, 2), map[string]int{"kept": 1}, &scribbler{}}
	loops, recursions, giants := many(declinedEndlessLoop), many(declinedEndlessRecursion), many(declinedHugeSlice)
	costly, wordy, slow := many(justWithinMemory), many(longText), many(slowLoop)
	runtime.Breakpoint()
	runtime.KeepAlive([]any{cases, direct, harmless, hidden, global, whole, long, writer, loops, recursions, giants, costly, wordy, slow})
}
