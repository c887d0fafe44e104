// Package names hands out values whose types its callers cannot name.
package names

import "example.com/spewtest/names/internal/walled"

func Walled() any { return &walled.Garden{Size: 1} }

type failure struct{ code int }

func (failure) Error() string { return "failed" }

func PrivateError() error { return failure{1} }
