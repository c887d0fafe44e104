// Command scopes has the places at which Delve's list of variables misleads. A word marks each stop.
package main

import (
	"errors"
	"fmt"
	"runtime"
)

var kept []func()

func entry(size int) (total int, err error) { // entry
	total = size // entered
	return
}

func moved(id int) (err error) {
	runtime.Breakpoint()
	kept = append(kept, func() { id++; err = nil })
	id += 5
	if err := errors.New("inner"); id < 0 {
		return err
	}
	err = errors.New("outer")
	return // moved
}

func namesake() {
	id := 1
	func(id int) {
		kept = append(kept, func() { id++ })
		runtime.Breakpoint()
		id += 5 // namesake
	}(id + 100) // called
}

func join(a, b string) (string, error) { return a + b, nil }

func declaring() {
	runtime.Breakpoint()
	text, err := join(
		fmt.Sprint("a"),
		fmt.Sprint("b"), // argument
	)
	fmt.Println(text, err) // declared
}

func looping() {
	total := 50
	runtime.Breakpoint()
	for i := 0; i < 1; i++ {
		kept = append(kept, func() { fmt.Println(i) })
	}
	fmt.Println(total) // looped
}

type Inner struct{ Name, Title string }

type Outer struct{ Inner }

func (Outer) Name() string { return "method" }

func switching(value any) {
	key, outer := "k", Outer{Inner{"field", "title"}}
	name, title := outer.Name, outer.Title
	counts := map[string]int{key: 1}
	switch v := value.(type) {
	case string:
		fmt.Println(v, name(), title, counts)
	case int:
		runtime.Breakpoint()
		fmt.Println(v + 1)
	}
}

func main() {
	runtime.Breakpoint()
	entry(3)
	fmt.Println(moved(1))
	namesake()
	declaring()
	looping()
	switching(5)
}
