package main

import (
	"math/big"

	corev1 "example.com/spewtest/names/core/v1"
	thing "example.com/spewtest/names/go-thing"
	metav1 "example.com/spewtest/names/meta/v1"
	rand "example.com/spewtest/names/rand/v2"
	yaml "example.com/spewtest/names/yaml.v3"
)

type Point struct{ X, Y int }

type base struct{ id int }

type Embeds struct {
	base
	*Point
	error
	Name string
}

type Blanks struct {
	_ int8
	A int16
	_ [3]byte
	_ string
	B bool
}

type Padded struct {
	A bool
	B int64
	C int8
	D complex64
	E uint16
	F struct{}
}

type Pair[K comparable, V any] struct {
	Key   K
	Value V
}

type List[T any] struct {
	Item T
	Next *List[T]
}

type Huge struct {
	Before string
	Data   [100000]byte
	After  *int
}

type Alias = int

type Größe struct{ Höhe, ñ int }

func localType(n int) any {
	type Point struct{ Z int }
	return Point{n}
}

func addStructs() {
	add("struct", Point{1, 2})
	add("zero struct", Point{})
	add("empty struct", struct{}{})
	add("embedded", Embeds{base: base{1}, Point: &Point{2, 3}, Name: "n"}, unknown)
	add("blank fields", Blanks{A: 1, B: true})
	add("padding", []Padded{{true, -1, 2, 3i, 4, struct{}{}}, {E: 9}})
	add("unexported", struct {
		a int
		b *string
		c []byte
		d map[string]int
		e any
	}{1, ptr("s"), []byte{1}, map[string]int{"k": 1}, Point{}})
	add("tags", struct {
		A int    `json:"a,omitempty"`
		B string `weird:"a\"b; }" other:"é"`
	}{1, "b"})
	add("anonymous with embedded", struct {
		base
		*Point
		Alias
		List[int]
	}{})
	add("generic", Pair[string, int]{"a", 1})
	add("generic with paths", Pair[corev1.Kind, *big.Int]{}, unknown)
	add("nested generics", Pair[int, Pair[string, []List[bool]]]{})
	add("generic over a struct", List[struct{ a, B int }]{})
	add("recursive generic", &List[string]{"a", &List[string]{Item: "b"}})
	add("foreign generic", thing.Box[yaml.Node]{Item: yaml.Node{Tag: "t"}})
	add("packages of one name", struct {
		Core corev1.Object
		Meta metav1.Object
	}{corev1.Object{Name: "c", Kind: corev1.Plain}, metav1.Object{Name: "m"}})
	add("dotted package", &yaml.Node{Tag: "root", Kids: []*yaml.Node{{Tag: "kid"}}})
	add("versioned package", rand.Source{Seed: 1})
	add("package unlike its folder", thing.NewSecret(1, "h"))
	add("foreign unexported type", thing.Private(3))
	add("non-ASCII names", Größe{1, 2})
	add("large struct", &Huge{Before: "b", After: ptr(1)}, large)
	add("local type", localType(1))
	type Point struct{ Name string }
	add("local type that hides another", Point{"p"})
	add("signature types", struct {
		A func()
		B func(int, ...string) (int, error)
		C func(func() int) func(bool) []int
		D <-chan chan<- int
		E chan (<-chan int)
		F interface {
			M(int) string
			m()
		}
	}{})
}
