// Command bigheap holds a large heap for the benchmark. Its arguments are the heap's shape and its number of structs.
package main

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
)

// The bytes lie within the struct, so they are in spans with pointers and have to be fetched.
type Record struct {
	Name string
	Data [256]byte
}

type Link struct {
	Next *Link
	N    int
}

var (
	byName  map[string]*Record
	inOrder []*Record
	list    *Link
)

func newRecord(n int) *Record {
	return &Record{Name: fmt.Sprintf("record %070d", n)}
}

func main() {
	shape := os.Args[1]
	count, _ := strconv.Atoi(os.Args[2])
	byName = map[string]*Record{}
	var one any
	for n := 0; n < count; n++ {
		switch shape {
		case "map":
			record := newRecord(n)
			byName[record.Name], one = record, record
		case "slice":
			record := newRecord(n)
			inOrder, one = append(inOrder, record), record
		case "list":
			if list = (&Link{list, n}); n == 0 {
				one = list
			}
		}
	}
	runtime.GC()
	runtime.Breakpoint()
	runtime.KeepAlive(one)
}
