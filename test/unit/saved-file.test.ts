import assert from 'node:assert/strict';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, describe, it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { Timeline } from '../../src/inspect/hits/timeline';
import { partNamed } from '../../src/inspect/parts';
import { openFile, openStops, saveFile } from '../../src/inspect/saving/files';
import { freeze } from '../../src/inspect/saving/freezing';
import { withDefaults } from '../../src/settings/definitions';
import { HEADER_BYTES, packWithHeader } from '../../src/snapshot/file/container';
import { MAX_BYTES, MAX_PARTS } from '../../src/snapshot/file/faults';
import { int, named, pointerTo, sliceOf, string, struct } from '../support/go-types';
import { cutShort, make, pointer, snapshotOf, textOf } from '../support/go-values';
import { inspectionOf } from '../support/inspections';
import { assertSameAfterSave, bytesOf, reopened } from '../support/saving';

const SAVED = path.join(ROOT, 'test', 'saved');
const VERSION_1 = path.join(SAVED, 'version-1.spew');
const VERSION_2 = path.join(SAVED, 'version-2.spew');
const folder = mkdtempSync(path.join(tmpdir(), 'spew saved '));
after(() => rmSync(folder, { recursive: true }));
const frozen = async (value) => [await freeze(inspectionOf(snapshotOf(value)), withDefaults({}))];

// The file is never made again. A text here changes only if it was wrong.
describe('a file of version 1', () => {
  for (const style of ['spew', 'brief', 'go-file', 'json', 'wire'])
    it(`opens whole in the style ${style}`, async () => {
      const [, , sample] = await openFile(VERSION_1);
      const name = `version-1.${style === 'spew' ? 'dump' : style}.txt`;
      const { text } = await sample.render(withDefaults({ style, contents: 'always' }));
      assert.equal(text, readFileSync(path.join(SAVED, name), 'utf8'));
    });

  it('has its hits, their changes, and the texts of methods in each', async () => {
    const [first, second] = await openStops(VERSION_1);
    assert.deepEqual([first.hit.number, second.hit.number, second.hit.goroutine], [1, 2, 1]);
    assert.equal(second.snapshot.expression, 'sample, round');
    const { text } = await first.diff(second, 'paths', {});
    assert.match(
      text,
      /^sample\.Round: 0 != 1\nsample\.Level: .*\n(.*not compared.*\n)+round: 0 != 1$/,
    );
    const settings = withDefaults({ style: 'v' });
    const levels = [];
    for (const stop of [first, second])
      levels.push((await (await partNamed(stop, 'sample.Level', settings)).render(settings)).text);
    assert.deepEqual(levels, ['low', 'high']);
  });

  it('says of a timeline which hits it lacks', async () => {
    const stops = await openStops(VERSION_1);
    assert.deepEqual(Timeline.of(stops).losses, []);
    [stops[0].hit.number, stops[1].hit.number] = [3, 6];
    const { total, losses } = Timeline.of(stops);
    assert.equal(total, 6);
    assert.match(
      losses.join(' '),
      /^The first 2 hits were dropped: .* 2 hits could not be read\.$/,
    );
  });

  it('is the same when it is saved again', async () => {
    const [, , sample] = await openFile(VERSION_1);
    await assertSameAfterSave(sample, 'sample');
  });

  it('gives no saved text that could show what is redacted only now', async () => {
    const [, , sample] = await openFile(VERSION_1);
    const settings = withDefaults({ redact: ['^text$'] });
    const { text, notes } = await sample.render(settings);
    assert.doesNotMatch(text, /fragile/);
    assert.match(notes.join(), /String and 2 more, as it could show what is redacted/);
    const file = path.join(folder, 'again.spew');
    await saveFile(file, [await freeze(sample, settings)]);
    assert.ok(!gunzipSync(readFileSync(file).subarray(HEADER_BYTES)).includes('fragile'));
    rmSync(file);
  });
});

describe('a file of version 2', () => {
  const textsOf = async (choices) => {
    const settings = withDefaults({ contents: 'always', ...choices });
    const values = await openFile(VERSION_2);
    return Promise.all(values.map(async (value) => (await value.render(settings)).text));
  };

  it('opens whole', async () => {
    const expected = readFileSync(path.join(SAVED, 'version-2.dump.txt'), 'utf8');
    assert.equal((await textsOf({})).join(''), expected);
  });

  it('knows the names that led to each value, and those that its texts have read', async () => {
    const shown = async (...redact) => (await textsOf({ style: 'v', redact })).slice(1);
    const plain = ['hushpromoted', '7 with hushphrase1', 'dark'];
    assert.deepEqual(await shown('cookie'), plain);
    assert.deepEqual(await shown('token'), ['<redacted>', ...plain.slice(1)]);
    assert.deepEqual(await shown('passphrase'), ['hushpromoted', '{7}', 'dark']);
  });
});

describe('a saved value', () => {
  it('has nothing of what is redacted: no text, no name of a constant, and no size', async () => {
    const Role = named('main.Role', int);
    const User = struct('main.User', { Name: string, Token: string, SecretRole: Role });
    const constants = new Map([[Role, new Map([[3, [{ path: 'main', name: 'SuperAdmin' }]]])]]);
    const saved = async (Token) => {
      const user = make(User, { Name: 'ann', Token, SecretRole: 3 });
      const snapshot = snapshotOf(user, { names: { constants }, size: Token.length });
      const bytes = await bytesOf(inspectionOf(snapshot), { redact: ['token', 'secret'] });
      return gunzipSync(bytes.subarray(HEADER_BYTES)).toString('latin1');
    };
    const contents = await saved('tok-123');
    assert.match(contents, /ann/);
    assert.doesNotMatch(contents, /tok-123|SuperAdmin/);
    assert.equal(await saved('another'.repeat(100)), contents);
  });

  it('still says what was not read', async () => {
    const list = cutShort(make(sliceOf(int), [1, 2]), 5);
    assert.match(
      await textOf((await reopened(inspectionOf(snapshotOf(list)))).snapshot),
      /3 more not read/,
    );
    assert.equal((await frozen(list))[0].lacks.length, 1);
  });

  it('may be a list 100,000 deep', async () => {
    const Node = struct('main.Node', (self) => ({ N: int, Next: pointerTo(self) }));
    let head = make(Node.fields[1].type);
    for (let N = 0; N < 100_000; N++) head = pointer(make(Node, { N, Next: head }));
    const choices = { style: 'v', maxDepth: 0 };
    assert.equal(
      await textOf((await reopened(inspectionOf(snapshotOf(head)))).snapshot, choices),
      await textOf(head, choices),
    );
  });
});

describe('a file that cannot be opened', () => {
  const good = readFileSync(VERSION_1);
  const withWord = (index, word) => {
    const bytes = Buffer.from(good);
    bytes.writeUInt32LE(word, 8 + 4 * index);
    return bytes;
  };
  async function messageFor(bytes, size = undefined) {
    const file = path.join(folder, 'bad.spew');
    writeFileSync(file, bytes);
    if (size) truncateSync(file, size);
    const { message } = await openFile(file).then(
      () => assert.fail('It opened.'),
      (error) => error,
    );
    rmSync(file);
    return message.replace(file, 'F');
  }
  const TOO_LARGE = 'F is too large: a snapshot holds at most 256 MiB, in 8 million parts.';
  const AS_TEXT =
    'F has been treated as text, which has changed its line ends or its encoding. Copy it again as a binary file; in Git, add `*.spew binary` to .gitattributes.';
  const MISMATCH = 'F is damaged: its contents do not match their checksum or size.';

  it('gets one message that names the cause', async () => {
    const flipped = Buffer.from(good);
    flipped[500] ^= 1;
    for (const [bytes, message] of [
      ['', 'F is empty.'],
      ['(main.Order) {}', 'F is not a Spew snapshot.'],
      [good.toString('utf8'), AS_TEXT],
      [Buffer.from(good.toString('latin1').replaceAll('\r\n', '\n'), 'latin1'), AS_TEXT],
      [Buffer.from(good.toString('latin1').replaceAll('\n', '\r\n'), 'latin1'), AS_TEXT],
      [good.subarray(0, 5), 'F is cut short, within its header.'],
      [good.subarray(0, 900), `F is cut short: it has 900 of its ${good.length} bytes.`],
      [Buffer.concat([good, Buffer.from('\n')]), 'F is damaged: it goes on after its end.'],
      [flipped, MISMATCH],
      [withWord(0, 3), 'F is of a newer format, version 3. Update Spew to open it.'],
      [withWord(2, MAX_BYTES + 1), TOO_LARGE],
      [withWord(3, MAX_PARTS + 1), TOO_LARGE],
      [withWord(3, 10), 'F is damaged: it has more parts than it says.'],
    ])
      assert.equal(await messageFor(bytes), message);
    await assert.rejects(openFile(folder), { message: `${folder} is not a file.` });
    await assert.rejects(openFile(`${folder}/none`), {
      message: `${folder}/none: no such file or directory.`,
    });
  });

  it('is refused by its header if it is huge, and unpacks to no more than that says', async () => {
    assert.equal(await messageFor(good, 2 ** 32), TOO_LARGE);
    const bomb = await packWithHeader(Buffer.alloc(64 << 20), 10);
    bomb.writeUInt32LE(1000, 16);
    assert.equal(await messageFor(bomb), MISMATCH);
  });
});

describe('a save', () => {
  it('replaces a file whole, keeps its mode and its links, and leaves nothing else', async () => {
    const own = path.join(folder, 'own');
    const [file, link] = ['a.spew', 'link.spew'].map((name) => path.join(own, name));
    mkdirSync(own);
    writeFileSync(file, readFileSync(VERSION_1));
    chmodSync(file, 0o664);
    symlinkSync(file, link);
    const { ino } = statSync(file);
    await saveFile(link, await frozen(make(int, 5)));
    assert.notEqual(statSync(file).ino, ino, 'the old file was never written to');
    assert.deepEqual(
      [statSync(file).mode & 0o777, lstatSync(link).isSymbolicLink()],
      [0o664, true],
    );
    assert.deepEqual(readdirSync(own), ['a.spew', 'link.spew']);

    const before = readFileSync(file);
    const huge = { ...make(sliceOf(int), []), length: MAX_PARTS + 1 };
    huge.items = new Array(huge.length).fill(make(int, 1));
    const [value] = await frozen(make(int, 1));
    await assert.rejects(
      saveFile(file, [{ ...value, snapshot: snapshotOf(huge) }]),
      /^Error: Nothing was saved\. .* is too large/,
    );
    assert.deepEqual([readFileSync(file), readdirSync(own).length], [before, 2]);
  });

  it('replaces only a snapshot or an empty file', async () => {
    const file = path.join(folder, 'main.go');
    writeFileSync(file, 'package main');
    await assert.rejects(saveFile(file, await frozen(make(int, 5))), {
      message: `Nothing was saved. ${file} is not a Spew snapshot, and only a snapshot or an empty file is replaced.`,
    });
    assert.equal(readFileSync(file, 'utf8'), 'package main');
    truncateSync(file);
    await saveFile(file, await frozen(make(int, 5)));
    assert.equal((await openFile(file)).length, 1);
  });

  it('makes the file that a dangling link names, and keeps the link', async () => {
    const link = path.join(folder, 'dangling.spew');
    symlinkSync('absent.spew', link);
    await saveFile(link, await frozen(make(int, 5)));
    assert.ok(lstatSync(link).isSymbolicLink());
    assert.equal((await openFile(path.join(folder, 'absent.spew'))).length, 1);
  });

  it('says why it cannot be made', async () => {
    const values = await frozen(make(int, 5));
    await assert.rejects(saveFile(folder, values), {
      message: `Nothing was saved. ${folder} is not a file.`,
    });
    await assert.rejects(
      saveFile(`${folder}/no/a.spew`, values),
      /a\.spew: no such file or directory\.$/,
    );
  });
});
