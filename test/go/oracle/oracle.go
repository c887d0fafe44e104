// Package oracle prints values with the real libraries, for Spew's text to be compared with.
package oracle

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"time"
)

// A Case is one value. If its type is an interface, the debugger reads it through Ptr.
type Case struct {
	Name  string
	Value any
	Ptr   any
	Traits
}

// Traits say where a library cannot be taken as it is.
type Traits struct {
	// Unordered marks map keys that some libraries print in random order.
	Unordered bool
	// Endless marks a loop without a pointer, which no library is asked about.
	Endless bool
	// OwnMethods marks a method that is not of a well-known type, so its source has to be evaluated.
	OwnMethods bool
	// UsesClock marks a method whose text depends on the time, which Spew declines to evaluate.
	UsesClock bool
	// Opaque marks a well-known type that has such methods within it.
	Opaque bool
	// Only is a pattern for the names of the variants that are worth running on a large value.
	Only string
}

func New(name string, value any, traits ...Traits) Case {
	c := Case{Name: name, Value: value}
	for _, t := range traits {
		c.Traits = t
	}
	return c
}

// A Variant is a library with some options, and the settings of Spew that stand for them.
type Variant struct {
	Name     string
	Settings map[string]any
	// AnyOrder says that map entries come in random order.
	AnyOrder bool
	// OrdersAll says that keys of every kind are sorted.
	OrdersAll bool
	// Calls says that the library calls methods.
	Calls bool
	Print func(any) string `json:"-"`
}

var Variants []Variant

// Printed holds the values of the cases that have a text, so that they can be read all at once.
var Printed []any

type printed struct {
	Name   string
	HasPtr bool
	Traits
	// Texts are bytes, since they need not be UTF-8. A library that panics gives none.
	Texts map[string][]byte
}

// Write saves what each variant prints for each case, in the file that ORACLE_FILE names. On a slow
// machine, ORACLE_VARIANTS is a pattern for the variants to run, and ORACLE_OMIT for cases to omit.
func Write(cases []Case) {
	var report struct {
		Variants []Variant
		Cases    []printed
	}
	wanted := regexp.MustCompile(os.Getenv("ORACLE_VARIANTS"))
	for _, variant := range Variants {
		if wanted.MatchString(variant.Name) {
			report.Variants = append(report.Variants, variant)
		}
	}
	omitted := regexp.MustCompile(os.Getenv("ORACLE_OMIT"))
	for _, c := range cases {
		p := printed{c.Name, c.Ptr != nil, c.Traits, map[string][]byte{}}
		for _, variant := range report.Variants {
			if !c.Endless && omitted.FindString(c.Name) == "" && regexp.MustCompile(c.Only).MatchString(variant.Name) {
				p.add(variant, c.Value)
			}
		}
		report.Cases = append(report.Cases, p)
		if len(p.Texts) > 0 {
			Printed = append(Printed, c.Value)
		}
	}
	data, err := json.Marshal(report)
	if err == nil {
		err = os.WriteFile(os.Getenv("ORACLE_FILE"), data, 0o600)
	}
	if err != nil {
		panic(fmt.Sprint("oracle: ", err))
	}
}

func (p printed) add(variant Variant, value any) {
	defer func() { _ = recover() }()
	// A library that does not end would take all of the machine's memory.
	defer time.AfterFunc(10*time.Second, func() { panic(variant.Name + " does not end on " + p.Name) }).Stop()
	p.Texts[variant.Name] = []byte(variant.Print(value))
}
