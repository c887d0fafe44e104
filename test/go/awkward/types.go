package main

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"time"

	"example.com/spewtest/names"
	thing "example.com/spewtest/names/go-thing"
	util "example.com/spewtest/names/utils"
)

type (
	File     *os.File
	Location = Point
	Areas    = interface{ Area() int }
	Guests   []struct {
		Name   string
		Garden names.Garden
	}
)

func addInterfaces() {
	add("no body", &http.Request{Method: "GET", Body: http.NoBody}, `&http.Request{Method: "GET", Body: http.NoBody}`)
	add("constant of a private type", []fmt.Stringer{names.Teal}, "[]fmt.Stringer{names.Teal}")
	add("context in another interface", []fmt.Stringer{context.TODO().(fmt.Stringer)}, "[]fmt.Stringer{context.TODO().(fmt.Stringer)}")
	add("named pointer to a variable's target", []any{File(os.Stdout)}, "[]any{File(os.Stdout)}")
	add("nil lists of functions", []any{[]func(){}, ([]func())(nil), (map[int]func())(nil), ([]func() int)(nil)})
	add("function of a package without types", util.Trim)
	add("method of an interface", io.Reader.Read, "io.Reader.Read")
	addPartial("method of a predeclared interface", []any{error.Error}, "error.Error")
	addPartial("method of an unnamed interface", []any{Areas.Area}, "Area")
}

func addForeignTypes() {
	open := names.Open{Tags: []string{"a"}, Weights: map[string]int{"b": 1}, Hue: 2}
	open.At.X = 3
	add("exported fields of private types", open)
	add("elements of a private type", names.Path{{X: 1}, {Y: 2}}, "names.Path{{X: 1}, {Y: 2}}")
	addPartial("another package's local type", []any{1, names.LocalRow()}, "a names.Row, which cannot be named here")
	addPartial("another package's local pointer", []any{1, names.LocalRefs()}, "a []names.Ref, which cannot be named here")
	addPartial("field of an unnamed type with private fields", names.NewOptions(), "Limits, a struct")
	addPartial("rows with a field that cannot be named", []struct {
		name string
		want *names.Garden
	}{{"kept", &names.Garden{Size: 1}}, {name: "too"}}, "the field want *walled.Garden")
	addPartial("such rows in a declared type", Guests{{"kept", names.Garden{Size: 1}}}, "Garden, a walled.Garden")
	addPartial("embedded alias", []struct{ Location }{{Point{X: 7}}}, "the embedding of the alias Location")
	add("embedded predeclared aliases", struct {
		byte
		*rune
		any
	}{1, ptr('a'), 2})
}

func addKeys() {
	const repeated = "differs from another only in what cannot be written"
	addPartial("keys that differ in private fields", map[thing.Secret]int{thing.NewSecret(1, "a"): 1, thing.NewSecret(1, "b"): 1}, repeated)
	holder := &struct {
		a struct{}
		n int
		b struct{}
		m int
	}{}
	addPartial("keys that point to empty values", map[*struct{}]int{&holder.a: 1, &holder.b: 1}, repeated)
	add("keys that are constructed", map[any]int{time.Unix(1, 0).UTC(): 1, time.Unix(2, 0).UTC(): 2, io.EOF: 3, os.ErrExist: 4})
}
