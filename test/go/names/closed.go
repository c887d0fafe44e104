package names

import (
	"fmt"
	"math/big"

	"example.com/spewtest/names/internal/walled"
)

// Other packages can use these types by their aliases, which a running program does not know.
type (
	Garden = walled.Garden
	Tags   = tags
	Hue    = hue
)

type (
	tags    []string
	weights map[string]int
	point   struct{ X, Y int }
	hue     int
)

const Teal hue = 1

func (hue) String() string { return "teal" }

// Open has exported fields of private types.
type Open struct {
	Tags    tags
	Weights weights
	At      point
	Hue     hue
}

type Path []point

type Options struct {
	Limits struct {
		Max  int
		used int
	}
}

func NewOptions() Options {
	var options Options
	options.Limits.Max, options.Limits.used = 1, 2
	return options
}

// Row has the name of the type in LocalRow.
type Row struct{ Other string }

func LocalRow() any {
	type Row struct{ N int }
	return Row{1}
}

func LocalRefs() any {
	type Ref *int
	return []Ref{nil}
}

// Decimal is laid out as that of github.com/shopspring/decimal is.
type Decimal struct {
	value *big.Int
	exp   int32
}

func NewDecimal(value int64, exp int32) Decimal { return Decimal{big.NewInt(value), exp} }

// Traced prints more than its Error method gives, and heeds no precision.
type Traced struct{ Text string }

func (t *Traced) Error() string              { return t.Text }
func (t *Traced) Format(s fmt.State, _ rune) { fmt.Fprint(s, "traced: ", t.Text) }
