// Command large holds values that are too big to click through.
package main

import (
	"fmt"
	"runtime"
)

type Item struct {
	ID    int
	Name  string
	Score float64
}

type Link struct {
	N    int
	Next *Link
}

func main() {
	var items []*Item
	byName := map[string]*Item{}
	for i := 0; i < 10000; i++ {
		item := &Item{i, fmt.Sprint("item ", i), float64(i) / 4}
		items = append(items, item)
		byName[item.Name] = item
	}
	var list *Link
	for i := 0; i < 100000; i++ {
		list = &Link{i, list}
	}
	data := make([]byte, 1<<20)
	data[len(data)-1] = 'z'
	small := Item{ID: 1}
	runtime.Breakpoint()
	small.ID = 2
	runtime.Breakpoint()
	runtime.KeepAlive([]any{items, byName, list, data, small})
}
