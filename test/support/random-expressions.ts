// Makes seeded, well-typed Go expressions over the variables of test/go/expressed.

import { picker } from './seeded';

const INTEGERS = ['int', 'int8', 'uint8', 'int32', 'uint64', 'Level'];
const FLOATS = ['float32', 'float64'];

/** These expressions of each type are no constants, so that the compiler finds no overflow in any. */
const LEAVES = {
  int: [
    'i',
    'big',
    'pt.X',
    'node.N',
    'node.Next.N',
    'cap(xs)',
    'outer.Y',
    'grid[1][0]',
    'int(level)',
  ],
  int8: ['i8', 'least'],
  uint8: ['u8', 'raw[1]'],
  int32: ['r', 'runes[1]'],
  uint64: ['u64'],
  Level: ['level'],
  float32: ['f32'],
  float64: ['f', 'inf', 'nan', 'real(c)'],
  string: ['s', 'empty', 'node.Name', 'string(raw)', 'string(runes)'],
  bool: ['yes', '(err == nil)', '(node.Next.Next == nil)', '(pt == outer.Pt)'],
  '[]int': ['xs', 'none', 'grid[0][:]'],
  any: ['boxed', 'nothing', 'anys[0]', 'anys[1]', 'anys[2]'],
  Pt: ['pt', 'outer.Pt'],
};

/** In a template, `{T}` stands for an expression of the type T, and `{a|b}` for one of some texts. */
function templatesOf(type) {
  const own = `{${type}}`;
  if (INTEGERS.includes(type))
    return [
      `(${own} {+|-|*|/|%|&|^|&^} ${own})`,
      `(${own} {+|-|*|/|%} {1|3|100})`,
      `(${own} {<<|>>} ({uint8} % 70))`,
      `({-|^}${own})`,
      ...INTEGERS.map((from) => `${type}({${from}})`),
      `{min|max}(${own}, ${own})`,
      ...({
        int: [
          'len({string})',
          'len({[]int})',
          '{[]int}[{int} & 3]',
          'byName[{string}]',
          'byPoint[{Pt}]',
          'byAny[{any}]',
          '{any}.(int)',
          '{Pt}.Sum()',
          'strings.Index({string}, {string})',
          'node.Depth()',
          '({int} + local)',
          'slices.Index({[]int}, {int})',
        ],
        uint8: ['{string}[{int} & 3]'],
        int32: ['unicode.ToUpper({int32})'],
      }[type] ?? []),
    ];
  if (FLOATS.includes(type))
    return [
      // The conversion keeps a processor from fusing a product with a sum.
      `${type}(${own} {+|-|*|/} ${own})`,
      `${type}(${own} {+|*} {0.1|0.7|3})`,
      `${type}({float32})`,
      `${type}({float64})`,
      `${type}({int})`,
      `${type}({uint64})`,
      `(-${own})`,
      `{min|max}(${own}, ${own})`,
      ...(type === 'float64' ? ['math.{Abs|Floor|Sqrt}({float64})'] : []),
    ];
  return {
    string: [
      '({string} + {string})',
      '({string} + Greeting)',
      '{string}[{int} & 3:]',
      '{string}[:{int} & 1]',
      'string({int32})',
      'strings.{ToUpper|TrimSpace}({string})',
      'strconv.Itoa({int})',
      '{Level}.String()',
      '{any}.(string)',
      'fmt.Sprint({any})',
    ],
    bool: [
      ...[...INTEGERS, ...FLOATS, 'string'].map((each) => `({${each}} {==|!=|<|>=} {${each}})`),
      '({float64} == 0.1)',
      '({any} == {any})',
      '({any} == 3)',
      '({Pt} != {Pt})',
      '({[]int} == nil)',
      '({bool} && {bool})',
      '(!{bool})',
      'strings.HasPrefix({string}, {string})',
      'errors.Is(err, io.EOF)',
    ],
    '[]int': [
      '{[]int}[{int} & 1:]',
      '{[]int}[:{int} & 1:1]',
      '[]int{ {int}, {int} }',
      'slices.Sorted(slices.Values({[]int}))',
    ],
    any: ['any({int})', 'any({string})', 'any({Pt})', 'any({float64})', 'any({Level})'],
    Pt: ['Pt{ {int}, {int} }', 'Pt{ Y: {int} }', '{any}.(Pt)'],
  }[type];
}

export function randomExpressions(count, seed) {
  const pick = picker(seed);
  const expression = (type, depth) =>
    depth === 0 || (depth < 3 && pick([true, false, false]))
      ? pick(LEAVES[type])
      : pick(templatesOf(type)).replace(/\{(\S+?)\}/g, (_, hole) =>
          hole in LEAVES ? expression(hole, depth - 1) : pick(hole.split('|')),
        );
  return Array.from({ length: count }, () =>
    expression(pick(Object.keys(LEAVES)), pick([1, 2, 3, 3])),
  );
}

/** Gives the Go file that has the program work each expression out, in a function of the same variables. */
export function programWith(template, expressions) {
  const lines = expressions.map((each) => `\tnote(func() any { return ${each} })`);
  return template.replace('\t// The expressions go here.', () => lines.join('\n'));
}
