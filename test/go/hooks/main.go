// Command hooks holds closures, channels and callbacks of the kinds that libraries keep. With no argument
// it stops. With a number it prints the answer to that question, from a file that the test generates.
package main

import (
	"context"
	"flag"
	"fmt"
	"iter"
	"log/slog"
	"maps"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"text/template"
	"time"
	"unsafe"
)

type ID int
type IDs []ID
type Login struct{ Name, Password string }

type Box[T any] struct{ value T }

func (b *Box[T]) Get() T           { return b.value }
func (b Box[T]) Kind() string      { return fmt.Sprintf("%T", b.value) }
func (b *Box[T]) Getter() func() T { return func() T { return b.value } }
func (b *Box[T]) Bound() func() T  { return b.Get }

func (b *Box[T]) BoundByValue() func() string { return b.Kind }
func (b *Box[T]) Printer() func() string      { return func() string { return fmt.Sprint(b.value) } }

func same[T any](value T) T { return value }

func sameOrFixed[T any](value T) (func(T) T, func(T) T) {
	return same[T], func(T) T { return value }
}

//go:noinline
func describe[T any](password T) func() string {
	list := []T{password}
	return func() string { return fmt.Sprintf("%T %v", password, list) }
}

// Both of these may have arguments of one shape.
func pair[A, B any](a A, b B) func() string {
	return func() string { return fmt.Sprintf("%T %T", a, b) }
}

func pairOfCopies[A, B any](a A, b B) func() string {
	first, second := a, b
	return func() string { return fmt.Sprintf("%T %T", first, second) }
}

const never = false

func afterDroppedCode() (first, second func() int) {
	if never {
		first = func() int { return 0 }
	}
	return func() int { return 1 }, func() int { return 2 }
}

type memoryHandler struct {
	slog.Handler
	lines     *[]string
	wantsTime bool
}

func (memoryHandler) Enabled(context.Context, slog.Level) bool { return true }

func (h memoryHandler) Handle(_ context.Context, record slog.Record) error {
	line := record.Message
	if h.wantsTime {
		line += record.Time.String()
	}
	record.Clone().Attrs(func(attr slog.Attr) bool { line += " " + attr.String(); return true })
	*h.lines = append(*h.lines, line)
	return nil
}

// privateField reads a field as go-cmp does.
func privateField(pointer any, index int) any {
	value := reflect.ValueOf(pointer).Elem()
	field := value.Type().Field(index)
	return reflect.NewAt(field.Type, unsafe.Pointer(uintptr(unsafe.Pointer(value.UnsafeAddr()))+field.Offset)).Elem().Interface()
}

type Hooks struct {
	Described, OfMap, OfLogin, Pair, Copies, Kind func() string
	Values                                        iter.Seq[ID]
	Keys                                          iter.Seq[string]
	Words                                         iter.Seq[string]
	Lazy, Getter, Bound, Method                   func() ID
	Instance, Same, Fixed                         func(ID) ID
	First, Second, Sure, Doubtful                 func() int
	Nested                                        func() func() int
	Local                                         func() any
	Page                                          *template.Template
	Flags                                         *flag.FlagSet
	Port                                          int
	Log, TimedLog                                 *slog.Logger
	Lines                                         []string
	Queue                                         chan *ID
	Queued                                        *ID
	Start                                         time.Time
}

var loaded = sync.OnceValues(func() (ID, error) { return 7, nil })
var number, word = func() int { return 1 }, func() string { return "two" }

func newHooks() *Hooks {
	type item struct{ N int }
	box, own := &Box[ID]{5}, &item{4}
	h := &Hooks{Start: time.Unix(1e9, 0), Queue: make(chan *ID, 3), Queued: new(ID)}
	h.Described, h.OfMap = describe(ID(3)), describe(map[string][]error{"a": {os.ErrExist}})
	h.OfLogin = (&Box[Login]{Login{"ann", "hunter2"}}).Printer()
	h.Pair, h.Copies = pair(ID(1), 2), pairOfCopies(ID(1), 2)
	h.Values, h.Keys = slices.Values(IDs{1, 2}), maps.Keys(map[string]ID{"a": 1, "b": 2})
	h.Words = strings.SplitSeq("a,b", ",")
	h.Lazy = sync.OnceValue(func() ID { return box.value + 1 })
	h.Getter, h.Bound, h.Kind, h.Method = box.Getter(), box.Bound(), box.BoundByValue(), box.Get
	h.Instance = same[ID]
	h.Same, h.Fixed = sameOrFixed(ID(9))
	h.First, h.Second = func() int { return 1 }, func() int { return 2 }
	h.Nested = func() func() int { return func() int { return 3 } }
	h.Local = func() any { return item{own.N + 1} }
	h.Sure, h.Doubtful = afterDroppedCode()
	h.Page = template.Must(template.New("page").Funcs(template.FuncMap{
		"add":  func(n int) int { return n + own.N },
		"most": slices.Max[[]int],
		"get":  box.Get,
	}).Parse(`{{most . | add}} {{get}}`))
	h.Flags = flag.NewFlagSet("hooks", flag.ContinueOnError)
	h.Flags.IntVar(&h.Port, "port", 80, "")
	h.Log = slog.New(memoryHandler{lines: &h.Lines})
	h.TimedLog = slog.New(memoryHandler{lines: &h.Lines, wantsTime: true})
	h.Queue <- h.Queued
	loaded()
	return h
}

var (
	h         = newHooks()
	questions []func() any
)

func main() {
	if len(os.Args) == 1 {
		runtime.Breakpoint()
		return
	}
	index, _ := strconv.Atoi(os.Args[1])
	fmt.Print(questions[index]())
}
