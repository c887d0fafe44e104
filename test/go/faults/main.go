// Command faults holds values that point where nothing is.
package main

import (
	"runtime"
	"runtime/debug"
	"unsafe"
)

type Mixed struct {
	Before  string
	Pointer *int
	Far     *int
	Text    string
	List    []int
	Absurd  []int
	Map     map[int]int
	Any     any
	Chan    chan int
	Func    func()
	After   int
}

func overwrite[T any](field *T, words ...uint64) {
	copy(unsafe.Slice((*uint64)(unsafe.Pointer(field)), len(words)), words)
}

func main() {
	// The collector would trip over these pointers.
	debug.SetGCPercent(-1)
	const wild = 0x7000_0000_0000 >> 1
	mixed := &Mixed{Before: "fine", After: 7}
	overwrite(&mixed.Pointer, wild)
	overwrite(&mixed.Far, 0xdead_beef_dead_beef)
	overwrite(&mixed.Text, wild, 5)
	overwrite(&mixed.List, wild, 2, 2)
	overwrite(&mixed.Absurd, wild, 1<<63, 3)
	overwrite(&mixed.Map, wild)
	overwrite(&mixed.Any, wild, wild)
	overwrite(&mixed.Chan, wild)
	overwrite(&mixed.Func, wild)
	runtime.Breakpoint()
	runtime.KeepAlive(mixed)
}
