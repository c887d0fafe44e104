// Package rand has a major version in its path.
package rand

type Source struct{ Seed uint64 }
