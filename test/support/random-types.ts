import fc from 'fast-check';

const SCALARS =
  'bool int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr float32 float64 complex64 complex128 string string'.split(
    ' ',
  );

/** Go source that declares seeded random types and lists them in `randomTypes`. */
export function randomTypesSource(count, seed) {
  const scalar = fc.constantFrom(...SCALARS);
  const anyNamed = fc.nat(count - 1).map((index) => `R${index}`);
  const key = fc.oneof(
    { weight: 4, arbitrary: scalar },
    anyNamed.map((name) => `*${name}`),
    scalar.map((type) => `[2]${type}`),
    fc.tuple(scalar, scalar).map(([a, b]) => `struct{ A ${a}; B ${b} }`),
  );

  // A type may hold earlier ones directly, and refer to any.
  const typeFor = (index, depth) => {
    const earlier = index > 0 ? fc.nat(index - 1).map((other) => `R${other}`) : scalar;
    const leaf = fc.oneof(
      scalar,
      scalar,
      earlier,
      fc.constant('any'),
      anyNamed.map((name) => `*${name}`),
      fc.constant(`*R${index}`),
    );
    if (depth === 0) return leaf;
    const inner = typeFor(index, depth - 1);
    const referred = fc.oneof(inner, anyNamed);
    return fc.oneof(
      { weight: 5, arbitrary: leaf },
      { weight: 2, arbitrary: referred.map((type) => `[]${type}`) },
      { weight: 2, arbitrary: fc.tuple(key, referred).map(([k, v]) => `map[${k}]${v}`) },
      referred.map((type) => `*${type}`),
      fc.tuple(fc.nat(3), inner).map(([length, type]) => `[${length}]${type}`),
      scalar.map((type) => `chan ${type}`),
      fc.tuple(scalar, inner).map(([k, v]) => `Pair[${k}, ${v.includes('R') ? 'any' : v}]`),
      struct(inner),
    );
  };
  const struct = (type) =>
    fc
      .array(fc.tuple(fc.constantFrom('F', 'F', 'F', 'Long', 'Long', 'f', 'f', '_'), type), {
        maxLength: 6,
        size: 'max',
      })
      .map((fields) => fields.map(([name, of], at) => `${name === '_' ? name : name + at} ${of}`))
      .map((fields) => `struct{ ${fields.join('; ')} }`);

  const lines = Array.from({ length: count }, (_, index) => {
    const body = typeFor(index, 2);
    const declared = fc.oneof({ weight: 3, arbitrary: struct(body) }, body);
    const [type] = fc.sample(fc.noBias(declared), { seed: seed + index, numRuns: 1 });
    return `type R${index} ${type}`;
  });
  const list = lines.map((_, index) => `new(R${index})`).join(', ');
  return `package main\n\n${lines.join('\n')}\n\nfunc init() { randomTypes = []any{${list}} }\n`;
}
