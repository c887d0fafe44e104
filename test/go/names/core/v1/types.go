// Package v1 shares its name with another package.
package v1

type Object struct {
	Name string
	Kind Kind
}

type Kind int

const (
	Unknown Kind = iota
	Plain
)
