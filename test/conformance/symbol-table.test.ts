import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, it } from 'node:test';
import { loadedSections } from '../../src/program/symbols/sections';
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

function bytesOf(sample: string) {
  const stored = readFileSync(path.join(samples, sample));
  return sample.endsWith('.base64') ? Buffer.from(String(stored), 'base64') : stored;
}

// The addresses are those that `go tool nm` gives, less the image's base for PE.
for (const [sample, name, address] of [
  ['elf/testdata/gcc-amd64-linux-exec', '_IO_stdin_used', 0x4005a4],
  ['elf/testdata/gcc-386-freebsd-exec', 'environ', 0x80496f0],
  ['pe/testdata/gcc-amd64-mingw-exec', '__native_startup_state', 0xd3d8],
  ['macho/testdata/gcc-amd64-darwin-exec.base64', 'environ', 0x100001008],
] as const) {
  it(`reads the symbols of ${sample}, and none of a piece of it`, async () => {
    const bytes = bytesOf(sample);
    assert.equal((await symbolsIn(bytes))?.get(name), address);
    for (const length of [0, 70, 1000])
      assert.equal(await symbolsIn(bytes.subarray(0, length)), undefined);
  });
}

// The figures are those that Go's own tests of these files expect.
for (const [sample, section] of [
  ['elf/testdata/gcc-amd64-linux-exec', ['.text', 0x4003e0, 0x1b4, 0x3e0]],
  ['elf/testdata/gcc-386-freebsd-exec', ['.text', 0x80483cc, 0x180, 0x3cc]],
  ['macho/testdata/gcc-amd64-darwin-exec.base64', ['__text', 0x100000f14, 0x6d, 0xf14]],
] as const) {
  it(`lists the loaded sections of ${sample}`, () => {
    const bytes = bytesOf(sample);
    const sections = loadedSections((offset, size) => bytes.subarray(offset, offset + size));
    const [name, address, size, offset] = section;
    assert.deepEqual(
      sections.filter((each) => [name, '.bss', '.symtab'].includes(each.name)),
      [{ name, address, size, offset }],
    );
  });
}

it('finds no symbols in a text, a folder or a file that is not there', async () => {
  assert.equal(await symbolsIn(Buffer.from('#!/bin/sh\n'.repeat(20))), undefined);
  for (const file of [folder, path.join(folder, 'none')])
    assert.equal(await readSymbols(file, () => true), undefined);
});
