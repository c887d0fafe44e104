package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
)

var ErrGone = errors.New("gone")

type Failure struct {
	Code  int
	Owner *Node
}

func (f *Failure) Error() string { return fmt.Sprint("failure ", f.Code) }

func addErrors() {
	add("error", errors.New("boom"), `errors.New("boom")`)
	add("sentinel", io.EOF, "io.EOF")
	add("only like a sentinel", errors.New("EOF"), `errors.New("EOF")`)
	add("own sentinel", ErrGone, "ErrGone")
	add("sentinels", []error{os.ErrNotExist, context.Canceled, context.DeadlineExceeded, os.ErrDeadlineExceeded})
	add("wrapped", fmt.Errorf("100%% of %q: %w!", "x", io.EOF), "fmt.Errorf(`100%% of \"x\": %w!`, io.EOF)")
	add("wrapped twice", fmt.Errorf("a: %w", fmt.Errorf("b: %w", errors.New("c"))))
	add("wraps two", fmt.Errorf("%w and %w", io.EOF, ErrGone), `fmt.Errorf("%w and %w", io.EOF, ErrGone)`)
	add("wraps an own error", fmt.Errorf("because: %w", &Failure{Code: 3}))
	add("joined", errors.Join(io.EOF, errors.New("x")), `errors.Join(io.EOF, errors.New("x"))`)
	_, missing := os.Open("/no/such/file")
	add("path error", missing)
	add("wrapped path error", fmt.Errorf("loading: %w", &fs.PathError{Op: "open", Path: "p", Err: fs.ErrPermission}))
	_, notNumber := strconv.Atoi("x")
	add("number error", notNumber, `&strconv.NumError{Func: "Atoi", Num: "x", Err: strconv.ErrSyntax}`)
	shared := errors.New("shared")
	add("shared error", []error{shared, shared})
	add("pointer to error", ptr(io.EOF))
	add("error in a wider interface", struct{ E interface{ Unwrap() error } }{fmt.Errorf("a: %w", io.EOF).(interface{ Unwrap() error })})
	owner := &Node{}
	looped := fmt.Errorf("a: %w", &Failure{Owner: owner})
	owner.Extra = looped
	add("cycle through an error", looped)
}
