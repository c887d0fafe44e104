// Names and memory that have more than one way to them.

import { describeFunctions } from '../support/interpreter';

describeFunctions(
  'a method is found',
  {
    declarations: `
type count int
type first = count
type (
	second = (first) // An alias of an alias.
	pointer = *second
)
func (c second) Twice() int { return 2 * int(c) }
func (p pointer) Bump() { *p++ }`,
  },
  {
    'on an alias of an alias': ['return any(count(2)).(interface{ Twice() int }).Twice()', 4],
    'on an alias of a pointer, for the pointer alone': [
      `c := count(1); c.Bump()
      _, byValue := any(c).(interface{ Bump() })
      _, byPointer := any(&c).(interface{ Bump() })
      return all{c, byValue, byPointer}`,
      [2, false, true],
    ],
  },
);

const SHARED = { declined: 'it changes bytes that a string shares' };

describeFunctions(
  'a string over bytes',
  { declarations: 'import "unsafe"' },
  {
    'declines a write to them': [
      `b := []byte("abc"); s := unsafe.String(&b[0], 3); b[0] = 'X'; return s`,
      SHARED,
    ],
    'declines it after a cast too': [
      'b := []byte("abc"); s := *(*string)(unsafe.Pointer(&b)); copy(b, "X"); return s',
      SHARED,
    ],
    'declines a write to the bytes of a string': [
      `s := string([]byte("abc")); unsafe.Slice(unsafe.StringData(s), 3)[0] = 'X'; return s`,
      SHARED,
    ],
    'allows a write beside them': [
      `b := []byte("abc"); s := unsafe.String(&b[0], 2); b[2] = 'X'; return s + string(b)`,
      'ababX',
    ],
    'has no known address if it is empty': [
      'return unsafe.StringData("") == nil',
      { declined: 'its result depends on the address of an empty string' },
    ],
    'has a known length if it is empty': ['return len(unsafe.Slice(unsafe.StringData(""), 0))', 0],
    'has no address to compare': [
      's := "a"; return unsafe.StringData(s) == unsafe.StringData(s)',
      { declined: 'Spew cannot evaluate a comparison of the addresses of strings' },
    ],
  },
);

describeFunctions(
  'a variable that the linker dropped',
  { declarations: 'var cfg = struct{ ports []int }{[]int{1}}\nvar first = cfg.ports[0]' },
  {
    'is made from another': ['return first', 1],
    'is not made from one that the code has changed': [
      'cfg.ports[0]++; return first',
      { declined: 'a variable that the linker dropped was made from cfg, which may have changed' },
    ],
  },
);
