// Package hidden can be imported by library.
package hidden

type Item struct{ N int }
