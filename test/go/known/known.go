// Package known lists values of the library types that Spew knows. Each case feeds two programs:
// conformance compares its texts with the real methods', and literals compiles its literal.
//
// It is built with Go 1.19 too, so what needs a later Go is in recent.go.
package known

import "example.com/spewtest/oracle"

// A Case is one value, and what is expected of it beyond the same texts and an equal copy.
type Case struct {
	Name  string
	Value any
	oracle.Traits
	// Text is the literal that a person would write, if the test insists on one.
	Text string
	// Lacks is what a literal that cannot be whole has to say.
	Lacks string
	// OnlyLiteral keeps a case from the printers, for which it is too large or too tangled.
	OnlyLiteral bool
	// OnlyText keeps a case from the literals.
	OnlyText bool
}

var cases []Case

// Cases makes the list. A program calls it once.
func Cases() []Case {
	addTimes()
	addNetworks()
	addBigNumbers()
	addErrors()
	addBuffers()
	addContexts()
	addOthers()
	addHolders()
	return cases
}

type option func(*Case)

func add(name string, value any, options ...option) {
	c := Case{Name: name, Value: value}
	for _, apply := range options {
		apply(&c)
	}
	cases = append(cases, c)
}

// These options set the fields of a Case and of its oracle.Traits, which say what they mean.

func written(text string) option { return func(c *Case) { c.Text = text } }
func lacks(what string) option   { return func(c *Case) { c.Lacks = what } }
func only(pattern string) option { return func(c *Case) { c.Only = pattern } }
func ownMethods(c *Case)         { c.OwnMethods = true }
func onlyLiteral(c *Case)        { c.OnlyLiteral = true }

func onlyText(c *Case)  { c.OnlyText = true }
func usesClock(c *Case) { c.UsesClock = true }
func opaque(c *Case)    { c.Opaque = true }
func unordered(c *Case) { c.Unordered = true }

func ptr[T any](value T) *T { return &value }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
