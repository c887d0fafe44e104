// Package truth records which goroutines hold and want each lock. It knows a lock only by a number.
package truth

import (
	"encoding/json"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
)

type lock struct {
	Scenario string
	Holders  []int
	Waiters  []int
}

var (
	locks []*lock
	guard = make(chan bool, 1)
	// Never is a channel on which nothing is sent.
	Never = make(chan bool)
	// The compiler cannot know these conditions.
	Yes, No = true, false
	// Text has all the locks as JSON, once Write has run.
	Text string
)

func change(number int, edit func(l *lock, me int)) {
	var head [40]byte
	me, _ := strconv.Atoi(strings.Fields(string(head[:runtime.Stack(head[:], false)]))[1])
	guard <- true
	edit(locks[number], me)
	<-guard
}

func without(ids []int, id int) []int {
	if at := slices.Index(ids, id); at >= 0 {
		return slices.Delete(ids, at, at+1)
	}
	return ids
}

func New(scenario string) int {
	locks = append(locks, &lock{scenario, []int{}, []int{}})
	return len(locks) - 1
}

func Wants(number int) {
	change(number, func(l *lock, me int) { l.Waiters = append(l.Waiters, me) })
}

func Took(number int) {
	change(number, func(l *lock, me int) { l.Holders, l.Waiters = append(l.Holders, me), without(l.Waiters, me) })
}

// Gave may be called by another goroutine than the holder.
func Gave(number int) {
	change(number, func(l *lock, me int) {
		at := max(0, slices.Index(l.Holders, me))
		l.Holders = slices.Delete(l.Holders, at, at+1)
	})
}

// Adopts says that the lock has been handed to this goroutine.
func Adopts(number int) {
	Gave(number)
	Took(number)
}

// Leak takes a lock for good, in a place where no analysis of its package would look.
func Leak(l sync.Locker, number int) {
	Wants(number)
	l.Lock()
	Took(number)
}

func Release(l sync.Locker, number int) {
	Gave(number)
	l.Unlock()
}

func Call(f func()) { f() }

// Settle lets all other goroutines run until they wait. The program has one processor.
func Settle() {
	for range 30 {
		runtime.Gosched()
	}
}

func Write() {
	text, _ := json.Marshal(locks)
	Text = string(text)
}
