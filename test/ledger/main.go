// Command ledger holds what the editor tests search, follow and compare.
package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
)

type Entry struct {
	ID   int
	Note string
	Book *Book
}

type Book struct {
	Owner   string
	Entries []*Entry
	Totals  map[string]int
	Sum     int
}

func newBook(entries int) *Book {
	book := &Book{Owner: "ann", Totals: map[string]int{"rent": 1, "tea": 2}}
	for id := 0; id < entries; id++ {
		book.Entries = append(book.Entries, &Entry{id, fmt.Sprint("note ", id), book})
	}
	return book
}

// samples is too long to be read for one first screen.
var samples = make([]int, 5000)

func tally(book *Book) {
	for round := 1; round <= 3; round++ {
		book.Sum += round
		samples[0], samples[len(samples)-1] = -round, -round
		book.Totals["tea"] *= 10
		book.Entries = append([]*Entry{{ID: -round, Note: "new"}}, book.Entries...)
		runtime.Breakpoint()
	}
}

func elsewhere() {
	runtime.Breakpoint()
}

func main() {
	for i := range samples {
		samples[i] = i
	}
book := newBook(40)
	first := book.Entries[0]
	twin := newBook(40)
	twin.Entries[30].Note = "altered"
	deep := map[string]map[string]map[string]map[string]string{}
	for i := 0; i < 300; i++ {
		deep[fmt.Sprint("k", i)] = map[string]map[string]map[string]string{"b": {"c": {"d": "hay"}}}
	}
	deep["k217"]["b"]["c"]["d"] = "Needle"
	deep["k9"]["b"]["c"]["d"] = "needle"
	tarpit := strings.Repeat("a", 60) + "!"
	payload := []byte(`{"id":12345678901234567890,"tags":["x"]}`)
	text := "<b>bold</b> [x](command:workbench.action.closeWindow) $(bug) \x1b[2J"
	hostile := map[string]string{text: text}
	plain := map[string]string{}
	process := struct{ Owner, ID any }{"ann", os.Getpid()}
	runtime.Breakpoint()
	tally(book)
	runtime.Breakpoint()
	done := make(chan bool)
	go func() { elsewhere(); done <- true }()
	<-done
	triangle(2)
	crowded()
	runtime.KeepAlive([]any{book, first, twin, deep, tarpit, payload, hostile, plain, process})
}
