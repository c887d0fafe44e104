// Package runtime has the name of Go's own.
package runtime

import "runtime"

func Stop() {
	local := "in the user's runtime"
	runtime.Breakpoint()
	runtime.KeepAlive(local)
}
