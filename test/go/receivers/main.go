// Command receivers has a method on each kind of type, and names that occur in Delve's messages.
package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"

	"example.com/spewtest/oracle"
	own "example.com/spewtest/receivers/runtime"
)

type (
	Colour    string
	Shout     string
	Problem   string
	Words     []string
	Blob      []byte
	Stack     []int
	Problems  []error
	Table     map[string]int
	Ch        chan int
	PointedCh chan int
	Fn        func() string
	Ratio     float64
	Flag      bool
	Wave      complex128
	Pair      [2]string
	Wrapped   struct{ Colour }
	Behind    struct {
		*Shout
		N int
	}
	Boxed      struct{ fmt.Stringer }
	Box[T any] struct{ Item T }
)

func (c Colour) String() string     { return "colour " + string(c) }
func (s *Shout) String() string     { return strings.ToUpper(string(*s)) }
func (p Problem) Error() string     { return "problem " + string(p) }
func (w Words) String() string      { return strings.Join(w, "+") }
func (b Blob) String() string       { return fmt.Sprintf("blob %x", []byte(b)) }
func (s *Stack) String() string     { return fmt.Sprint("depth ", len(*s)) }
func (p Problems) Error() string    { return fmt.Sprint(len(p), " problems") }
func (t Table) String() string      { return fmt.Sprint(len(t), " rows") }
func (c Ch) String() string         { return fmt.Sprint("room for ", cap(c)) }
func (c *PointedCh) String() string { return fmt.Sprint("room for ", cap(*c)) }
func (f Fn) String() string         { return "gives " + f() }
func (r Ratio) String() string      { return fmt.Sprint(float64(r)*100, "%") }
func (f Flag) String() string       { return fmt.Sprint("flag ", bool(f)) }
func (w Wave) String() string       { return fmt.Sprint("wave ", real(w)) }
func (p Pair) String() string       { return p[0] + "&" + p[1] }
func (b Box[T]) String() string     { return fmt.Sprint("box of ", b.Item) }

// Delve refuses to pass a pointer to the stack, and names its type.
type (
	score   struct{ N *int }
	record  struct{ N *int }
	topmost struct{ N *int }
)

func (s score) String() string   { return fmt.Sprint(*s.N) }
func (r record) String() string  { return fmt.Sprint(*r.N) }
func (t topmost) String() string { return fmt.Sprint(*t.N) }

// Silent fails with a nil pointer, which is not a nil error.
type Silent struct{ N int }
type nothing struct{}

func (*nothing) Error() string              { return "nothing" }
func (Silent) MarshalText() ([]byte, error) { return []byte("no"), (*nothing)(nil) }

var (
	cases  []oracle.Case
	colour = Colour("red")
	ch     = make(Ch)
	silent = Silent{1}
	box    = Box[int]{7}
	kept   []any
)

func spewed(name string, value any) oracle.Case {
	return oracle.New(name, value, oracle.Traits{Only: "^(spew|v) methods$"})
}

func main() {
	shout, pointed, word := Shout("hey"), make(PointedCh, 4), "a word"
	cases = []oracle.Case{
		spewed("string", []Colour{"red", ""}),
		spewed("string with a pointer receiver", &shout),
		spewed("string with Error", struct{ E error }{Problem("x")}),
		spewed("slice", []Words{{"a", "b"}, {}}),
		spewed("bytes", Blob{1, 2}),
		spewed("slice with a pointer receiver", &Stack{1, 2}),
		spewed("slice with Error", Problems{Problem("y")}),
		spewed("map", []Table{{"a": 1}}),
		spewed("channel", []Ch{make(Ch, 3)}),
		spewed("channel with a pointer receiver", &pointed),
		spewed("functions", []Fn{func() string { return "plain" }, func() string { return word }}),
		spewed("numbers", []any{Ratio(0.5), Flag(true), Wave(2i + 1)}),
		spewed("array of strings", Pair{"a", "b"}),
		spewed("embedded", []any{Wrapped{"blue"}, Behind{&shout, 1}, Boxed{Colour("green")}}),
	}
	if os.Getenv("ORACLE_FILE") != "" {
		oracle.Write(cases)
	}
	kept = []any{colour, ch, silent, box, score{}, record{}, topmost{}}
	n := 1
	a, b, c := score{&n}, record{&n}, topmost{&n}
	runtime.Breakpoint()
	n = *a.N + *b.N + *c.N
	own.Stop()
}
