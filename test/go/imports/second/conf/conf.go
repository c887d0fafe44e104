// Package conf has the name of two others.
package conf

const (
	Greeting = "second"
	Limit    = 2
)

type T struct{ Second int }

var (
	V    = "second"
	Nil  *T
	None error
	List = []T{{2}}
)

func Use() []any { return []any{&V, &Nil, &None, &List} }
