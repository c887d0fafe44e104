// Command dropped has a method that nothing calls, so the linker drops it.
package main

import "runtime"

type Unused struct{ N int }

func (Unused) GoString() string { return "never linked" }

var kept any

func main() {
	value := &Unused{1}
	kept = value
	runtime.Breakpoint()
	runtime.KeepAlive(value)
}
