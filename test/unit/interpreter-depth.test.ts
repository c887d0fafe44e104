// Calls nest more deeply than JavaScript's stack allows, from within every kind of statement.

import { describeExpressions, describeFunctions } from '../support/interpreter';

const DEPTH = 10_000;
/** Each is the body of `func(n int) (sum int)` for n > 0. It must give `next(n-1) + 1`. */
const BODIES = {
  'a return': 'return next(n-1) + 1',
  'a declaration': 'var a = next(n-1); b := id(1); return a + b',
  'the condition of an if': 'if n < 0 || next(n-1) == n-1 { return n }; return -1',
  'the start of an if': 'if a := next(n-1); a < 0 { return -1 } else { return a + 1 }',
  'a loop':
    'for i := 0; i < 3; i++ { if i == 1 { sum += next(n-1); continue }; sum += i / 2 }; return',
  'a range': 'for i, a := range []int{0, 1} { if i == 0 { sum = next(n-1) }; sum += a }; return',
  'the subject of a range': 'for _, a := range []int{next(n-1), 1} { sum += a }; return',
  'a labelled loop': 'outer: for { for range 2 { sum = next(n-1); break outer } }; return sum + 1',
  'a switch': 'switch { case n > 0: sum = next(n-1); fallthrough; default: sum++; break }; return',
  'the tag of a switch': 'switch next(n-1) { case n-1: return n }; return -1',
  'a type switch': 'switch a := any(n).(type) { case int: sum = next(a-1); break }; return sum + 1',
  'a select': 'select { default: sum = next(n-1); break }; return sum + 1',
  'a goto': 'again: if sum > 0 { return }; sum = next(n-1) + 1; goto again',
  'a function with a defer': 'defer func() { sum++ }(); return next(n-1)',
  'a method of an interface': 'return caller(relay(next)).call(n-1) + 1',
  'a deferred call': 'defer func() { sum = next(n-1) + 1 }(); return',
  'a deferred call during a panic':
    'defer func() { sum = next(n-1); sum += recover().(int) }(); panic(1)',
  'a deferred call that panics':
    'defer func() { sum = recover().(int) }(); defer func() { panic(next(n-1) + 1) }(); panic(0)',
  'the body of a range over a function':
    'for a := range func(yield func(int) bool) { _ = yield(1) && yield(2) } { return next(n-1) + a }; return',
  'a function that is ranged over':
    'for a := range func(yield func(int) bool) { _ = yield(next(n-1)) && yield(1) } { sum += a }; return',
  'the start of a loop': 'for sum = next(n-1); sum < n; sum++ {}; return',
  'the condition of a loop': 'for sum == 0 && next(n-1) == n-1 { sum = n }; return',
  'the end of a turn': 'for ; sum == 0; sum = next(n-1) + 1 {}; return',
  'a case': 'switch n - 1 { case -1, next(n-1), -2: return n }; return -1',
  'a group of declarations': 'var (a = next(n-1); b = id(1)); return a + b',
  'a method value': 'call := relay(next).call; return call(n-1) + 1',
  'a function that recovers': 'defer func() { sum = recover().(int) }(); panic(next(n-1) + 1)',
};

describeFunctions(
  `recursion goes ${DEPTH} deep through`,
  {
    declarations: `
func id(n int) int { return n }
type caller interface{ call(int) int }
type relay func(int) int
func (r relay) call(n int) int { return r(n) }
func fall(n int, count *int) { defer func() { *count++ }(); if n == 0 { panic("end") }; fall(n-1, count) }`,
  },
  {
    ...Object.fromEntries(
      Object.entries(BODIES).map(([name, body]) => [
        name,
        [
          `var next func(int) int
          next = func(n int) (sum int) { if n == 0 { return }; ${body} }
          return next(${DEPTH})`,
          DEPTH,
        ],
      ]),
    ),
    'a panic, which runs every deferred call': [
      `count := 0; defer func() { result = all{recover(), count} }(); fall(${DEPTH}, &count); return`,
      ['end', DEPTH + 1],
    ],
  },
);

describeFunctions(
  'the limits of an expression fit',
  { declarations: 'type row struct{ id, a, b, c, d, e int; name string }' },
  {
    'a loop over a million structs': [
      `rows, sum := make([]row, 1_000_000), 0
      for i := range rows { rows[i].id = i }
      for _, r := range rows { if func() bool { return r.id%2 == 0 }() { sum++ } }
      return sum`,
      500_000,
    ],
    'a loop of 1,800,000 turns': [
      'n := 0; for i := range 1_800_000 { n += i & 1 }; return n',
      900_000,
    ],
    'a text of 800 KB': [
      `var b []byte; text := ""
      for range 800_000 { b = append(b, 'x') }
      for range 4000 { text += string(b[:200]) }
      return text == string(b)`,
      true,
    ],
  },
);

describeExpressions(
  'an expression',
  { declarations: 'func next(n int) int { return n + 1 }' },
  {
    'may nest its calls 500 deep': [`${'next('.repeat(500)}0${')'.repeat(500)}`, 500],
    'is refused at once if it nests them 10,000 deep': [
      `${'next('.repeat(10_000)}0${')'.repeat(10_000)}`,
      { declined: 'its calls are nested too deeply' },
    ],
  },
);
