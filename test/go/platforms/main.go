// Command platforms holds the literals and the calls that are tried on each other system.
package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"net"
	"os"
	"runtime"
	"time"

	"example.com/spewtest/rebuild"
)

var ErrGone = errors.New("gone")

type Status int

const (
	Open Status = iota
	Shipped
)

func (s Status) String() string { return fmt.Sprint("status ", int(s), " on ", runtime.GOARCH) }

type Order struct {
	Status Status
	Count  *int
	Prices map[string]float32
	Err    error
	Next   *Order
}

type Meter struct{ reading float64 }

func (m *Meter) Error() string { return fmt.Sprintf("%.2f on %s", m.reading, runtime.GOOS) }

var add = rebuild.Add

func addLiterals() {
	looped := &Order{Status: Shipped, Prices: map[string]float32{"tea": 0.1}}
	looped.Next = looped
	numbers := []int16{1, -2, 3}
	many := map[int]string{}
	for i := range 100 {
		many[i*i] = fmt.Sprint(i)
	}
	_, missing := os.Open("nope")
	add("struct", Order{Status: Shipped, Err: ErrGone}, "Order{Status: Shipped, Err: ErrGone}")
	add("cycle", looped)
	add("slices that overlap", [][]int16{numbers, numbers[1:]})
	add("limits", []any{int64(math.MinInt64), uint64(math.MaxUint64), math.Inf(-1), complex64(1 + 2i), "\xff\r\né"})
	add("map of many groups", many)
	add("time", time.Unix(1e9, 5).UTC(), "time.Date(2001, time.September, 9, 1, 46, 40, 5, time.UTC)")
	add("library values", []any{net.ParseIP("10.0.0.1"), new(big.Int).Lsh(big.NewInt(1), 70), 90 * time.Second, os.Stdout})
	add("wrapped", fmt.Errorf("reading: %w", io.EOF), `fmt.Errorf("reading: %w", io.EOF)`)
	add("missing file", missing, `&fs.PathError{Op: "open", Path: "nope", Err: syscall.ENOENT}`)
}

func main() {
	addLiterals()
	addSystemValues()
	if os.Getenv("CASES_FILE") != "" || len(rebuild.Pasted) > 0 {
		rebuild.Check()
	}
	count := 2
	order := &Order{Count: &count, Err: ErrGone}
	foreign := net.ErrWriteToConnected
	called := []any{Shipped, &Meter{1.5}}
	runtime.Breakpoint()
	afterBreakpoint()
	fmt.Fprint(io.Discard, order, foreign, called) // The program's last line.
}
