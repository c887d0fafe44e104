package main

import (
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

var (
	missingFile, missingFolder, refusedDial error

	// Go has the texts of invented errors itself, and asks Windows for all others.
	invented  = []error{syscall.E2BIG, syscall.EADDRINUSE, syscall.EINVAL, syscall.EWINDOWS}
	ofWindows = []syscall.Errno{0, syscall.ERROR_ACCESS_DENIED, 32, 1113, 9999, syscall.EWINDOWS + 1}

	localTimes []time.Time

	// goTexts holds what Go prints for the variable of each name.
	goTexts = map[string]string{}
)

func addSystemValues() {
	_, missingFile = os.Open("nope")
	_, missingFolder = os.Open(`no\such`)
	refusedDial = dialClosedPort()
	for _, unix := range []int64{1e9, 1.7e9, 1635640200, 1635643800, -5e9, 9e9} {
		localTimes = append(localTimes, time.Unix(unix, 0))
	}
	add("local times", localTimes)
	add("missing folder", errors.Unwrap(missingFolder), "syscall.ERROR_PATH_NOT_FOUND")
	add("invented error", syscall.EINVAL, "syscall.EINVAL")
	add("error with a constant", syscall.ERROR_ACCESS_DENIED, "syscall.ERROR_ACCESS_DENIED")
	add("error with an internal constant", syscall.Errno(32), "syscall.Errno(32)")
	add("error with no constant", refusedDial, `&os.SyscallError{Syscall: "connectex", Err: syscall.Errno(10061)}`)
	add("sentinel with a text of its own", exec.ErrNotFound, "exec.ErrNotFound")
	goTexts["invented"] = fmt.Sprint(invented)
	goTexts["ofWindows"] = fmt.Sprint(ofWindows)
	goTexts["localTimes"] = fmt.Sprint(localTimes)
}

func dialClosedPort() error {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(err)
	}
	listener.Close()
	_, err = net.Dial("tcp", listener.Addr().String())
	return err.(*net.OpError).Err
}

// afterBreakpoint has Go ask Windows for the text of a missing file, which Go then keeps.
func afterBreakpoint() {
	goTexts["missingFile"] = missingFile.Error()
	runtime.Breakpoint()
	fmt.Fprint(io.Discard, missingFolder, refusedDial)
}
