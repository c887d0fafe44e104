// Command cframes stops in Go code that a C function has called.
package main

// #cgo CFLAGS: -O0
// int visit(int k, int j);
// void note(int first, int *second);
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
	second := C.int(5)
	C.note(-4, &second)
	C.visit(-3, 7)
	C.other()
	runtime.KeepAlive(&wide)
}
