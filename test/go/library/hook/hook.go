// Package hook imports the home package, and is seen there only as a function.
package hook

import "example.com/spewtest/library"

func Open() { _ = library.Store{} }
