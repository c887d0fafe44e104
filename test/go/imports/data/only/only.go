// Package only has no code.
package only

var V = "only"
