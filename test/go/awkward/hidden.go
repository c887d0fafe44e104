package main

import (
	"container/list"
	"log/slog"
	"sync"
	"sync/atomic"

	"example.com/spewtest/names"
)

type Result struct{ Err error }

// addHiddenState adds values that only a constructor could rebuild. None may pass for whole.
func addHiddenState() {
	addPartial("decimal", struct{ Price names.Decimal }{names.NewDecimal(1250, -2)}, "private fields of names.Decimal (value, exp)")
	addPartial("private error", Result{names.PrivateError()}, "names.failure")
	addPartial("private error of known text", Result{runtimeError()}, "runtime.plainError, of an error that is copied by its message")
	var counters struct {
		Count  atomic.Int64
		Flag   atomic.Bool
		Latest atomic.Pointer[int]
		Any    atomic.Value
	}
	counters.Count.Store(7)
	counters.Flag.Store(true)
	counters.Latest.Store(ptr(1))
	counters.Any.Store(1)
	addPartial("atomic integer", &counters.Count, "private fields of atomic.Int64")
	addPartial("atomic flag", &counters.Flag, "private fields of atomic.Bool")
	addPartial("atomic pointer", &counters.Latest, "private fields of atomic.Pointer[int]")
	addPartial("atomic value", &counters.Any, "private fields of atomic.Value")
	cache := &sync.Map{}
	cache.Store("k", 1)
	addPartial("sync.Map", cache, "private fields of sync.Map")
	queue := list.New()
	queue.PushBack(1)
	addPartial("list", queue, "private fields of list.List")
	addPartial("logger", struct{ Log *slog.Logger }{slog.New(slog.DiscardHandler)}, "private fields of slog.Logger")
}

func runtimeError() (err error) {
	defer func() { err = recover().(error) }()
	var channel chan int
	close(channel)
	return nil
}
