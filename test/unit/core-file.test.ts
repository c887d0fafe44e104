import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, truncateSync, appendFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { checkCore } from '../../src/cli/core-file';

const folder = mkdtempSync(path.join(tmpdir(), 'spew core '));
after(() => rmSync(folder, { recursive: true }));

const idOf = (letter) => Array(4).fill(letter.repeat(20)).join('/');
const inNote = (letter) => `Go\0\0${idOf(letter)}\0`;
const inCode = (letter) => `\xff Go build ID: "${idOf(letter)}"\n \xff`;
const elf = (type) => `\x7fELF${'\0'.repeat(12)}${type}\0`;

const ELF_DUMP = elf('\x04');
const PROGRAMS = {
  Linux: { start: elf('\x02'), id: inNote },
  Windows: { start: 'MZ\x90\0', id: inCode },
  macOS: { start: '\xcf\xfa\xed\xfe\x0c\0\0\x01\0\0\0\0\x02\0\0\0', id: inCode },
};

/** Writes a file that has `rest` at an offset. */
function file(name, start, rest = '', offset = 4096) {
  const written = path.join(folder, name);
  writeFileSync(written, start, 'latin1');
  truncateSync(written, offset);
  appendFileSync(written, rest, 'latin1');
  return written;
}

describe('a core dump and a binary', () => {
  for (const [system, kind, dumpStart] of [
    ['Linux', 'a core file', ELF_DUMP],
    ['Windows', "Delve's dump", ELF_DUMP],
    ['Windows', 'a minidump', 'MDMP\x93\xa7'],
    ['macOS', "Delve's dump", ELF_DUMP],
  ]) {
    it(`must be of one build, for ${kind} of ${system}`, async () => {
      const { start, id } = PROGRAMS[system];
      const dump = file('dump', dumpStart, id('a'));
      const binary = file('binary', start, id('a'));
      assert.equal(await checkCore(dump, binary), undefined);
      await assert.rejects(checkCore(binary, dump), /binary is a program, not a core dump/);
      for (const other of Object.values(PROGRAMS))
        await assert.rejects(
          checkCore(dump, file('other', other.start, other.id('b'))),
          /dump is the dump of another build than .*other/,
        );
    });
  }

  it('are compared wherever the id lies, also behind the id of another program', async () => {
    const binary = file('binary', 'MZ', inCode('a'), 1 << 20);
    for (const offset of [(4 << 20) - 50, 80 << 20]) {
      const dump = (letter) => file('dump', ELF_DUMP + inCode('z'), inCode(letter), offset);
      assert.equal(await checkCore(dump('a'), binary), undefined);
      await assert.rejects(checkCore(dump('b'), binary), /another build/);
    }
  });

  it('bring a warning if either has no id', async () => {
    const [dump, binary] = [file('dump', 'MDMP', inCode('a')), file('binary', 'MZ', inCode('a'))];
    assert.match(await checkCore(file('small', 'MDMP'), binary), /small has no Go build id\. If/);
    assert.match(await checkCore(dump, file('bare', 'MZ')), /bare has no Go build id\. If/);
  });

  it('are left to Delve if the dump is of no known kind', async () => {
    assert.equal(await checkCore(file('empty', '', '', 0), file('binary', 'MZ')), undefined);
  });
});
