package main

import (
	"encoding"
	"fmt"
	"maps"
)

// A Result says how a real method ended: with a "text", an "error", a "panic" or "never".
type Result struct {
	Method, Outcome string
	Text            []byte
}

type method struct {
	name string
	// bind gives nil for a value that lacks the method.
	bind func(value any) func() ([]byte, error)
}

var methods = []method{
	textMethod("String", fmt.Stringer.String),
	textMethod("Error", error.Error),
	textMethod("GoString", fmt.GoStringer.GoString),
	{"MarshalText", func(value any) func() ([]byte, error) {
		if marshaler, ok := value.(encoding.TextMarshaler); ok {
			return marshaler.MarshalText
		}
		return nil
	}},
}

func textMethod[I any](name string, call func(I) string) method {
	return method{name, func(value any) func() ([]byte, error) {
		if receiver, ok := value.(I); ok {
			return func() ([]byte, error) { return []byte(call(receiver)), nil }
		}
		return nil
	}}
}

// observe gives a value as it was made, and the results of its methods. Each runs on a copy first.
// If it left that alone, it runs on the value itself, since its text may hold an address.
func observe(guard *guard, create func() any) (value any, results []Result) {
	value = create()
	for _, method := range methods {
		if method.bind(value) == nil {
			continue
		}
		result := Result{Method: method.name, Outcome: "never"}
		guard.run(func() {
			twin := create()
			before := contentsOf(twin)
			result = method.call(twin)
			if maps.Equal(contentsOf(twin), before) {
				result = method.call(value)
			}
		})
		results = append(results, result)
	}
	return value, results
}

func (m method) call(value any) (result Result) {
	defer func() {
		if reason := recover(); reason != nil {
			result = Result{m.name, "panic", []byte(fmt.Sprint(reason))}
		}
	}()
	text, err := m.bind(value)()
	if err != nil {
		return Result{m.name, "error", nil}
	}
	return Result{m.name, "text", text}
}
