package main

import (
	"log/slog"

	"example.com/spewtest/names"
)

type Result struct{ Err error }

// addHiddenState adds values that only a constructor could rebuild. None may pass for whole.
func addHiddenState() {
	addPartial("decimal", struct{ Price names.Decimal }{names.NewDecimal(1250, -2)}, "private fields of names.Decimal (value, exp)")
	addPartial("private error", Result{names.PrivateError()}, "names.failure")
	addPartial("private error of known text", Result{runtimeError()}, "runtime.plainError, of an error that is copied by its message")
	addPartial("logger", struct{ Log *slog.Logger }{slog.New(slog.DiscardHandler)}, "a logger's handler")
}

func runtimeError() (err error) {
	defer func() { err = recover().(error) }()
	var channel chan int
	close(channel)
	return nil
}
