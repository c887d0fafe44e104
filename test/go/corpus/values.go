package main

import (
	"hash/fnv"
	"math"
	"math/rand"
	"os"
	"reflect"
	"strings"
	"unsafe"
)

const (
	maxDepth      = 5
	maxReferences = 30
)

// A maker fills values by reflection, private fields included. It differs from package fill in
// that its values are meant to be used: numbers are mostly small, and nothing leads back to itself.
type maker struct {
	*rand.Rand
	seed       string
	listed     []reflect.Type
	fitting    map[reflect.Type][]reflect.Type
	references int
}

func newMaker(listed []reflect.Type) *maker {
	return &maker{
		Rand:    rand.New(rand.NewSource(0)),
		seed:    os.Getenv("CORPUS_SEED"),
		listed:  listed,
		fitting: map[reflect.Type][]reflect.Type{},
	}
}

// start makes what follows depend on nothing but the seed, a name and a number.
func (m *maker) start(name string, number int) {
	hash := fnv.New64a()
	hash.Write([]byte(m.seed + name))
	m.Seed(int64(hash.Sum64()) + int64(number))
	m.references = maxReferences
}

// value gives a pointer to one of a type's values. The first of them is the zero value.
func (m *maker) value(t reflect.Type, number int) any {
	m.start(t.PkgPath()+"."+t.Name(), number)
	pointer := reflect.New(t)
	if number > 0 {
		m.fill(pointer.Elem(), 0)
	}
	return pointer.Interface()
}

var words = []string{
	"a", "name", "Order", "example.com", "two words", "/tmp/x", "k=v&x", "1.2", "42", "",
	"line\nbreak", "quote\"`<", "é世🙂", "\xff\x00",
}

func pick[T any](m *maker, choices ...T) T {
	return choices[m.Intn(len(choices))]
}

func (m *maker) word() string {
	return pick(m, words...)
}

// integer keeps a narrow field small, as that is often a count of digits or an exponent.
func (m *maker) integer(bits, depth int) int64 {
	switch chance := m.Intn(20); {
	case chance < 13:
		return int64(m.Intn(8))
	case chance < 15:
		return int64(m.Intn(40))
	case chance < 16:
		return int64(-1 - m.Intn(9))
	case chance < 18 || bits < 64 && depth > 0:
		return int64(m.Intn(300))
	}
	return int64(m.Uint64()) >> m.Intn(40)
}

func (m *maker) float() float64 {
	return pick(m, float64(m.Intn(2000)-1000), m.NormFloat64(), math.Pow(10, float64(m.Intn(60)-30)))
}

func (m *maker) fill(v reflect.Value, depth int) {
	t := v.Type()
	v = reflect.NewAt(t, unsafe.Pointer(v.UnsafeAddr())).Elem()
	switch {
	case m.fillByConstructor(v), isMachinery(t):
	case v.Kind() == reflect.Bool:
		v.SetBool(m.Intn(2) == 0)
	case v.CanInt():
		v.SetInt(m.integer(t.Bits(), depth))
	case v.CanUint():
		v.SetUint(uint64(m.integer(t.Bits(), depth)))
	case v.CanFloat():
		v.SetFloat(m.float())
	case v.CanComplex():
		v.SetComplex(complex(m.float(), m.float()))
	case v.Kind() == reflect.String:
		v.SetString(m.word())
	case v.Kind() == reflect.Array:
		m.fillElements(v, depth)
	case v.Kind() == reflect.Struct:
		for field, part := range v.Fields() {
			if field.Name != "_" {
				m.fill(part, depth+1)
			}
		}
	case depth <= 1 && m.Intn(16) > 0, depth <= maxDepth && m.references > 0 && m.Intn(8) > 0:
		m.references--
		m.fillReference(v, depth)
	}
}

// isMachinery tells the types that are left zero: locks, and protobuf's records of a message.
func isMachinery(t reflect.Type) bool {
	return t.PkgPath() == "sync" || strings.HasPrefix(t.PkgPath(), "google.golang.org/protobuf/internal/")
}

func (m *maker) fillElements(list reflect.Value, depth int) {
	if list.Type().Elem().Kind() == reflect.Uint8 && m.Intn(2) == 0 {
		m.Read(list.Bytes())
		return
	}
	for index := range list.Len() {
		m.fill(list.Index(index), depth+1)
	}
}

func (m *maker) made(t reflect.Type, depth int) reflect.Value {
	v := reflect.New(t).Elem()
	m.fill(v, depth)
	return v
}

// fillReference leaves functions, channels and unsafe pointers nil.
func (m *maker) fillReference(v reflect.Value, depth int) {
	switch t := v.Type(); t.Kind() {
	case reflect.Pointer:
		if !isMachinery(t.Elem()) {
			v.Set(m.made(t.Elem(), depth).Addr())
		}
	case reflect.Slice:
		length := m.Intn(4)
		if t.Elem().Kind() == reflect.Uint8 {
			length = pick(m, length, 4, 6, 16)
		}
		v.Set(reflect.MakeSlice(t, length, length))
		m.fillElements(v, depth)
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
		for range m.Intn(4) {
			if key := m.made(t.Key(), depth+1); key.Comparable() {
				v.SetMapIndex(key, m.made(t.Elem(), depth+1))
			}
		}
	case reflect.Interface:
		if t.NumMethod() == 0 {
			v.Set(reflect.ValueOf(pick[any](m, m.word(), m.Intn(100), m.float(), true, []string{m.word()})))
		} else if types := m.implementations(t); len(types) > 0 {
			v.Set(m.made(pick(m, types...), depth).Addr())
		}
	}
}

// implementations gives the listed types whose pointers an interface can hold. Of those it keeps to
// the interface's own package, if that has any.
func (m *maker) implementations(wanted reflect.Type) []reflect.Type {
	types, isKnown := m.fitting[wanted]
	if isKnown {
		return types
	}
	var near []reflect.Type
	for _, t := range m.listed {
		if reflect.PointerTo(t).Implements(wanted) {
			types = append(types, t)
			if t.PkgPath() == wanted.PkgPath() {
				near = append(near, t)
			}
		}
	}
	if len(near) > 0 {
		types = near
	}
	m.fitting[wanted] = types
	return types
}
