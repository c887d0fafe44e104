// Package rebuild checks that pasted literals give the values that they were copied from.
//
// A program runs twice. The first time it stops, so that its cases can be read. The second time it
// also holds their literals, which it compares with the cases.
package rebuild

import (
	"encoding/json"
	"fmt"
	"os"
)

type Case struct {
	Name  string
	Value any `json:"-"`
	// Text is the literal that a person would write, if the test insists on one.
	Text string
	// Lacks is what a literal that cannot be whole has to say.
	Lacks string
	// Copied is set if the literal declares copies of types, and is whole apart from that.
	Copied bool
	// Unsure is set if the literal may or may not be whole. It has to be the same if it says so.
	Unsure bool
}

var Cases []Case

// Pasted holds the value of each case's literal.
var Pasted = map[int]any{}

func Add(name string, value any, text ...string) {
	Cases = append(Cases, Case{Name: name, Value: value, Text: append(text, "")[0]})
}

func AddPartial(name string, value any, lacks string) {
	Cases = append(Cases, Case{Name: name, Value: value, Lacks: lacks})
}

func AddCopied(name string, value any, text ...string) {
	Add(name, value, text...)
	Cases[len(Cases)-1].Lacks = "Types declared in a function"
	Cases[len(Cases)-1].Copied = true
}

func AddUnsure(name string, value any) {
	Cases = append(Cases, Case{Name: name, Value: value, Unsure: true})
}

// Check compares and exits if literals have been pasted. Else it lists the cases.
func Check() {
	if len(Pasted) == 0 {
		list, _ := json.Marshal(Cases)
		if err := os.WriteFile(os.Getenv("CASES_FILE"), list, 0o600); err != nil {
			panic(err)
		}
		return
	}
	for index, c := range Cases {
		if c.Lacks != "" && !c.Copied {
			fmt.Println("compiles")
		} else if problem := compare(c.Value, Pasted[index], c.Copied); problem != "" {
			fmt.Printf("%q\n", problem)
		} else {
			fmt.Println("same")
		}
	}
	os.Exit(0)
}
