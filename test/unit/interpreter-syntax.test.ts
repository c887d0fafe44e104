// Go that the grammar does not take as it stands.

import { describeFunctions } from '../support/interpreter';

describeFunctions(
  'the parser takes',
  {
    declarations: `
const ( zero = iota; one)
var ( quoted = ")"; other = 2 )
type count int
func (c count) Get() int { return int(c) }`,
  },
  {
    'a group on one line': [
      'const (a = iota; b); type (t int); return all{one, t(b), quoted, other}',
      [1, 1, ')', 2],
    ],
    'an empty start of an if or a switch': [
      'if ; true { switch ; { default: return 1 } }; return',
      1,
    ],
    'a method of a type literal': [
      'return all{interface{ Get() int }.Get(count(1)), struct{ count }.Get(struct{ count }{2})}',
      [1, 2],
    ],
    'all of these beside new with a value': [
      'const (a = 3); if ; true { return *new(a + interface{ Get() int }.Get(count(1))) }; return',
      4,
    ],
  },
);

describeFunctions(
  'Go 1.27',
  {
    language: '1.27',
    declarations: `
type list[T any] []T
func (l list[T]) Map[U any](f func(T) U) (out list[U]) { for _, each := range l { out = append(out, f(each)) }; return }
type counter struct{ n int }
func (c *counter) Add[N ~int | ~float64](n N) N { c.n += int(n); return n }
type inner struct{ counter; name string }
type outer struct{ inner; size int }`,
  },
  {
    'has generic methods': [
      'return list[int]{1, 2}.Map(func(n int) bool { return n > 1 }).Map[int](func(bool) int { return 7 })',
      [7, 7],
    ],
    'has them promoted, as values and as expressions': [
      `var o outer
      add := o.Add[int]
      return all{add(1), o.Add(2.5), (*counter).Add(&o.counter, 3), o.n}`,
      [1, 2.5, 3, 6],
    ],
    'keeps them out of method sets': [
      '_, ok := any(&counter{}).(interface{ Add() }); return ok',
      false,
    ],
    'takes promoted fields as keys': ['return outer{n: 1, name: "a", size: 2}', [[[1], 'a'], 2]],
  },
);
