package known

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"os"
	"strconv"
	"syscall"
)

func addErrors() {
	add("new error", errors.New("boom"), written(`errors.New("boom")`))
	add("sentinel", io.EOF, written("io.EOF"))
	add("only like a sentinel", errors.New("EOF"), written(`errors.New("EOF")`))
	add("sentinels", []error{os.ErrNotExist, context.Canceled, context.DeadlineExceeded, os.ErrDeadlineExceeded})
	add("variables of the standard library", []any{os.Stdout, net.ErrClosed}, ownMethods, written("[]any{os.Stdout, net.ErrClosed}"))
	add("wrapped error", fmt.Errorf("reading: %w", io.EOF))
	add("wrapped", fmt.Errorf("100%% of %q: %w!", "x", io.EOF), written("fmt.Errorf(`100%% of \"x\": %w!`, io.EOF)"))
	add("wrapped twice", fmt.Errorf("a: %w", fmt.Errorf("b: %w", errors.New("c"))))
	_, missing := os.Open("/no/such/file")
	add("path error", missing)
	add("wrapped path error", fmt.Errorf("loading: %w", &fs.PathError{Op: "open", Path: "p", Err: fs.ErrPermission}))
	_, notNumber := strconv.Atoi("x")
	add("number error", notNumber, written(`&strconv.NumError{Func: "Atoi", Num: "x", Err: strconv.ErrSyntax}`))
	add("errors", []error{errors.New("two\nlines"), missing, notNumber, os.Rename("/no/a", "/no/b"), os.NewSyscallError("read", syscall.EINTR), context.DeadlineExceeded, os.ErrDeadlineExceeded, nil})
	add("errnos", []syscall.Errno{syscall.ENOENT, 0, 9999, ^syscall.Errno(0)})
	add("errors in fields", struct {
		Err error
		err error
		Any any
	}{missing, io.EOF, io.EOF}, lacks("cannot be declared here"))

	var none map[int]int
	negative := -1
	add("panics of the runtime", []any{
		thrownBy(func() { _ = make([]int, negative) }),
		thrownBy(func() { none[0] = 0 }),
	}, lacks("runtime.plainError"))
}

func thrownBy(work func()) (thrown any) {
	defer func() { thrown = recover() }()
	work()
	return nil
}
