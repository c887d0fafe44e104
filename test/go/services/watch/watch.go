// Package watch stops a handler, with what the real libraries say of its values.
//
// The program runs twice. The first time it stops, so that the values can be read. The second time it
// also holds their literals, which it compares with the values.
package watch

import (
	"encoding/json"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"google.golang.org/protobuf/proto"
)

// A Case is one value of a handler.
type Case struct {
	Name  string
	Value any `json:"-"`
	// IsData is false for what cannot be the same twice, such as a connection.
	IsData bool
	// Wire is what MarshalIndent gives, unless it fails.
	Wire, WireError string
	// Text is what a protobuf message's String method gives.
	Text string
}

// Current has the values of this stop.
var Current []Case

// Pasted holds the value of each literal, by the name of its case.
var Pasted = map[string]any{}

// A literal's weak pointer has nothing to keep its value.
func init() { debug.SetGCPercent(-1) }

// Data names a value whose literal should equal it.
func Data(name string, value any) Case { return Case{Name: name, Value: value, IsData: true} }

// Other names a value whose literal need only compile.
func Other(name string, value any) Case { return Case{Name: name, Value: value} }

// Stop does nothing in a test that was copied from a handler.
func Stop(cases ...Case) {
	if len(Pasted) > 0 {
		for _, c := range cases {
			if c.IsData {
				fmt.Printf("%s: %q\n", c.Name, difference(c.Value, Pasted[c.Name]))
			}
		}
		return
	}
	file := os.Getenv("CASES_FILE")
	if file == "" {
		return
	}
	for i := range cases {
		c := &cases[i]
		text, err := json.MarshalIndent(c.Value, "", "  ")
		if c.Wire = string(text); err != nil {
			c.WireError = err.Error()
		}
		if message, ok := c.Value.(proto.Message); ok {
			c.Text = fmt.Sprint(message)
		}
	}
	Check(os.WriteFile(file, Must(json.Marshal(cases)), 0o600))
	Current = cases
	runtime.Breakpoint()
}

func Check(err error) {
	if err != nil {
		panic(err)
	}
}

func Must[T any](value T, err error) T {
	Check(err)
	return value
}
