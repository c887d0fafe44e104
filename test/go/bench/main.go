// Command bench holds the values that the benchmark reads.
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

type Store struct {
	ByName map[string]*Item
	Items  []*Item
}

func newStore(count int) *Store {
	store := &Store{map[string]*Item{}, newItems(count)}
	for _, item := range store.Items {
		store.ByName[item.Name] = item
	}
	return store
}

func newItems(count int) []*Item {
	items := make([]*Item, count)
	for i := range items {
		items[i] = &Item{i, fmt.Sprint("item ", i), float64(i) / 4}
	}
	return items
}

func newList(length int) (list *Link) {
	for i := 0; i < length; i++ {
		list = &Link{i, list}
	}
	return list
}

func main() {
	items, manyItems, million := newItems(10000), newItems(100000), newItems(200000)
	edited, manyEdited := newItems(10000), newItems(100000)
	edited[5000].Name, manyEdited[50000].Name = "edited", "edited"
	byName := newStore(10000).ByName
	list, longList := newList(10000), newList(100000)
	data := make([]byte, 1<<20)
	for i := range data {
		data[i] = byte(i * 7)
	}
	small, thousand, short := Item{1, "small", 0.5}, items[:1000], items[:200]
	store, huge := newStore(400000), make([]Link, 10000000)
	for i := range huge {
		huge[i].N = i
	}
	hundred := huge[:100]
	runtime.Breakpoint()
	runtime.KeepAlive([]any{items, manyItems, edited, manyEdited, million, byName, list, longList, data, small, thousand, short, store, huge, hundred})
}
