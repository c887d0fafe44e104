// Command methods holds values whose methods are really called.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"time"

	"example.com/spewtest/oracle"
)

type ID [16]byte

func (id ID) String() string { return fmt.Sprintf("id-%x", id[:2]) }

type Level int

func (l Level) String() string               { return fmt.Sprint("level ", int(l)) }
func (l Level) GoString() string             { return fmt.Sprint("Level(", int(l), ")") }
func (l Level) MarshalText() ([]byte, error) { return []byte("L\xff"), nil }

type Account struct {
	Name     string
	Password string
	Level    Level
}

func (a *Account) String() string { return a.Name + "/" + a.Password + "\n" }
func (a Account) Summary() string { return "summary of " + a.Name }

type Failure struct{ Code int }

func (f Failure) Error() string  { return fmt.Sprint("failure ", f.Code) }
func (f Failure) String() string { return "not this one" }

type Refuses struct{ N int }

func (Refuses) MarshalText() ([]byte, error) { return nil, errors.New("no") }

type Promoted struct{ Failure }

type Other struct{ N int }

func (Other) String() int { panic("a method of another signature must not be called") }

type Panics struct{ P *int }

func (p Panics) String() string {
	if p.P == nil {
		return fmt.Sprint(*p.P)
	}
	panic("on purpose")
}

type Long struct{ N int }

func (l Long) String() string { return strings.Repeat("x", l.N) }

type Counter struct{ Calls int }

func (c *Counter) String() string { c.Calls++; return fmt.Sprint("call ", c.Calls) }

type Stuck struct{ N int }

func (Stuck) String() string { time.Sleep(time.Hour); return "" }

type Stops struct{ N int }

func (Stops) String() string {
	return "stopped" // inside a method
}

var (
	cases   []oracle.Case
	account = &Account{"ann", "pw", 1}
	counter = &Counter{}
	stuck   = Stuck{1}
	stops   = Stops{1}
	long    = []Long{{1024}, {1025}}
	levels  = []Level{1, 2, 3}
)

func main() {
	cases = []oracle.Case{
		oracle.New("array with a String method", ID{0xab, 0xcd}),
		oracle.New("in lists and maps", map[Level][]Level{2: {1}, 1: nil}),
		oracle.New("pointer receiver", account),
		oracle.New("pointer receiver with no address", map[string]Account{"a": *account}),
		oracle.New("Error before String", struct{ E error }{Failure{3}}),
		oracle.New("unexported field", struct{ level Level }{4}),
		oracle.New("MarshalText that fails", Refuses{1}),
		oracle.New("promoted method", Promoted{Failure{5}}),
		oracle.New("another signature", Other{1}),
		oracle.New("keys by their text", map[Failure]int{{10}: 1, {9}: 2}, oracle.Traits{Only: "^(spew|v) methods$"}),
		oracle.New("panics", []Panics{{}, {new(int)}}, oracle.Traits{Only: "^(spew|v) methods$"}),
		oracle.New("beside well-known types", []any{time.Second, Level(1)}),
	}
	if os.Getenv("ORACLE_FILE") != "" {
		oracle.Write(cases)
	}
	runtime.KeepAlive([]any{counter, stuck, stops, long, levels, account.Summary(), Other.String})
	local := Level(7)
	top()
	runtime.KeepAlive(local)
}

func top() {
	local := Level(8)
	runtime.Breakpoint()
	runtime.KeepAlive(local)
}
