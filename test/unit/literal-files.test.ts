// Each expected text compiles, and is as gofmt leaves it.

import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { literalToInsert } from '../../src/inspect/go-code';
import { withDefaults } from '../../src/settings/definitions';
import * as go from '../support/go-types';
import { lines, make, pointer, snapshotOf, textOf } from '../support/go-values';
import { inspectionOf } from '../support/inspections';
import * as library from '../support/library-values';

describe('a whole file', () => {
  const fileOf = (subject) => textOf(subject, { style: 'go-file' });

  it('imports nothing that it does not use, and avoids a name that is taken', async () => {
    const snapshot = snapshotOf(make(go.sliceOf(go.int), [1]), {
      home: { declared: new Set(['want']) },
    });
    assert.equal(await fileOf(snapshot), 'package main\n\nvar want2 = []int{1}\n');
  });

  it('imports the standard library first, and tells apart packages of one name', async () => {
    const pod = make(go.struct('k8s.io/api/core/v1.Pod', {}));
    const status = make(go.struct('k8s.io/apimachinery/pkg/apis/meta/v1.Status', {}));
    assert.equal(
      await fileOf(make(go.sliceOf(go.any), [status, pod, make(library.Duration, library.SECOND)])),
      lines(
        'package main',
        '',
        'import (',
        '\t"time"',
        '',
        '\tcorev1 "k8s.io/api/core/v1"',
        '\tmetav1 "k8s.io/apimachinery/pkg/apis/meta/v1"',
        ')',
        '',
        'var want = []any{metav1.Status{}, corev1.Pod{}, time.Second}\n',
      ),
    );
  });
});

describe('a literal that is inserted into a file', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'spew-insert-'));
  writeFileSync(path.join(folder, 'go.mod'), 'module example.com/shop\n\ngo 1.24\n');
  after(() => rmSync(folder, { recursive: true }));

  const home = { path: 'example.com/shop', name: 'shop' };
  const Cart = go.struct('example.com/shop.Cart', { Wait: library.Duration, items: go.int });
  const cart = make(Cart, { Wait: library.SECOND, items: 2 });

  /** Gives the source with the literal in place of `HERE`, and with the imports added. */
  async function inserted(value, source, depth = 0) {
    const file = path.join(folder, 'cart_test.go');
    const { document, importsEdit } = await literalToInsert(
      inspectionOf(snapshotOf(value, { home })),
      { file, source, depth },
      withDefaults({}),
    );
    const { from = 0, to = 0, text = '' } = importsEdit ?? {};
    return (source.slice(0, from) + text + source.slice(to)).replace('HERE', document.text);
  }

  it('brings the imports that the file lacks', async () => {
    assert.equal(
      await inserted(cart, 'package shop\n\nvar c = HERE\n'),
      'package shop\n\nimport "time"\n\nvar c = Cart{Wait: time.Second, items: 2}\n',
    );
  });

  it("uses the file's own name for a package", async () => {
    assert.equal(
      await inserted(cart, 'package shop\n\nimport clock "time"\n\nvar c = HERE\n'),
      'package shop\n\nimport clock "time"\n\nvar c = Cart{Wait: clock.Second, items: 2}\n',
    );
  });

  it('imports the home package into an external test, without its private fields', async () => {
    assert.equal(
      await inserted(cart, 'package shop_test\n\nvar c = HERE\n'),
      'package shop_test\n\nimport (\n\t"time"\n\n\t"example.com/shop"\n)\n\n' +
        'var c = shop.Cart{Wait: time.Second} /* Left out: private fields of shop.Cart (items). */\n',
    );
  });

  it('is indented as deep as its line', async () => {
    const shared = pointer(make(Cart, { items: 2 }));
    const carts = make(go.sliceOf(shared.type), [shared, shared]);
    assert.equal(
      await inserted(carts, 'package shop\n\nfunc f() {\n\t_ = HERE\n}\n', 1),
      lines(
        'package shop',
        '',
        'func f() {',
        '\t_ = func() []*Cart {',
        '\t\tcart := &Cart{items: 2}',
        '\t\treturn []*Cart{cart, cart}',
        '\t}()',
        '}\n',
      ),
    );
  });
});
