package main

import (
	"fmt"
	"io"
	"time"
	"unsafe"

	"example.com/spewtest/names"
)

// Ref has the name and the definition of a type in addLocalTypes.
type Ref *int

type Tagged[T any] struct{ N int }

var topLevelRef any = Ref(ptr(4))

func inGeneric[T any](value T) any {
	type box struct{ Item T }
	type pair[U any] struct {
		A T
		B U
	}
	return []any{box{value}, pair[int]{value, 1}}
}

func addLocalTypes() {
	type Ref *int
	addCopied("local pointer", Ref(ptr(4)), "func() any {\n\t// Types declared in a function cannot be named outside it, so these are copies.\n\ttype Ref *int\n\treturn Ref(&[]int{4}[0])\n}()")
	add("top-level pointer of the same name", topLevelRef, "Ref(&[]int{4}[0])")
	type Element *string
	type Field *bool
	type Key *int8
	addCopied("local pointers within types", []any{[]Element{ptr("a")}, struct{ F Field }{ptr(true)}, map[Key]int{nil: 1}})

	type check func(int) int
	type shape interface{ Area() int }
	type results <-chan string
	type row struct {
		name  string
		check check
		shape shape
		out   results
	}
	rows := []row{{"a", double, Point{1, 2}, make(chan string, 1)}, {name: "b"}}
	addCopied("rows of a table test", rows)

	type stamp time.Time
	type raw unsafe.Pointer
	addCopied("defined as library types", []any{stamp(time.Unix(1, 0).UTC()), raw(nil)})
	type unit struct{}
	type unused struct{}
	_ = fmt.Sprint(unit{})
	addCopied("only a type argument", Tagged[unit]{1})
	addPartial("a type argument that the program does not describe", Tagged[unused]{1}, "cannot be named here")
	type list[T any] struct {
		item T
		next *list[T]
	}
	type step int
	addCopied("generic", list[step]{1, &list[step]{item: 2}})
	addCopied("in a generic function", []any{inGeneric("a"), inGeneric(step(1))})

	type fake struct{ Shape }
	addCopied("has the methods that it embeds", []Shape{fake{Point{1, 2}}})
	type viaAlias struct{ Location }
	addPartial("embeds its methods by an alias", []Shape{Point{X: 1}, viaAlias{}}, "whose copy would lack its methods")
	addPartial("method of a local type", []any{fake.Area}, "Area")
	outer := Point{X: 1}
	{
		type Point struct{ Z int }
		type embeds struct {
			Point `json:"p"`
			Other any
		}
		shared := &embeds{Point{2}, outer}
		addCopied("embeds a type that has to be renamed", []any{shared, &shared.Point.Z})
		type string int
		type io struct{ n string }
		addCopied("named as predeclared types and packages", []any{io{1}, fmt.Sprint("s"), endOfFile()})
	}

	type walled struct {
		Name   string
		Garden *names.Garden
		Visit  func(names.Garden)
	}
	addPartial("a field that cannot be named", []walled{{"kept", &names.Garden{}, nil}}, "the field Garden *walled.Garden")
	type visit func(names.Garden)
	addPartial("a signature that cannot be named", struct{ V visit }{}, "the signature of the type visit")
}

func endOfFile() error { return io.EOF }
