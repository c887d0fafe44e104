import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { joined, shapeOf, trailingIndexText } from '../../src/go/source/expression-shape';

it("takes an expression apart at what binds least, by Go's rules", () => {
  for (const [expression, ...expected] of [
    ['a + b*c - "x+y"', 'binary', 'a', 'b*c', '"x+y"'],
    ['a == b || c[i+1] <= -1', 'binary', 'a == b', 'c[i+1] <= -1'],
    ['1e+5 * *p &^ 0x1e', 'binary', '1e+5', '*p', '0x1e'],
    ['0x1e+size2e+1', 'binary', '0x1e', 'size2e', '1'],
    ['*p.q', 'unary', 'p.q'],
    ['(a)(b, c[1:2])', 'call', 'b', 'c[1:2]'],
    ['[]*T(x)', 'call', 'x'],
    ['(a + b)', 'group', 'a + b'],
    ['m["]:"][s[1:]]', 'index', 'm["]:"]', 's[1:]'],
    ['s[:n]', 'slice', 's', '', 'n'],
    ['a[0].(*T)', 'selector', 'a[0]'],
    ['v1.name', 'selector', 'v1'],
    ['"a/b".V', 'selector', '"a/b"'],
    ['1.e5', 'leaf'],
  ]) {
    const { form, parts } = shapeOf(expression);
    assert.deepEqual([form, ...parts], expected, expression);
  }
});

it('puts any text together again from shorter parts', () => {
  const unit = fc.constantFrom(...'a1.e+*-=<&()[]{}:,"`\'\\/');
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1 }), (text) => {
      const shape = shapeOf(text);
      assert.equal(joined(shape, shape.parts), text);
      assert.ok(shape.parts.every((part) => part.length < text.length));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

it('finds the last index of a path that is no expression', () => {
  assert.equal(trailingIndexText('example.com/a.M["x"]["\\"]["]'), '"\\"]["');
  assert.equal(trailingIndexText('m["x"].y'), undefined);
});
