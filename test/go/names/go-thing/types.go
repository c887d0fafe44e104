// Package thing is not named as its folder is.
package thing

type Box[T any] struct{ Item T }

type Secret struct {
	Open   int
	hidden string
}

func NewSecret(open int, hidden string) Secret { return Secret{open, hidden} }

type private struct{ N int }

func Private(n int) any { return private{n} }
