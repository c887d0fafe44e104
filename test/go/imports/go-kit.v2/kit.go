// Package kit has a dot in the last element of its path.
package kit

var V = "kit"
