// Command literals holds values whose Go literals are compiled and compared with them.
package main

import (
	"fmt"
	"math/rand"
	"reflect"
	"runtime"

	"example.com/spewtest/fill"
	"example.com/spewtest/rebuild"
)

// randomTypes is filled by a generated file.
var randomTypes []any

var add, addPartial = rebuild.Add, rebuild.AddPartial

func ptr[T any](value T) *T { return &value }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func addRandom() {
	var types []reflect.Type
	for _, pointer := range randomTypes {
		types = append(types, reflect.TypeOf(pointer).Elem())
	}
	for seed := 0; seed < 5*len(types); seed++ {
		filler := fill.Filler{Rand: rand.New(rand.NewSource(int64(seed))), Types: types, Tangled: true}
		add(fmt.Sprint("random ", seed), filler.New(types[seed%len(types)]).Interface())
	}
}

// The pasted files register themselves in their own init functions, so this runs after them.
func main() {
	addScalars()
	addComposites()
	addLayouts()
	addPointers()
	addGraphs()
	addLibraryValues()
	addErrors()
	addInexpressible()
	addRandom()
	rebuild.Check()
	runtime.Breakpoint()
}
