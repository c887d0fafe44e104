// Command sized holds a few values with methods. With the tag `large`, it also links libraries that it never calls.
package main

import (
	"errors"
	"fmt"
	"runtime"
)

type Status int

func (s Status) String() string {
	if s == 0 {
		return "open"
	}
	return "paid"
}

type Order struct {
	ID     int
	Status Status
}

type Refusal struct{ Order int }

func (r *Refusal) Error() string { return fmt.Sprintf("order %d is refused", r.Order) }

var ErrClosed = errors.New("closed")

func main() {
	order := Order{7, 1}
	var err error = &Refusal{7}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{order, err, ErrClosed})
}
