package main

import (
	"context"
	"image"
	"reflect"

	"example.com/spewtest/known"
	"example.com/spewtest/oracle"
)

type contextKey string

// unknown marks a value with a method whose source has to be evaluated.
var unknown = oracle.Traits{OwnMethods: true}

func addLibraryValues() {
	for _, c := range known.Cases() {
		if !c.OnlyLiteral {
			add(c.Name, c.Value, c.Traits)
		}
	}

	// These try the printers, and no entry of a library. A new library type's case goes in package known.
	add("reflect kind", reflect.Map, unknown)
	add("for a formatter", map[string]any{"a": image.Point{1, 2}, "b": []*image.Point{{3, 4}}}, unknown)
	add("protobuf leftovers", struct{ Name, XXX_sizecache string }{"n", "x"})
	ctx := context.Background()
	for _, key := range []contextKey{"user", "trace", "locale"} {
		ctx = context.WithValue(ctx, key, "value of "+string(key))
	}
	add("context", ctx, unknown)
}
