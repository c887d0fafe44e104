// Command conformance prints many values with the real libraries, and then stops.
package main

import (
	"reflect"
	"runtime"

	"example.com/spewtest/oracle"
)

var cases []oracle.Case

// large keeps a value to each style's default settings.
var large = oracle.Traits{Only: "^[^ ]*$"}

// randomTypes is filled by a generated file.
var randomTypes []any

func add(name string, value any, traits ...oracle.Traits) {
	cases = append(cases, oracle.New(name, value, traits...))
}

// addAt keeps the static type of the value pointed at.
func addAt(name string, pointer any) {
	cases = append(cases, oracle.Case{Name: name, Value: reflect.ValueOf(pointer).Elem().Interface(), Ptr: pointer})
}

func ptr[T any](value T) *T { return &value }

func main() {
	addScalars()
	addLists()
	addStructs()
	addReferences()
	addMaps()
	addLibraryValues()
	addRandom()
	oracle.Write(cases)
	runtime.Breakpoint()
}
