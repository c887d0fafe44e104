// Panics in the way that its argument names.
package main

import (
	"errors"
	"fmt"
	"os"
	"sort"
	"strings"
)

type login struct{ User, Password string }

func index(at int) int {
	prices := []int{1, 2, 3}
	return prices[at] // index
}

func deferring(at int, deferred func()) {
	defer deferred()
	index(at)
}

func main() {
	way := os.Args[1]
	for turn := 0; turn < 2; turn++ {
		fmt.Fprint(os.Stderr, "") // turn
	}
	switch way {
	case "index":
		index(3)
	case "goroutine":
		go index(4)
		select {}
	case "library":
		count := -1
		fmt.Println(strings.Repeat("x", count)) // library
	case "callback":
		sort.Slice([]int{2, 1}, func(a, b int) bool { return index(5) > 0 })
	case "again":
		deferring(6, func() {
			at := fmt.Sprint("wrapped: ", recover())
			panic(errors.New(at)) // again
		})
	case "handler":
		deferring(7, func() {
			var counts map[string]int
			at := fmt.Sprint(recover() != nil)
			counts[at]++ // handler
		})
	case "struct":
		at := login{"ann", "hunter2"}
		panic(at) // struct
	case "labelled":
		at := 8
		panic(fmt.Errorf("%d: password=hunter2", at))
	}
	fmt.Println(way) // end
}
