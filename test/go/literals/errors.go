package main

import (
	"errors"
	"fmt"
	"io"
)

var ErrGone = errors.New("gone")

type Failure struct {
	Code  int
	Owner *Node
}

func (f *Failure) Error() string { return fmt.Sprint("failure ", f.Code) }

func addErrors() {
	add("own sentinel", ErrGone, "ErrGone")
	add("wraps two", fmt.Errorf("%w and %w", io.EOF, ErrGone), `fmt.Errorf("%w and %w", io.EOF, ErrGone)`)
	add("wraps an own error", fmt.Errorf("because: %w", &Failure{Code: 3}))
	shared := errors.New("shared")
	add("shared error", []error{shared, shared})
	add("pointer to error", ptr(io.EOF))
	add("error in a wider interface", struct{ E interface{ Unwrap() error } }{fmt.Errorf("a: %w", io.EOF).(interface{ Unwrap() error })})
	owner := &Node{}
	looped := fmt.Errorf("a: %w", &Failure{Owner: owner})
	owner.Extra = looped
	add("cycle through an error", looped)
}
