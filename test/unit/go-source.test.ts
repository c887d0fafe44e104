import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { declaredNames } from '../../src/go/source/declarations';
import { isPath } from '../../src/go/source/expression-forms';
import { importsOf } from '../../src/go/source/file-header';
import { namesUnknownToDelve } from '../../src/go/source/hidden-names';
import { importEdit } from '../../src/go/source/import-edits';
import { trailingIndexText } from '../../src/go/source/scan';
import { selectorAt } from '../../src/go/source/selector';
import { signatureAbove } from '../../src/go/source/signature';
import { loadParser, parseExpression } from '../../src/go/source/syntax-tree';

it('finds the selector that ends under the cursor', () => {
  const at = (line) => selectorAt(line.replace('|', ''), line.indexOf('|'));
  assert.equal(at('x := a.b|b.c'), 'a.bb');
  assert.equal(at('f(a[i+1]["]"].größe|)'), 'a[i+1]["]"].größe');
  assert.equal(at('a[|i].b'), 'i');
  assert.equal(at('return (*p).x.(T).|y'), '(*p).x.(T).y');
  assert.equal(at('func f(rest ...|T)'), 'T');
  assert.equal(at('\t\t.|Chained()'), 'Chained');
  assert.equal(at('a + | b'), undefined);
});

it('finds the names at the top level, and none from comments or strings', () => {
  const source =
    'package p\n\nvar a, b = 1, `\nfunc no()`\n\n// type no int\nconst (\n\tc = iota\n\td\n)\n\nfunc (T) no() {}\nfunc e() {\n\tvar no int\n}\n';
  assert.deepEqual(declaredNames(source).sort(), ['a', 'b', 'c', 'd', 'e']);
});

it('reads a signature', async () => {
  const source =
    'package p\n\nfunc (*L[T]) Do(\n\ta, _ map[int]func(x, y int), // c, d\n\trest ...chan int,\n) (chan int, error) {\n\treturn f(a.x, a.y(), rest)\n}\n';
  assert.deepEqual(await signatureAbove(source, 7), {
    name: 'Do',
    isGeneric: false,
    typeParams: [],
    imports: [],
    receiver: { type: '*L[T]', selected: [] },
    params: [
      { name: 'a', type: 'map[int]func(x, y int)', selected: ['x', 'y'] },
      { name: undefined, type: 'map[int]func(x, y int)', selected: [] },
      { name: 'rest', type: '...chan int', selected: undefined },
    ],
    results: [{ type: 'chan int' }, { type: 'error' }],
  });
  assert.deepEqual((await signatureAbove('func f[T any]() struct{} {\n}', 2)).results, [
    { type: 'struct{}' },
  ]);
});

it('does not rely on the layout that gofmt gives', async () => {
  const source =
    '\uFEFF/* package no */ package p; import ( f "fmt"; `io` )\r\nvar (a, b = 1, 2; c int); func\r\n(t T) M(\r\nx int) {}';
  assert.deepEqual(declaredNames(source), ['a', 'b', 'c']);
  assert.deepEqual(
    (await importsOf(source)).map(({ alias, path }) => [alias, path]),
    [
      ['f', 'fmt'],
      [undefined, 'io'],
    ],
  );
  assert.deepEqual((await signatureAbove(source, 4)).params, [
    { name: 'x', type: 'int', selected: [] },
  ]);
});

describe('imports are added', () => {
  const added = async (source, ...paths) => {
    const imports = paths.map((path) => ({ path, name: 'corev1', aliased: path.endsWith('v1') }));
    const { from, to, text } = await importEdit(source, imports);
    return source.slice(0, from) + text + source.slice(to);
  };

  it('to a file with none', async () => {
    assert.equal(
      await added('package p // c\n\nvar x int\n', 'io'),
      'package p // c\n\nimport "io"\n\nvar x int\n',
    );
  });

  it('in order, in the block of their kind, and not between a comment and its import', async () => {
    assert.equal(
      await added(
        'package p\n\nimport (\n\t"fmt" // f\n\t// why\n\t_ "time/tzdata"\n)\n',
        'io',
        'k8s.io/api/core/v1',
      ),
      'package p\n\nimport (\n\t"fmt" // f\n\t"io"\n\t// why\n\t_ "time/tzdata"\n\n\tcorev1 "k8s.io/api/core/v1"\n)\n',
    );
  });

  it('apart from cgo', async () => {
    assert.equal(
      await added('package p\n\n// int n;\nimport "C"\n', 'io'),
      'package p\n\nimport "io"\n\n// int n;\nimport "C"\n',
    );
  });
});

it('finds the last index of a path that is no expression', () => {
  assert.equal(trailingIndexText('example.com/a.M["x"]["\\"]["]'), '"\\"]["');
  assert.equal(trailingIndexText('m["x"].y'), undefined);
});

it('tells a path from an expression that computes', async () => {
  await loadParser();
  const paths = ['*p.q', 'm["]:"][s[1:]]', '"a/b".V', 'a[0].(*T)', 'len(m)', '(*T)(uintptr(p)).x'];
  const others = ['a + 1', 'a[i+1]', '-n', 's[0:1:1]', 'f(x)', 'uintptr(p)', 'T{}.x', 'm[0.1]'];
  assert.deepEqual(
    [...paths, ...others].filter((text) => isPath(parseExpression(text))),
    paths,
  );
});

it('finds each local name that Delve may not know', () => {
  const hidden = (source) => namesUnknownToDelve(`package p\n${source}`, 99).all;
  assert.equal(hidden('func f(a int) {\n b := a\n').size, 0);
  for (const source of [
    'func f() {\n const x = 1\n',
    'func f() {\n const (\n a = iota\n x\n )\n',
    'func f() {\n y, x := 1, 2\n go func() {\n',
    'func f(\n a int,\n x int,\n) {\n for range seq {\n',
    'var f = func(x int) {\n defer func() {\n',
  ])
    assert.ok(hidden(source).has('x'), source);
});
