// Package unix repeats constants of syscall, as golang.org/x/sys/unix does.
package unix

import "syscall"

const (
	EACCES       = syscall.EACCES
	EBUSY        = syscall.EBUSY
	ECONNREFUSED = syscall.ECONNREFUSED
	ECONNRESET   = syscall.ECONNRESET
	EINTR        = syscall.EINTR
	EINVAL       = syscall.EINVAL
	EPIPE        = syscall.EPIPE
	ETIMEDOUT    = syscall.ETIMEDOUT
	// EOWN is not among those of syscall.
	EOWN = syscall.Errno(0x4000)
)

func Refused() error { return ECONNREFUSED }
