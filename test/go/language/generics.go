package main

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"unsafe"
)

type number interface {
	~int8 | ~uint8 | ~int | ~float32 | ~float64
}
type cell[T any] struct{ value T }
type pair[K comparable, V any] struct {
	Key   K
	Value V
}
type chain[T any] struct {
	cell[T]
	next *chain[T]
}
type names []string
type keyed[V any] = pair[string, V]

func (c cell[T]) Get() int          { return int(unsafe.Sizeof(c.value)) }
func (c *cell[U]) set(value U)      { c.value = value }
func (p pair[_, _]) String() string { return fmt.Sprint(p.Key, "→", p.Value) }
func (c *chain[T]) all() iter.Seq[T] {
	return func(yield func(T) bool) {
		for ; c != nil && yield(c.value); c = c.next {
		}
	}
}
func sum[T number](values ...T) (total T) {
	for _, value := range values {
		total += value
	}
	return
}
func mapped[S ~[]E, E, R any](list S, change func(E) R) (results []R) {
	for _, each := range list {
		results = append(results, change(each))
	}
	return
}
func doubled[S ~[]E, E any](list S) S            { return append(list, list...) }
func applied[T any](value T, change func(T) T) T { return change(value) }
func onlyFloat[T float32](value T) T             { return value / 2 }
func listOf[S []E, E any](value E) S             { return S{value} }
func tableOf[M map[string]E, E any](value E) M   { return M{"k": value} }
func raised[T any, P interface {
	*T
	raise()
}](value T) T {
	P(&value).raise()
	return value
}
func first[T any](source interface{ all() iter.Seq[T] }) T { return slices.Collect(source.all())[0] }
func kindOf[T any](value T) string {
	switch any(value).(type) {
	case []T:
		return "never"
	case int:
		return "int"
	case nil:
		return "nil"
	case T:
		return fmt.Sprintf("%T", new(T))
	}
	return "none"
}
func converted[T number]() string { return show(T(0)-1, -T(0), T(100)*T(3), T(1)/T(3)) }
func bytesIn[T string | []byte](text T) string {
	return show(len(text), text[0], text[1:], append([]byte{1}, text...))
}
func local[T any]() any              { type inner struct{ value T }; return inner{} }
func same[T comparable](a, b T) bool { return a == b }

func caseGenericTypes() string {
	c := &chain[string]{next: &chain[string]{}}
	c.set("a")
	(*cell[string]).set(&c.next.cell, "b")
	return show(slices.Collect(c.all()), c.Get(), pair[int, []point]{1, nil}, keyed[cell[fmt.Stringer]]{}, first(c), cell[struct{ a int }]{}, cell[map[string]func(int) error]{})
}
func caseInferenceFromConstants() string {
	return show(sum(1, 2), sum(1, 2.5), sum(id[int8](100), 100), sum[float32](0.1, 0.2), id('a'), id(1<<id(3)), id(2i), onlyFloat(3), cmp.Or("", "b"), sum([]weekday{1, 2}...))
}
func caseInferenceFromStructure() string {
	return show(mapped(names{"a"}, strconv.Quote), doubled(names{"a"}), mapped[[]int]([]int{1}, strconv.Itoa), raised(level(1)), listOf(id(1.5)), tableOf(id(true)), same(struct{ X, Y int }{}, point{}))
}
func caseGenericFunctionsAsValues() string {
	var add func(...int8) int8 = sum
	twice := doubled[names]
	list := []int{3, 1, 2}
	slices.SortFunc(list, cmp.Compare)
	return show(add(1, 2), twice(names{"x"}), applied(3, id), mapped(list, id), list)
}
func caseTypeParametersAtRunTime() string {
	return show(kindOf(1), kindOf[error](nil), kindOf(point{}), kindOf[any](2.5), bytesIn("ab"), bytesIn([]byte("ab")), same[any](1, 1)) + try(func() { same[any](names{}, names{}) })
}
func caseConversionsToTypeParameters() string {
	return converted[uint8]() + converted[int8]() + converted[float32]()
}
func caseTypesWithinGenericFunctions() string {
	return show(local[int](), local[int]() == local[int](), local[int]() == local[uint]())
}
func declinedLocalTypeArgument() string { type inner int; return show(cell[inner]{}) }
