// The expected values are those of the same code compiled by Go 1.26.

import { describeFunctions } from '../support/interpreter';

const LOOP_VARIABLES = `var fs []func() int
for i := 0; i < 2; i++ { fs = append(fs, func() int { return i }) }
for _, v := range []int{5, 6} { fs = append(fs, func() int { return v }) }
return all{fs[0](), fs[1](), fs[2](), fs[3]()}`;

describeFunctions(
  'functions and closures',
  {
    declarations: `
func counter() func() int { n := 0; return func() int { n++; return n } }
func divide(a, b int) (q, r int) { q, r = a/b, a%b; return }
func zeroFirst(s ...int) bool { if s != nil { s[0] = 0 }; return s == nil }
`,
  },
  {
    'keep their own variables': [
      'a, b := counter(), counter(); return all{a(), a(), b()}',
      [1, 2, 1],
    ],
    'share a variable with their function': [
      'n := 1; double := func() { n *= 2 }; n++; double(); return n',
      4,
    ],
    'call themselves': [
      'var f func(int) int; f = func(n int) int { if n < 2 { return n }; return f(n-1) + f(n-2) }; return f(12)',
      144,
    ],
    'pass several results on': ['q, r := divide(divide(47, 10)); return all{q, r}', [0, 4]],
    'share a slice that is spread': [
      's := []int{1, 2}; zeroFirst(s[1]); zeroFirst(s...); return all{s, zeroFirst()}',
      [[0, 2], true],
    ],
    'capture a new variable in each iteration': [LOOP_VARIABLES, [0, 1, 5, 6]],
    'panic when nil': [
      'var f func() int; return f()',
      { panic: 'runtime error: invalid memory address or nil pointer dereference' },
    ],
  },
);

describeFunctions(
  'closures before Go 1.22',
  { language: '1.21' },
  {
    'capture one variable for a whole loop': [LOOP_VARIABLES, [2, 2, 6, 6]],
  },
);

describeFunctions(
  'defer, panic and recover',
  { declarations: 'func catch(into *any) { *into = recover() }' },
  {
    'run deferred calls last first, with the arguments of the time': [
      's := ""; add := func(t string) { s += t; result = s }; t := "a"; defer add(t); t = "b"; defer add(t); return',
      'ba',
    ],
    'change a named result': ['defer func() { result = result.(int) * 2 }(); return 21', 42],
    'recover the value of a panic': [
      'defer catch(&result); func() { panic([]int{1}) }(); return "not reached"',
      [1],
    ],
    'recover a runtime error': [
      'defer func() { result = recover() != nil }(); return []int{}[0:][1]',
      true,
    ],
    'recover nothing without a panic': ['defer catch(&result); return 1', null],
    'recover only in the deferred function itself': [
      'defer func() { catch(&result) }(); panic("boom")',
      { panic: 'boom' },
    ],
    'replace a panic by a later one': [
      'defer catch(&result); defer func() { panic("second") }(); panic("first")',
      'second',
    ],
    'go on in the caller after a recovery': [
      'var r any; n := func() int { defer catch(&r); panic(1) }(); return all{n, r}',
      [0, 1],
    ],
  },
);

describeFunctions(
  'statements',
  {
    declarations: `
func upTo(n int) func(func(int) bool) {
  return func(yield func(int) bool) { for i := 0; i < n && yield(i); i++ {} }
}`,
  },
  {
    'break and continue an outer loop': [
      `var s []int
outer: for i := range 9 {
  for j := range 9 { if j > i { continue outer }; if i == 2 { break outer }; s = append(s, 10*i+j) }
}
return s`,
      [0, 10, 11],
    ],
    'break only the switch': [
      'n := 0; for i := range 3 { switch i { case 1: break; default: n += 10 }; n++ }; return n',
      23,
    ],
    'fall through a case': [
      's := ""; switch n := 2; n { default: s += "d"; case 1, 2: s += "a"; fallthrough; case 3: s += "b"; case 4: s += "c" }; return s',
      'ab',
    ],
    'go to a label': ['n := 1; again: n *= 3; if n < 50 { goto again }; return n', 81],
    'shadow a variable in a block': [
      'n := 1; if n := 2; n > 1 { n++ }; { n := 5; n++ }; n, m := n+1, n; return all{n, m}',
      [2, 1],
    ],
    'skip the right side of && and ||': [
      'var p *int; return all{p != nil && *p > 0, p == nil || *p > 0}',
      [false, true],
    ],
    'evaluate an index before they assign': [
      's, i := []int{0, 0}, 0; i, s[i] = 1, 9; return s',
      [9, 0],
    ],
    'range over a copy of an array, but not of a slice': [
      'a, b, x, y := [2]int{}, []int{0, 0}, 0, 0; for _, x = range a { a[1] = 9 }; for _, y = range b { b[1] = 9 }; return all{x, y}',
      [0, 9],
    ],
    'range over the length that a slice had': [
      's := []int{1, 2}; for _, v := range s { s = append(s, v) }; return s',
      [1, 2, 1, 2],
    ],
    'range over a function': [
      'n := 0; for i := range upTo(9) { if i == 4 { break }; n += i }; return n',
      6,
    ],
    'return from a range over a function': [
      'for i := range upTo(9) { if i == 3 { return i } }; return -1',
      3,
    ],
    'panic if an iterator goes on after a break': [
      'for range func(yield func() bool) { yield(); yield() } { break }; return',
      {
        panic:
          'runtime error: range function continued iteration after function for loop body returned false',
      },
    ],
  },
);
