import fc from 'fast-check';

const PLAIN = [
  'int',
  'string',
  'byte',
  'float32',
  'any',
  'error',
  'Point',
  'Shape',
  'time.Duration',
];
const FUNCTIONS = ['func()', 'func(int) int', 'func(...string) (int, error)', 'func() func()'];
/** A literal can name some of these types, or some of their parts, and not others. */
const FOREIGN = [
  ...['Garden', 'Tags', 'Hue', 'Open', 'Path', 'Options'].map((name) => `names.${name}`),
  'thing.Secret',
  'thing.Box[names.Hue]',
  'Location',
];

/** `earlier` are the types that may be referred to, and `others` are further leaves. */
function typeArbitrary(own: string, earlier: string[], others: string[]): fc.Arbitrary<string> {
  const known = fc.constantFrom(...(earlier.length > 0 ? earlier : PLAIN));
  const leaf = fc.oneof(fc.constantFrom(...PLAIN, ...FUNCTIONS), fc.constantFrom(...others), known);
  const key = fc.constantFrom('int', 'string', 'Point', `*${own}`);
  const embedded = fc.constantFrom(
    'Point',
    '*Point',
    'Shape',
    'error',
    'byte',
    ...others.filter((type) => /^[\w.]+$/.test(type)),
  );
  const struct = (type: fc.Arbitrary<string>) =>
    fc
      .tuple(
        fc.option(embedded, { freq: 2 }),
        fc.array(fc.tuple(fc.constantFrom('F', 'f'), type), { minLength: 1, maxLength: 4 }),
      )
      .map(([first, fields]) => [
        ...(first ? [first] : []),
        ...fields.map(([name, of], at) => `${name}${at} ${of}`),
      ])
      .map((fields) => `struct{ ${fields.join('; ')} }`);
  const around = (inner: fc.Arbitrary<string>) =>
    fc.oneof(
      { weight: 3, arbitrary: inner },
      fc.tuple(fc.constantFrom('[]', '[]', '*', '*', '[2]'), inner).map((parts) => parts.join('')),
      fc
        .tuple(fc.constantFrom('chan ', '<-chan ', 'chan<- '), known)
        .map((parts) => parts.join('')),
      fc.tuple(key, inner).map(([k, v]) => `map[${k}]${v}`),
      fc.constantFrom(`*${own}`, `[]${own}`, `func(${own})`, 'interface{ Area() int }'),
      leaf.map((type) => `Pair[int, ${type}]`),
      struct(inner),
    );
  return fc.oneof(struct(around(around(leaf))), around(around(leaf)));
}

function declarations(prefix: string, count: number, seed: number, others: string[]) {
  const names = Array.from({ length: count }, (_, index) => `${prefix}${index}`);
  const lines = names.map((name, index) => {
    const arbitrary = fc.noBias(typeArbitrary(name, names.slice(0, index), others));
    return `type ${name} ${fc.sample(arbitrary, { seed: seed + index, numRuns: 1 })[0]}`;
  });
  return { source: lines.join('\n'), names };
}

/**
 * Go source that declares seeded random types. `localTypes` lists some that are declared in a
 * function. `mixedTypes` lists top-level, local and unnamed ones with parts that are hard to name.
 */
export function awkwardTypesSource(count: number, seed: number): string {
  const local = declarations('L', count, seed, ['bool']);
  const top = declarations('T', count, seed + count, FOREIGN);
  const mixed = declarations('M', count, seed + 2 * count, [...FOREIGN, ...top.names]);
  const unnamed = fc.sample(fc.noBias(typeArbitrary('Point', top.names, FOREIGN)), {
    seed,
    numRuns: count,
  });
  const list = (types: string[]) => `[]any{${types.map((type) => `new(${type})`).join(', ')}}`;
  return `package main

import (
"time"

"example.com/spewtest/names"
thing "example.com/spewtest/names/go-thing"
)

var _ = []any{time.Second, names.Teal, thing.Secret{}}

${top.source}

func init() {
${local.source}
${mixed.source}
localTypes = ${list(local.names)}
mixedTypes = ${list([...top.names, ...mixed.names, ...unnamed])}
}
`;
}
