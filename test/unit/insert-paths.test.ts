import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { literalToInsert } from '../../src/inspect/go-code';
import { withDefaults } from '../../src/settings/definitions';
import { int, struct } from '../support/go-types';
import { make, snapshotOf } from '../support/go-values';
import { inspectionOf } from '../support/inspections';

describe("a command's value that is inserted into a file", () => {
  const root = mkdtempSync(path.join(tmpdir(), 'spew insert '));
  after(() => rmSync(root, { recursive: true }));
  const source = 'package main\n';
  writeFileSync(path.join(root, 'go.mod'), 'module example.com/shop\n');
  for (const command of ['till', 'stock']) {
    mkdirSync(path.join(root, command));
    writeFileSync(path.join(root, command, 'main.go'), source);
  }
  symlinkSync(path.join(root, 'till'), path.join(root, 'link'), 'junction');

  /** Tells whether the literal names the command's own type, in a test of the command `till`. */
  async function isWhole(stoppedFile) {
    const snapshot = snapshotOf(make(struct('main.cart', { items: int }), { items: 2 }));
    snapshot.site.file = stoppedFile;
    const point = { file: path.join(root, 'till', 'main_test.go'), source, depth: 0 };
    const { document } = await literalToInsert(inspectionOf(snapshot), point, withDefaults({}));
    assert.equal(document.text === 'cart{items: 2}', document.complete, document.text);
    return document.complete;
  }

  it('is whole in its own folder, by whichever path the program knows that', async () => {
    for (const file of [
      path.join(root, 'till', 'main.go'),
      path.join(root, 'link', 'main.go'),
      'Q:/built elsewhere/Till/main.go',
      'Q:\\built elsewhere\\till\\main.go',
      'example.com/shop/till/main.go',
    ])
      assert.ok(await isWhole(file), file);
  });

  it('is not whole in another command', async () => {
    for (const file of [
      path.join(root, 'stock', 'main.go'),
      'Q:/built elsewhere/stock/main.go',
      'Q:/built elsewhere/till/other.go',
    ])
      assert.ok(!(await isWhole(file)), file);
  });
});
