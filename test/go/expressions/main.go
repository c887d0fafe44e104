// This program stops among values whose methods and functions the tests call.
package main

import (
	"errors"
	"net/http"
	"os"
	"runtime"
	"strconv"
	"time"
)

const (
	Greeting = "hello"
	Rate     = 0.25
	limit    = "outer"
	secret   = "password"
)

type Item struct {
	Name  string
	Cents int
}

type Order struct {
	Items    []Item
	Password string
	Notes    map[string]string
	reads    int
}

func (o *Order) Total() (sum int) {
	o.reads++
	for _, item := range o.Items {
		sum += item.Cents
	}
	return sum
}

func (o *Order) Find(name string) (*Item, error) {
	for at := range o.Items {
		if o.Items[at].Name == name {
			return &o.Items[at], nil
		}
	}
	return nil, errors.New("no " + name)
}

func (o *Order) Split() (names []string, cents map[string]int) {
	cents = map[string]int{}
	for _, item := range o.Items {
		names, cents[item.Name] = append(names, item.Name), item.Cents
	}
	return names, cents
}

func (o *Order) Cleared() *Order { o.Items[0].Cents, o.Notes["gift"] = 0, "no"; return o }
func (o Order) Copy() Order      { return o }
func (o *Order) Login() string   { return "ann:" + o.Password }
func (o *Order) Fail()           { panic(o.Password) }
func (o *Order) Save() error     { return os.WriteFile("order", nil, 0o600) }
func (o *Order) Touch()          { o.reads++ }

type Node struct{ Next *Node }

func ring() *Node { n := &Node{}; n.Next = n; return n }

func knot() ([]any, map[string]any) {
	list, table := make([]any, 1), map[string]any{}
	list[0], table["self"] = list, table
	return list, table
}

func First[T any](list []T) T { return list[0] }

// This hides the built-in function.
func max(a, b int) string { return strconv.Itoa(a) + " or " + strconv.Itoa(b) }

func spare() {}

var unused = 5
var label = "package"

func main() {
	order := &Order{
		Items:    []Item{{"tea", 250}, {"jam", 400}},
		Password: "hunter2",
		Notes:    map[string]string{"gift": "yes", "password": "hunter2"},
	}
	r := &http.Request{Header: http.Header{"Accept": {"text/html"}, "X-Password": {"hunter2"}}}
	at := time.Date(2024, 3, 9, 15, 4, 5, 0, time.UTC)
	var none *Order
	price := 8.0
	loop := ring()
	result1, result2 := knot()
	const limit = Greeting + " inner"
	label := label + " shadowed"
	runtime.Breakpoint()
	func() {
		runtime.Breakpoint()
	}()
	runtime.KeepAlive([]any{order, r, at, none, price, label, loop, result1, result2})
}
