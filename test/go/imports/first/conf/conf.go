// Package conf has the name of two others.
package conf

type T struct{ First int }

var V, Greeting, OnlyFirst = "first", "first", 1

func Use() []any { return []any{&V, &Greeting, &OnlyFirst, T{}} }
