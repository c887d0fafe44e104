// The expected values are those of the same code compiled by Go 1.26.

import { describeFunctions } from '../support/interpreter';

describeFunctions(
  'slices',
  {},
  {
    'share their array': [
      'a := []int{1, 2, 3, 4}; b := a[1:3]; b[0] = 9; return all{a, len(b), cap(b), b[:3]}',
      [[1, 9, 3, 4], 2, 3, [9, 3, 4]],
    ],
    'are appended to in place while there is capacity': [
      'a := make([]int, 1, 4); b := append(a, 1); c := append(a, 2); return all{a, b, c}',
      [[0], [0, 2], [0, 2]],
    ],
    'are copied by an append beyond the capacity': [
      'a := []int{1, 2, 3}; b := append(a[:1:1], 9); b[0] = 7; return all{a, b}',
      [
        [1, 2, 3],
        [7, 9],
      ],
    ],
    'grow as the runtime grows them': [
      `var s, caps []int
for range 900 { if len(s) == cap(s) { caps = append(caps, cap(s)) }; s = append(s, 0) }
return caps`,
      [0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 848],
    ],
    'grow to a size class': [
      'return all{cap(append([]byte{1}, 2)), cap(append([]int{1}, 2, 3, 4, 5))}',
      [8, 6],
    ],
    'may overlap in append and copy': [
      'a, b := []int{1, 2, 3, 4}, []int{1, 2, 3, 4}; copy(b[1:], b); return all{append(a[:1], a[2:]...), a, b}',
      [
        [1, 3, 4],
        [1, 3, 4, 4],
        [1, 1, 2, 3],
      ],
    ],
    'are nil or empty': [
      'var a []int; return all{a == nil, a[:0] == nil, []int{} == nil, append(a, a...) == nil}',
      [true, true, false, true],
    ],
    'have literals with indexes': [
      'return all{[]int{2: 5, 6, 0: 1}, len([...]int{9: 1})}',
      [[1, 0, 5, 6], 10],
    ],
    'are cleared': ['a := []int{1, 2, 3}; clear(a[1:]); return a', [1, 0, 0]],
    'convert to an array or a pointer to one': [
      'a := []int{1, 2}; b, p := [2]int(a), (*[2]int)(a); a[0] = 9; return all{b, *p}',
      [
        [1, 2],
        [9, 2],
      ],
    ],
    'panic on an index beyond the length': [
      'return make([]int, 2, 8)[2]',
      { panic: 'runtime error: index out of range [2] with length 2' },
    ],
    'panic on a bound beyond the capacity': [
      'return make([]int, 2, 8)[:9]',
      { panic: 'runtime error: slice bounds out of range [:9] with capacity 8' },
    ],
    'panic on a negative length': [
      'n := -1; return make([]int, n)',
      { panic: 'runtime error: makeslice: len out of range' },
    ],
  },
);

describeFunctions(
  'maps',
  { declarations: 'type point struct{ x, y int }' },
  {
    'give zero for a missing key': [
      'm := map[string]int{"a": 0}; _, a := m["a"]; v, b := m["b"]; return all{a, v, b}',
      [true, 0, false],
    ],
    'update an element in place': [
      'm := map[int][]int{}; m[1] = append(m[1], 5); m[1][0]++; return m[1]',
      [6],
    ],
    'are shared by assignment': [
      'a := map[int]int{1: 1, 2: 2}; b := a; delete(b, 1); n := len(a); clear(b); return all{n, len(a)}',
      [1, 0],
    ],
    'copy a struct key and a struct value': [
      'p := point{1, 2}; m := map[point]point{p: p}; p.x = 9; return all{m[point{1, 2}], m[p]}',
      [
        [1, 2],
        [0, 0],
      ],
    ],
    'tell interface keys apart by type': [
      'm := map[any]int{1: 1, int8(1): 2, "1": 3}; return all{m[1], m[int8(1)], m["1"], m[1.0]}',
      [1, 2, 3, 0],
    ],
    'never find a NaN': [
      'z := 0.0; m := map[float64]int{}; m[z/z]++; m[z/z]++; m[z]++; m[-z]++; return all{len(m), m[z/z], m[0]}',
      [3, 0, 2],
    ],
    'are ranged over where the order does not matter': [
      'n := 0; for k, v := range map[int]int{1: 2, 3: 4, 5: 6} { n += k * v }; return n',
      44,
    ],
    'can be read when nil': ['var m map[int]int; delete(m, 1); return all{m[1], len(m)}', [0, 0]],
    'panic on a write when nil': [
      'var m map[int]int; m[1] = 1; return m',
      { panic: 'assignment to entry in nil map' },
    ],
    'panic on a key that has no hash': [
      'm := map[any]int{}; m[[]int{}] = 1; return len(m)',
      { panic: 'runtime error: hash of unhashable type []int' },
    ],
  },
);

describeFunctions(
  'structs and arrays',
  {
    declarations: `
type point struct{ x, y int }
type shape struct { corners [2]point; tags []string }
func moved(p point) point { p.x++; return p }`,
  },
  {
    'start as zeros': [
      'var s shape; return s',
      [
        [
          [0, 0],
          [0, 0],
        ],
        null,
      ],
    ],
    'are copied deeply, but not through a slice': [
      'a := shape{tags: []string{"a"}}; b := a; b.corners[1].y = 5; b.tags[0] = "b"; return a',
      [
        [
          [0, 0],
          [0, 0],
        ],
        ['b'],
      ],
    ],
    'are copied into a call': [
      'p := point{1, 2}; q := moved(p); return all{p, q}',
      [
        [1, 2],
        [2, 2],
      ],
    ],
    'are copied into an interface': ['p := point{1, 2}; var i any = p; p.x = 9; return i', [1, 2]],
    'are copied into the variable of a loop': [
      's := []point{{1, 2}}; for _, p := range s { p.x = 9 }; return s',
      [[1, 2]],
    ],
    'are swapped by one assignment': [
      's := []point{{1, 2}, {3, 4}}; s[0], s[1] = s[1], s[0]; return s',
      [
        [3, 4],
        [1, 2],
      ],
    ],
    'are compared by their parts': [
      'a := [2]point{{1, 2}}; b := a; same := a == b; b[1].y++; return all{same, a == b}',
      [true, false],
    ],
    'convert to a type with the same fields': [
      'type pair struct{ x, y int }; return pair(point{y: 2})',
      [0, 2],
    ],
  },
);

describeFunctions(
  'pointers',
  { declarations: 'type node struct { value int; next *node }' },
  {
    'lead to a variable': ['a := 1; p := &a; q := &p; **q += 2; return a', 3],
    'lead into a struct that is then assigned': [
      'n := node{}; p := &n.value; n = node{value: 7}; return *p',
      7,
    ],
    'stay with the old array of a slice that grows': [
      's := []int{1}; p := &s[0]; s = append(s, 2); *p = 9; return s',
      [1, 2],
    ],
    'are equal if their targets are one variable': [
      'var a [2]int; return all{&a[0] == &a[:][0], &a[0] == &a[1], new(int) == new(int)}',
      [true, false, false],
    ],
    'form a cycle': [
      'a := &node{value: 1}; a.next = &node{2, a}; return a.next.next.next.value',
      2,
    ],
    'come from new with a value': ['a := 4; p := new(a); a++; return *p', 4],
    'panic when nil': [
      'return new(node).next.value',
      { panic: 'runtime error: invalid memory address or nil pointer dereference' },
    ],
  },
);
