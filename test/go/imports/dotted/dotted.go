// Package dotted is imported with a dot.
package dotted

var Dotted = struct{ N int }{5}
