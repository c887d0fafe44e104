// Command popular stops with values of popular modules. Each value names the data that a person would
// look for in it. Those labels are model-labelled, and were written before any text of the value was seen.
package main

import (
	"encoding/json"
	"net/http"
	"os"
	"runtime"
)

// A Case is one value, with the words and numbers that its first screen should have.
type Case struct {
	Module, Name string
	Value        any `json:"-"`
	CameFor      []string
	// Each set was labelled at one time, and is measured by itself.
	Set int
}

var cases []Case

// from returns a function that adds a value of a module to a set.
func from(set int, module string) func(name string, value any, cameFor ...string) {
	return func(name string, value any, cameFor ...string) {
		cases = append(cases, Case{module, name, value, cameFor, set})
	}
}

type User struct {
	ID    int
	Name  string
	Email string
}

var users = []User{
	{4101, "Annika", "annika@example.com"},
	{4102, "Bashir", "bashir@example.com"},
	{4103, "Chiara", "chiara@example.com"},
	{4104, "Dmitri", "dmitri@example.com"},
	{4105, "Esther", "esther@example.com"},
}

func listOrders(http.ResponseWriter, *http.Request)   {}
func createOrder(http.ResponseWriter, *http.Request)  {}
func showCustomer(http.ResponseWriter, *http.Request) {}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func main() {
	check(os.WriteFile(os.Getenv("CASES_FILE"), must(json.Marshal(cases)), 0o600))
	runtime.Breakpoint()
	runtime.KeepAlive(asked)
}
