// Package user imports library, which therefore cannot import it.
package user

import "example.com/spewtest/library"

type Account struct{ Store *library.Store }
