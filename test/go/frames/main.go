// Command frames holds variables that their names alone do not lead to.
// Nothing here is printed, so the linker keeps no descriptor for most of its types.
package main

import (
	"errors"
	"math"
	"runtime"
	"strings"

	yaml "example.com/spewtest/names/yaml.v3"
)

type (
	Meters  float64
	Count   uint16
	Word    string
	Row     []Meters
	Table   map[string]int
	Grid    [2]Count
	Ref     *Count
	Hook    func()
	Pipe    chan int
	Speaker interface{ Error() string }
)

type Plain struct {
	On     bool
	Length Meters
	Count  Count
	Word   Word
	Row    Row
	Table  Table
	Grid   Grid
	Ref    Ref
	Hook   Hook
	Pipe   Pipe
	Says   Speaker
	Node   yaml.Node
	Next   *Plain
}

type Blanks struct {
	_ int
	_ int
}

type Link struct {
	Name string
	Next *Link
}

type Key struct{ A, B int }

var global = Key{7, 8}

func ring(name string) *Link {
	link := &Link{Name: name}
	link.Next = link
	return link
}

func worker(ready chan<- bool, job Link) {
	ready <- true
	select {}
}

func generic[T any](item T, items []T) {
	inner(2)
}

var kept any

// unknownTypes holds values for which the debugger has only the shapes of the type arguments.
func unknownTypes[P, N any](pointer P, number N) {
	escaped, boxed := pointer, Box[P]{pointer}
	kept = []any{&escaped, &boxed}
	func() {
		runtime.Breakpoint()
		_ = number
	}()
}

type Box[T any] struct{ Item T }

func inner(depth int) {
	x := "innermost frame"
	runtime.Breakpoint()
	_ = x
}

func shadows() {
	x, list, text, err, table, zero := ring("outer"), []int{1}, strings.Repeat("o", 600), errors.New("outer"), map[Key]string{{1, 1}: "outer"}, math.Copysign(0, -1)
	{
		x, list, text, err, table, key := ring("middle"), []int{2, 2}, strings.Repeat("m", 600), errors.New("middle"), map[Key]string{{2, 2}: "middle"}, Key{1, 1}
		{
			x, list, text, err, table, zero, key := ring("inner"), 3, 3, 3, 3, 3, Key{2, 2}
			{
				key := 3
				generic(Key{5, 6}, nil)
				_ = key
			}
			_, _, _, _, _, _, _ = x, list, text, err, table, zero, key
		}
		_, _, _, _, _, _ = x, list, text, err, table, key
	}
	_, _, _, _, _, _ = x, list, text, err, table, zero
}

func main() {
	ready := make(chan bool)
	go worker(ready, Link{Name: "job"})
	<-ready

	count := Count(9)
	plain := Plain{On: true, Length: 3, Count: 2, Word: "w", Row: Row{0.5}, Table: Table{"k": 1}, Grid: Grid{1, 2}, Ref: &count, Says: errors.New("e")}
	plain.Node.Tag = "t"
	blanks := Blanks{}
	long := strings.Repeat("k", 700)
	pairs := map[Key]Link{{1, 2}: {Name: "one"}}
	byKey := map[Key]float64{{3, 4}: 0.25}
	byName := map[string]*Link{long: ring("long")}
	nans := map[float64]Key{math.NaN(): {9, 9}}
	mixed := map[any]string{Count(1): "count", uint16(1): "uint16"}
	numbers := make([]int, 300)
	numbers[250] = 250
	x := "main frame"
	global.A = len(numbers) - 293
	shadows()
	data := []byte(long + long)
	runtime.Breakpoint()
	unknownTypes(&Key{1000, 1}, Count(1))
	_ = data
	_, _, _, _, _, _, _, _, _ = plain, blanks, pairs, byKey, byName, nans, mixed, x, global
}
