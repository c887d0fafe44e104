// Each function whose name starts with "case" or "declined" is a test of the evaluator. One that
// returns a string is run by a String method, and any other gives a value that has such a method.
package main

import (
	"fmt"

	"example.com/spewtest/probe"
)

func main() { probe.Main() }

// show gives the type and the text of each value.
func show(values ...any) (text string) {
	for _, value := range values {
		text += fmt.Sprintf("%T=%v; ", value, value)
	}
	return text
}

// try gives what each function panics with.
func try(functions ...func()) (text string) {
	for _, function := range functions {
		func() {
			defer func() { text += show(recover()) }()
			function()
		}()
	}
	return text
}

func id[T any](value T) T { return value }

// trace keeps the order in which things happen.
type trace []any

func (t *trace) add(values ...any) { *t = append(*t, values...) }

func (t *trace) pass(n int) int { t.add(n); return n }

func (t *trace) text() string { return fmt.Sprintln(*t...) }
