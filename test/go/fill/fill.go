// Package fill makes seeded random values of any type.
package fill

import (
	"math"
	"math/rand"
	"reflect"
	"unsafe"
)

// A Filler makes one value. Tangled also allows what only a Go literal can be checked on:
// pointers into other values, and loops that pass through no pointer.
type Filler struct {
	*rand.Rand
	Tangled bool
	// Types are what an interface may hold.
	Types []reflect.Type
	// Funcs are what a function may be, if one of them has its signature.
	Funcs []any

	budget   int
	pointers map[reflect.Type][]reflect.Value
}

func (f *Filler) New(t reflect.Type) reflect.Value {
	f.budget = 40
	f.pointers = map[reflect.Type][]reflect.Value{}
	value := reflect.New(t)
	f.fill(value.Elem())
	return value
}

var words = []string{"", "a", "two words", "line\nbreak", "quote\"`", "é世🙂", "\xff\x00", "tab\t"}

func (f *Filler) fill(v reflect.Value) {
	v = reflect.NewAt(v.Type(), unsafe.Pointer(v.UnsafeAddr())).Elem()
	switch {
	case v.Kind() == reflect.Bool:
		v.SetBool(f.Intn(2) == 0)
	case v.CanInt():
		v.SetInt(int64(f.Uint64()) >> f.Intn(70))
	case v.CanUint():
		v.SetUint(f.Uint64() >> f.Intn(70))
	case v.CanFloat():
		v.SetFloat(f.float())
	case v.CanComplex():
		v.SetComplex(complex(f.float(), f.float()))
	case v.Kind() == reflect.String:
		v.SetString(words[f.Intn(len(words))] + words[f.Intn(len(words))])
	case v.Kind() == reflect.Array:
		f.fillElements(v)
	case v.Kind() == reflect.Struct:
		for i := 0; i < v.NumField(); i++ {
			if v.Type().Field(i).Name != "_" {
				f.fillPart(v.Field(i))
			}
		}
	case f.budget > 0 && f.Intn(8) > 0:
		f.budget--
		f.fillReference(v)
	}
}

func (f *Filler) float() float64 {
	return []float64{0, float64(f.Intn(2000) - 1000), f.NormFloat64(), math.Pow(10, float64(f.Intn(60)-30))}[f.Intn(4)]
}

func (f *Filler) fillElements(v reflect.Value) {
	for i := 0; i < v.Len(); i++ {
		f.fillPart(v.Index(i))
	}
}

func (f *Filler) fillPart(v reflect.Value) {
	if f.Tangled && v.Type().Size() > 0 && f.Intn(4) == 0 {
		f.share(reflect.NewAt(v.Type(), unsafe.Pointer(v.UnsafeAddr())))
	}
	f.fill(v)
}

func (f *Filler) share(v reflect.Value) {
	f.pointers[v.Type()] = append(f.pointers[v.Type()], v)
}

func (f *Filler) fillReference(v reflect.Value) {
	t := v.Type()
	if earlier := f.pointers[t]; len(earlier) > 0 && f.Intn(3) == 0 {
		v.Set(earlier[f.Intn(len(earlier))])
		return
	}
	switch t.Kind() {
	case reflect.Pointer:
		// Empty values share one address, which the libraries mistake for a cycle.
		if t.Elem().Size() > 0 {
			target := reflect.New(t.Elem())
			v.Set(target)
			// go-spew never ends on a loop of nothing but pointers and interfaces.
			if kind := t.Elem().Kind(); f.Tangled || kind != reflect.Pointer && kind != reflect.Interface {
				f.share(target.Convert(t))
			}
			f.fill(target.Elem())
		}
	case reflect.Slice:
		length := f.Intn(4)
		slice := reflect.MakeSlice(t, length, length+f.Intn(2))
		v.Set(slice)
		if f.Tangled {
			f.share(slice)
			if length > 1 {
				f.share(slice.Slice(1, length))
			}
		}
		f.fillElements(slice)
	case reflect.Map:
		f.fillMap(v)
	case reflect.Interface:
		held := reflect.New(f.Types[f.Intn(len(f.Types))]).Elem()
		if held.Type().Implements(t) {
			f.fillCopy(held)
			v.Set(held)
		}
	case reflect.Func:
		for _, function := range f.Funcs {
			if candidate := reflect.ValueOf(function); candidate.CanConvert(t) {
				v.Set(candidate.Convert(t))
			}
		}
	case reflect.Chan:
		channel := reflect.MakeChan(reflect.ChanOf(reflect.BothDir, t.Elem()), f.Intn(3))
		v.Set(channel)
		f.share(channel.Convert(t))
	}
}

// fillCopy fills a value that is about to be copied, so that nothing may point into it.
func (f *Filler) fillCopy(v reflect.Value) {
	if kind := v.Kind(); kind == reflect.Struct || kind == reflect.Array {
		defer func(tangled bool) { f.Tangled = tangled }(f.Tangled)
		f.Tangled = false
	}
	f.fill(v)
}

func (f *Filler) fillMap(v reflect.Value) {
	t := v.Type()
	m := reflect.MakeMap(t)
	v.Set(m)
	if f.Tangled {
		f.share(m)
	}
	count := f.Intn(4)
	// Some libraries print these keys in random order.
	if kind := t.Key().Kind(); kind > reflect.Float64 && kind != reflect.String {
		count = f.Intn(2)
	}
	for ; count > 0; count-- {
		key, value := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
		f.fillCopy(key)
		f.fillCopy(value)
		m.SetMapIndex(key, value)
	}
	f.share(m)
}
