// Command cframes stops in Go code that a C function has called.
package main

// #cgo CFLAGS: -O0
// int visit(int k, int j);
// int other(void);
import "C"

import "runtime"

var wide = -1 << 40

//export back
func back(fromC C.int) {
	k := int(fromC) << 40
	runtime.Breakpoint()
	runtime.KeepAlive(k)
}

func main() {
	C.visit(-3, 7)
	C.other()
	runtime.KeepAlive(&wide)
}
