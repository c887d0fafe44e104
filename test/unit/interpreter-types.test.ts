// The expected values are those of the same code compiled by Go 1.26.

import { describeFunctions } from '../support/interpreter';

const TYPES = `
type counter int
func (c counter) get() int { return int(c) }
func (c *counter) add(n int) { *c += counter(n) }
type namer interface{ name() string }
type animal struct{ legs int }
func (animal) name() string { return "animal" }
func (a animal) describe() string { return "an " + a.name() }
type dog struct{ animal; *counter }
func (dog) name() string { return "dog" }
type failure struct{}
func (f *failure) Error() string { if f == nil { return "nil" }; return "failed" }
func kind(v any) string {
  switch v := v.(type) {
  case nil: return "nil"
  case int, uint: return "integer"
  case string: return v
  case namer: return v.name()
  }
  return "other"
}`;

describeFunctions(
  'methods',
  { declarations: TYPES },
  {
    'take the address of a variable or an element': [
      'var c counter; s := []counter{1}; c.add(2); s[0].add(3); return all{(&c).get(), s}',
      [2, [4]],
    ],
    'bind their receiver as values': [
      'c := counter(1); get, add := c.get, c.add; add(5); return all{get(), c}',
      [1, 6],
    ],
    'are functions as expressions': [
      'c := counter(1); (*counter).add(&c, 2); return all{counter.get(c), (*counter).get(&c)}',
      [3, 3],
    ],
    'run on a nil pointer': ['var f *failure; return f.Error()', 'nil'],
  },
);

describeFunctions(
  'embedding',
  { declarations: TYPES },
  {
    'promotes fields and methods': [
      'd := dog{animal{4}, new(counter)}; d.legs--; d.add(2); return all{d.animal, d.get()}',
      [[3], 2],
    ],
    'prefers the shallower method, and is not inheritance': [
      'var d dog; return all{d.name(), d.animal.name(), d.describe()}',
      ['dog', 'animal', 'an animal'],
    ],
    'adds to the method set': ['_, ok := any(dog{}).(interface{ add(int) }); return ok', true],
    'works for an interface in a struct': ['return kind(struct{ namer }{dog{}})', 'dog'],
    'panics through a nil pointer': [
      'return dog{}.get()',
      { panic: 'runtime error: invalid memory address or nil pointer dereference' },
    ],
  },
);

describeFunctions(
  'interfaces',
  { declarations: TYPES },
  {
    'call the method of the dynamic type': [
      's := ""; for _, n := range []namer{animal{}, &dog{}} { s += n.name() }; return s',
      'animaldog',
    ],
    'are not nil when they hold a nil pointer': [
      'var f *failure; var err error = f; return all{err == nil, err.Error()}',
      [false, 'nil'],
    ],
    'have pointer methods only for a pointer': [
      '_, a := any(failure{}).(error); _, b := any(&failure{}).(error); return all{a, b}',
      [false, true],
    ],
    'are equal in both type and value': [
      'var a any = 1; return all{a == 1, a == counter(1), a == 2}',
      [true, false, false],
    ],
    'take the first case of a type switch that fits': [
      'return all{kind(nil), kind(uint(1)), kind("s"), kind(dog{}), kind(counter(1))}',
      ['nil', 'integer', 's', 'dog', 'other'],
    ],
    'give zero for an assertion that fails': [
      'n, ok := any("s").(int); return all{n, ok}',
      [0, false],
    ],
    'panic on an assertion of another type': [
      'return any(counter(1)).(int)',
      { panic: 'interface conversion: interface {} is main.counter, not int' },
    ],
    'panic on an assertion of a missing method': [
      'return any(counter(1)).(namer)',
      { panic: 'interface conversion: main.counter is not main.namer: missing method name' },
    ],
    'panic on a comparison of slices': [
      'var a any = []int{}; return a == a',
      { panic: 'runtime error: comparing uncomparable type []int' },
    ],
  },
);

describeFunctions(
  'generics',
  {
    declarations: `
type number interface{ ~int8 | ~int | ~float64 }
func sum[T number](items ...T) (total T) { for _, item := range items { total += item }; return }
func mapped[S ~[]E, E, R any](s S, f func(E) R) (r []R) { for _, e := range s { r = append(r, f(e)) }; return }
func zero[T any]() (z T) { return }
func same[T any](v T) T { return v }
func is[T any](v any) bool { _, ok := v.(T); return ok }
type words []string
type stack[T any] struct{ items []T }
func (s *stack[E]) push(item E) { s.items = append(s.items, item) }
func pushed[T any, P interface{ *T; push(int) }]() (t T) { P(&t).push(1); return }`,
  },
  {
    'compute in the type argument': ['return all{sum[int8](100, 100), sum(100, 100)}', [-56, 200]],
    'infer a type from untyped constants': ['return sum(1, 2.5)', 3.5],
    'infer types from a constraint and a function': [
      'return mapped(words{"a", "bc"}, func(s string) int { return len(s) })',
      [1, 2],
    ],
    'infer the type of a generic argument': [
      'var f func(int) int = same; return all{mapped([]int{1}, same), f(2)}',
      [[1], 2],
    ],
    'have zero values': [
      'return all{zero[string](), zero[[2]bool](), zero[*int]() == nil}',
      ['', [false, false], true],
    ],
    'have methods': ['var s stack[string]; s.push("a"); s.push("b"); return s.items', ['a', 'b']],
    'call a pointer method through a constraint': ['return pushed[stack[int]]().items', [1]],
    'make a distinct type of each instance': [
      'return all{is[stack[int]](stack[int]{}), is[stack[int]](stack[int8]{})}',
      [true, false],
    ],
  },
);
