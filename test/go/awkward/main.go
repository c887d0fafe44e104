// Command awkward holds values whose types and names make a literal hard to write.
package main

import (
	"fmt"
	"math/rand"
	"reflect"
	"runtime"

	"example.com/spewtest/fill"
	"example.com/spewtest/rebuild"
)

var add, addPartial, addCopied = rebuild.Add, rebuild.AddPartial, rebuild.AddCopied

// These are filled by a generated file.
var localTypes, mixedTypes []any

type Pair[K comparable, V any] struct {
	Key   K
	Value V
}

type Point struct{ X, Y int }

func (p Point) Area() int { return p.X * p.Y }

type Shape interface{ Area() int }

func double(n int) int { return 2 * n }
func nothing()         {}

func ptr[T any](value T) *T { return &value }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func addRandom(kind string, pointers []any, add func(name string, value any)) {
	types := []reflect.Type{reflect.TypeOf(Point{})}
	for _, pointer := range pointers {
		types = append(types, reflect.TypeOf(pointer).Elem())
	}
	for seed := range 2 * len(pointers) {
		filler := fill.Filler{Rand: rand.New(rand.NewSource(int64(seed))), Types: types, Tangled: true, Funcs: []any{double, nothing}}
		add(fmt.Sprint("random ", kind, " ", seed), filler.New(types[1+seed%len(pointers)]).Interface())
	}
}

func main() {
	addInterfaces()
	addForeignTypes()
	addKeys()
	addLocalTypes()
	addConstants()
	addTimes()
	addSentinels()
	addWrapped()
	addHiddenState()
	addRandom("local", localTypes, func(name string, value any) { addCopied(name, value) })
	addRandom("mixed", mixedTypes, rebuild.AddUnsure)
	rebuild.Check()

	// These never leave the stack, so the linker keeps no descriptors of their types.
	type check func(int) int
	type shape interface{ Area() int }
	type results chan string
	type ref *int
	type row struct {
		name  string
		check check
		shape shape
		out   results
		ref   ref
	}
	rows := []row{{"first", double, Point{1, 2}, make(results), ptr(3)}, {name: "second"}}
	runtime.Breakpoint()
	rows[1].name = ""
}
