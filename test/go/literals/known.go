package main

import (
	"context"
	"encoding/json"
	"go/parser"
	"go/token"
	"sync"
	"time"

	"example.com/spewtest/known"
)

type Event struct {
	At   time.Time
	Took time.Duration
}

type Date time.Time

type Guarded struct {
	sync.Mutex
	lock  sync.RWMutex
	Count int
}

type contextKey string

// list takes a package's name, as a program's own declarations may.
var list = 0

const sample = `package p

import "fmt"

type T struct{ next *T }

// F calls itself.
func F(n int) (t T) {
loop:
	for i := range n {
		if i > 1 {
			continue loop
		}
		fmt.Println(F(i), t.next)
	}
	return t
}
`

func addLibraryValues() {
	for _, c := range known.Cases() {
		if c.Lacks != "" {
			addPartial(c.Name, c.Value, c.Lacks)
		} else if !c.OnlyText {
			add(c.Name, c.Value, c.Text)
		}
	}

	// These need types of the home package, or try no entry of a library. A new library type's case
	// goes in package known.
	add("type defined as a time", Date(time.Unix(1e9, 5).UTC()), "Date(time.Date(2001, time.September, 9, 1, 46, 40, 5, time.UTC))")
	add("free locks", &Guarded{Count: 1}, "&Guarded{Count: 1}")

	ctx := context.Background()
	for _, key := range []contextKey{"user", "trace", "locale"} {
		ctx = context.WithValue(ctx, key, "value of "+string(key))
	}
	add("context", ctx)

	var document any
	must(0, json.Unmarshal([]byte(`{"id":7,"tags":["a",null,1.5,{}],"nested":{"empty":[],"ok":true,"text":"a\nb\u0000"}}`), &document))
	add("decoded JSON", document)
	add("syntax tree with scopes", must(parser.ParseFile(token.NewFileSet(), "p.go", sample, parser.ParseComments)))
	_ = list
}
