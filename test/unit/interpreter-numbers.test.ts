// The expected values are those of the same code compiled by Go 1.26.

import { describeFunctions } from '../support/interpreter';

describeFunctions(
  'integers',
  {},
  {
    'wrap around at 8, 16 and 32 bits': [
      'a, b, c := int8(127), uint16(0), int32(1<<30); return all{a + 1, b - 1, c * 2}',
      [-128, 65535, -2147483648],
    ],
    'wrap around at 64 bits': [
      'a, b := int64(1<<63-1), uint64(0); return all{a + 1, b - 1, a * a}',
      [-9223372036854775808n, 18446744073709551615n, 1],
    ],
    'stay exact beyond 2^53': [
      'a := 1 << 53; return all{a + 1, a + 1 - a, (a + 1) * 3, (a + 1) % 10}',
      [9007199254740993n, 1, 27021597764222979n, 3],
    ],
    'keep the low bits of a large 32-bit product': ['a := uint32(0xfffffffb); return a * a', 25],
    'divide towards zero': [
      'a, b := -7, 2; return all{a / b, a % b, -a / -b, -a % -b, a % 7, 1 / a}',
      [-3, -1, -3, 1, 0, 0],
    ],
    'overflow when the least is negated': [
      'a, b := int8(-128), int64(-1 << 63); return all{-a, a / -1, b / -1, b % -1}',
      [-128, -128, -9223372036854775808n, 0],
    ],
    'have bitwise operators': [
      'a, b := 1<<40|12, -6; return all{a & b, a | b, a ^ b, a &^ b, ^a, ^uint8(a)}',
      [1099511627784, -2, -1099511627786, 4, -1099511627789, 243],
    ],
    'shift by their width or more': [
      'n := 64; return all{1 << n, -8 >> n, uint32(1) << (n / 2), uint64(1) << (n - 1)}',
      [0, -1, 0, 9223372036854775808n],
    ],
    'take their type from their use, though a shifted constant fits no int': [
      'n := uint(2); var a uint64 = ^((1<<64 - 1) << (n + 3)) & ((1<<64 - 1) << n); return a',
      28,
    ],
    'keep the sign in a right shift': [
      'a := int8(-127); return all{a >> 1, uint8(a) >> 1, a << 1}',
      [-64, 64, 2],
    ],
    'give a shifted constant the type of its context': [
      'n := 8; var a uint8 = 1 << n; var b int16 = 1 << n; return all{a, b}',
      [0, 256],
    ],
    'are cut or extended by a conversion': [
      'a := -200; return all{int8(a), uint8(a), uint32(a), uint64(a)}',
      [56, 56, 4294967096, 18446744073709551416n],
    ],
    'panic on a division by zero': [
      'a := 0; return 1 % a',
      { panic: 'runtime error: integer divide by zero' },
    ],
    'panic on a negative shift': [
      'n := -1; return 1 << n',
      { panic: 'runtime error: negative shift amount' },
    ],
  },
);

describeFunctions(
  'a 32-bit target',
  { arch: '386' },
  {
    'has an int of 32 bits': [
      'a := 1<<31 - 1; return all{a + 1, ^uint(0), ^uintptr(0), int64(a) + 1}',
      [-2147483648, 4294967295, 4294967295, 2147483648],
    ],
  },
);

describeFunctions(
  'constants',
  {
    declarations: `
const (
  _ = 1 << (10 * iota)
  KB
  MB
)
const (
  a, b = iota, iota * 10
  c, d
)
const huge = 1 << 200`,
  },
  {
    'repeat the last expression with the next iota': [
      'return all{KB, MB, a, b, c, d}',
      [1024, 1048576, 0, 0, 1, 10],
    ],
    'are exact at any size': [
      'return all{huge >> 198, (huge + 1) % 7, huge / (huge >> 3)}',
      [4, 5, 8],
    ],
    'are exact as fractions': [
      'x := 0.1; return all{0.1+0.2 == 0.3, x+0.2 == 0.3, 1.0 / 3 * 3}',
      [true, false, 1],
    ],
    'divide as integers unless one is a float': [
      'return all{7 / 2, 7 / 2.0, 7 / 2 * 2.0}',
      [3, 3.5, 6],
    ],
    'are written in any base': [
      'return all{0b101, 0o17, 017, 0xFF, 1_000, 0x1p-2, 1e3}',
      [5, 15, 15, 255, 1000, 0.25, 1000],
    ],
    'have default types': [
      `_, r := any('a' + 1).(rune); _, f := any(1 + 2.0).(float64); return all{r, f}`,
      [true, true],
    ],
    'come from len, min and max': [
      'var x [len("héé") + max(1, 2)]int; return all{len(x), min(3, 2.5)}',
      [7, 2.5],
    ],
  },
);

describeFunctions(
  'floats',
  {},
  {
    'round each float32 result': [
      'a := float32(1 << 24); return all{a + 1, float32(0.1), a / 3}',
      [16777216, 0.10000000149011612, 5592405.5],
    ],
    'have infinities and a negative zero': [
      'z := 0.0; return all{1 / z, -1 / z, -z, -z == z}',
      [Infinity, -Infinity, -0, true],
    ],
    'have a NaN that equals nothing': [
      'z := 0.0; n := z / z; return all{n == n, n != n, n < 1, max(n, 1)}',
      [false, true, false, NaN],
    ],
    'are truncated to integers': [
      'a := -2.9; return all{int(a), uint8(-a), int64(a * 1e18)}',
      [-2, 2, -2900000000000000000n],
    ],
    'are the nearest to a large integer': [
      'a := uint64(1<<63 + 1<<39 + 1); return all{float64(a), float32(a)}',
      [9223372586610590000, 9223373136366404000],
    ],
    'make up complex numbers': [
      'a, b := 1+2i, complex(3, -4); return all{a * b, a / b, -a, imag(a + b)}',
      [[11, 2], [-0.2, 0.4], [-1, -2], -2],
    ],
  },
);

describeFunctions(
  'strings',
  {},
  {
    'are indexed by byte': [
      's := "héllo"; return all{len(s), s[1], s[3:], s[:1] + s[1:3]}',
      [6, 195, 'llo', 'hé'],
    ],
    'are ranged over by rune': [
      'var l []int; for i, r := range "aé世😀" { l = append(l, i, int(r)) }; return l',
      [0, 97, 1, 233, 3, 19990, 6, 128512],
    ],
    'give U+FFFD for each invalid byte': [
      String.raw`return []rune("a\xff\xe4\xb8")`,
      [97, 65533, 65533, 65533],
    ],
    'are made from runes': [
      'r := rune(0xd800); return all{string(r), string(r - 0xd7bf), string([]rune{19990, -1})}',
      ['\ufffd', 'A', '世\ufffd'],
    ],
    'have escapes': [
      String.raw`return all{[]byte("\t\101\x41\u00e9\\"), '\'', '\377'}`,
      [[9, 65, 65, 195, 169, 92], 39, 255],
    ],
    'have no escapes when raw': ['return len(`a\\n`)', 3],
    'compare by their bytes': [
      String.raw`a, b := "\uffff", "😀"; return all{a < b, "Z" < "a", min(b, "ab", "b")}`,
      [true, true, 'ab'],
    ],
    'are copied to and from bytes': [
      `s := "abc"; b := []byte(s); t := string(b); b[0] = 'x'; return all{s, t, string(b)}`,
      ['abc', 'abc', 'xbc'],
    ],
    'are appended and copied to bytes': [
      'b := append([]byte("a"), "bcd"...); n := copy(b, "xy"); return all{n, string(b)}',
      [2, 'xycd'],
    ],
    'panic on an index out of range': [
      's := "abc"; return s[len(s)]',
      { panic: 'runtime error: index out of range [3] with length 3' },
    ],
    'panic on bounds out of range': [
      's := "abc"; return s[1 : len(s)+1]',
      { panic: 'runtime error: slice bounds out of range [:4] with length 3' },
    ],
  },
);
