// Package yaml has a dot in the last element of its path.
package yaml

type Node struct {
	Tag  string
	Kids []*Node
}

func Parse() {}
