// Package conf has names for another package to qualify.
package conf

type Word string
type Level int

const (
	Low Level = iota
	High
)
const Max = 10

var Limit = 0.3
var Names = []string{"a", "b"}
