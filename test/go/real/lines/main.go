// Command lines holds 10,000 structs whose fields have String methods, and 10,000 whose fields have none.
package main

import (
	"runtime"
	"strconv"

	"github.com/shopspring/decimal"
)

type Status int

// The method and its tables are as the stringer tool writes them.
const statusNames = "openpaidshipped"

var statusIndex = [...]uint8{0, 4, 8, 15}

func (s Status) String() string {
	if s < 0 || s >= Status(len(statusIndex)-1) {
		return "Status(" + strconv.FormatInt(int64(s), 10) + ")"
	}
	return statusNames[statusIndex[s]:statusIndex[s+1]]
}

type Line struct {
	Status Status
	Price  decimal.Decimal
}

type Kind int

type Item struct {
	ID   int
	Name string
	Kind Kind
}

func main() {
	lines, items := make([]Line, 10000), make([]*Item, 10000)
	for i := range lines {
		lines[i] = Line{Status(i % 3), decimal.New(int64(i*7+1), -2)}
		items[i] = &Item{i, "item " + strconv.Itoa(i), Kind(i % 3)}
	}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{lines, items})
}
