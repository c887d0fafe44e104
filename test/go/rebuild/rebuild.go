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
		if c.Lacks != "" {
			fmt.Println("compiles")
		} else if problem := Compare(c.Value, Pasted[index]); problem != "" {
			fmt.Printf("%q\n", problem)
		} else {
			fmt.Println("same")
		}
	}
	os.Exit(0)
}
