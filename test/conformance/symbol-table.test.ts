import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, it } from 'node:test';
import { readSymbols } from '../../src/program/symbols/symbol-table';
import { go, GO_PROGRAMS } from '../support/go';

const samples = path.join(go(['env', 'GOROOT'], GO_PROGRAMS).trim(), 'src', 'debug');
const folder = mkdtempSync(path.join(tmpdir(), 'spew-symbols-'));
after(() => rmSync(folder, { recursive: true }));

function symbolsIn(bytes: Buffer) {
  const file = path.join(folder, 'program');
  writeFileSync(file, bytes);
  return readSymbols(file, () => true);
}

// The addresses are those that `go tool nm` gives, less the image's base for PE.
for (const [sample, name, address] of [
  ['elf/testdata/gcc-amd64-linux-exec', '_IO_stdin_used', 0x4005a4],
  ['elf/testdata/gcc-386-freebsd-exec', 'environ', 0x80496f0],
  ['pe/testdata/gcc-amd64-mingw-exec', '__native_startup_state', 0xd3d8],
  ['macho/testdata/gcc-amd64-darwin-exec.base64', 'environ', 0x100001008],
] as const) {
  it(`reads the symbols of ${sample}, and none of a piece of it`, async () => {
    const stored = readFileSync(path.join(samples, sample));
    const bytes = sample.endsWith('.base64') ? Buffer.from(String(stored), 'base64') : stored;
    assert.equal((await symbolsIn(bytes))?.get(name), address);
    for (const length of [0, 70, 1000])
      assert.equal(await symbolsIn(bytes.subarray(0, length)), undefined);
  });
}

it('finds no symbols in a text, a folder or a file that is not there', async () => {
  assert.equal(await symbolsIn(Buffer.from('#!/bin/sh\n'.repeat(20))), undefined);
  for (const file of [folder, path.join(folder, 'none')])
    assert.equal(await readSymbols(file, () => true), undefined);
});
