//go:build unix

// Command edges holds slices that were made with unsafe.
package main

import (
	"runtime"
	"syscall"
	"unsafe"
)

type header struct {
	data             unsafe.Pointer
	length, capacity int
}

// mapped gives a slice of zeros between two ones, which runs on into a page that is not mapped.
func mapped(pages int) []byte {
	page := syscall.Getpagesize()
	size := pages * page
	all, err := syscall.Mmap(-1, 0, size+2*page, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		panic(err)
	}
	all[0], all[size/2] = 1, 1
	holes = append(holes, uintptr(unsafe.Pointer(&all[size])))
	return all[:size+100]
}

var holes []uintptr

func main() {
	text, numbers := "8 bytes!", [3]int{1, 2, 3}
	uncapped := *(*[]byte)(unsafe.Pointer(&header{unsafe.Pointer(unsafe.StringData(text)), 8, 0}))
	short := *(*[]int)(unsafe.Pointer(&header{unsafe.Pointer(&numbers), 3, 1}))
	small, large := mapped(3), mapped(256)
	// The holes are made last, so that nothing else is mapped there.
	for _, hole := range holes {
		syscall.Syscall(syscall.SYS_MUNMAP, hole, uintptr(syscall.Getpagesize()), 0)
	}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{uncapped, short, small, large})
}
