package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"syscall"
)

func addErrors() {
	_, missing := os.Open("/no/such/file")
	_, notNumber := strconv.Atoi("x")
	add("wrapped error", fmt.Errorf("reading: %w", io.EOF))
	add("errors", []error{errors.New("two\nlines"), missing, notNumber, os.Rename("/no/a", "/no/b"), os.NewSyscallError("read", syscall.EINTR), context.DeadlineExceeded, os.ErrDeadlineExceeded, nil})
	add("errnos", []syscall.Errno{syscall.ENOENT, 0, 9999})
	add("errors in fields", struct {
		Err error
		err error
		Any any
	}{missing, io.EOF, io.EOF})
}
