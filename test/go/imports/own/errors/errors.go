// Package errors has a variable that the standard one has too.
package errors

var ErrUnsupported = "own"
