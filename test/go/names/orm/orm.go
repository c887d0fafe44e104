// Package orm declares sentinel errors in each of the ways that libraries do.
package orm

import (
	"errors"
	"fmt"

	"example.com/spewtest/names/orm/logger"
)

type Error struct{ Code int }

func (e *Error) Error() string { return fmt.Sprint("orm error ", e.Code) }
func (e *Error) Timeout() bool { return false }

type closed struct{ reason string }

func (c closed) Error() string { return c.reason }

type Wrapper struct{ Err error }

type Timeout interface{ Timeout() bool }

var (
	ErrRecordNotFound         = logger.ErrRecordNotFound
	ErrInvalid                = errors.New("invalid")
	ErrInvalidField           = fmt.Errorf("%w: field", ErrInvalid)
	ErrLocked                 = &Error{1}
	ErrBusy           error   = &Error{2}
	ErrClosed         error   = closed{"closed"}
	ErrSlow           Timeout = &Error{3}
	// These hold errors, but are no sentinels.
	ErrWrapper = Wrapper{errors.New("wrapped")}
	LastError  error
	errPrivate = errors.New("private")
)

func Private() error { return errPrivate }
