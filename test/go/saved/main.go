// This program holds a value of each kind that a .spew file can. test/saved/version-1.spew was saved from it.
package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"example.com/spewtest/saved/label"
)

type Level uint8

const (
	Low Level = iota
	High
)

func (l Level) String() string { return [...]string{"low", "high"}[l] }

type Cents struct{ N int }

func (c *Cents) MarshalJSON() ([]byte, error) { return fmt.Appendf(nil, `"%d ct"`, c.N), nil }

type Clock struct{ Zone string }

func (Clock) String() string { return time.Now().String() }

type Pair[T any] struct{ A, B T }

type key string

type Sample struct {
	Round    int
	Huge     uint64
	Least    int64
	Floats   []float64
	Complex  complex64
	Text     string
	Bytes    []byte
	Levels   []Level
	Level    Level
	Broken   Level
	Price    *Cents `json:"price"`
	Clock    Clock
	Label    label.Label
	Tone     label.Tone
	When     time.Time
	Errs     []error
	Grid     [2][2]bool
	Index    map[Pair[string]]any
	Self     *Sample
	Password string
	Queue    <-chan int             `json:"-"`
	Hook     func(...int) error     `json:"-"`
	Raw      unsafe.Pointer         `json:"-"`
	Ctx      context.Context        `json:"-"`
	Held     atomic.Pointer[string] `json:"-"`
	Local    any
}

func main() {
	type local struct{ N int }
	queue := make(chan int, 3)
	queue <- 4
	held := "held"
	sample := &Sample{
		Huge: math.MaxUint64, Least: math.MinInt64, Complex: 1 - 2i,
		Floats: []float64{0.1, math.Copysign(0, -1), math.Inf(1), math.NaN()},
		Text:   "é\xff\n", Bytes: []byte{0, 1, 255}, Levels: []Level{High, Low}, Broken: 9,
		Price: &Cents{250}, Label: label.Parse("fragile"), Tone: label.Loud,
		When:  time.Date(2025, 3, 1, 12, 0, 0, 0, time.UTC),
		Errs:  []error{io.EOF, fmt.Errorf("reading: %w", syscall.ENOENT), nil},
		Index: map[Pair[string]]any{{"a", "b"}: 1.5}, Password: "hunter2",
		Queue: queue, Hook: func(...int) error { return fmt.Errorf("%s", held) }, Raw: unsafe.Pointer(&held),
		Ctx: context.WithValue(context.Background(), key("user"), "u-7"), Local: local{1},
	}
	sample.Self = sample
	sample.Held.Store(&held)
	for round := range 2 {
		sample.Round, sample.Level = round, Level(round)
		fmt.Println(sample.Level, sample.Label)
	}
}
