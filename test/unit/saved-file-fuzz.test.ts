// A checksum finds damage by accident. These files are damaged within, and then sealed again.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { blanked } from '../../src/go/source/scan';
import { KeptInspection } from '../../src/inspect/kept-inspection';
import { STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import {
  decodeFile,
  encodeFile,
  HEADER_BYTES,
  packWithHeader,
} from '../../src/snapshot/file/container';
import { FileFault } from '../../src/snapshot/file/faults';
import { FILE } from '../../src/snapshot/file/file-schema';
import { Encoder } from '../../src/snapshot/file/tables';

const good = readFileSync(path.join(ROOT, 'test', 'saved', 'version-1.spew'));
const contentsOf = (bytes) => gunzipSync(bytes.subarray(HEADER_BYTES));
const RUNS = Number(process.env.FUZZ_RUNS ?? 1);
const seed = Number(process.env.SEED ?? 18);

/** Gives the file's value at its second hit, and nothing else. */
async function sampleFile() {
  const { savedAt, values } = await decodeFile(good);
  return { savedAt, values: [values[2]] };
}

/** Skips the checks of a save, as whoever makes such a file would. */
async function forged(file) {
  const out = new Encoder();
  await out.writeAll(FILE, file);
  return packWithHeader(out.written, out.parts);
}

/** A file is either refused with a reason, or can be shown in every way. Tells which. */
async function isShown(bytes) {
  let file;
  try {
    file = await decodeFile(await bytes);
  } catch (error) {
    if (error instanceof FileFault) return false;
    throw error;
  }
  const value = KeptInspection.of(file.values.slice(0, 1));
  for (const style of STYLE_NAMES)
    await value.render(withDefaults({ style, maxSize: 50_000 }), { hints: true });
  await value.diff(KeptInspection.of((await sampleFile()).values), 'paths', {});
  return true;
}

/** Lists every property of every object that a file holds. */
function slotsOf(file) {
  const slots = [];
  const objects = new Set([file]);
  for (const object of objects) {
    const isCollection = object instanceof Map || object instanceof Set;
    const parts = isCollection ? [...object].flat() : Object.values(object);
    if (!isCollection && !ArrayBuffer.isView(object))
      for (const name of Object.keys(object)) slots.push([object, name]);
    for (const part of parts) if (part && typeof part === 'object') objects.add(part);
  }
  return slots;
}

it('refuses a file that is cut anywhere, or has any one byte changed', async () => {
  for (let at = 0; at < good.length; at += at < HEADER_BYTES + 20 ? 1 : 13) {
    await assert.rejects(decodeFile(good.subarray(0, at)), FileFault);
    const changed = Buffer.from(good);
    changed[at] ^= 0x10;
    // A few changes, such as one of the time in gzip's header, leave the contents as they were.
    await decodeFile(changed).then(
      () => assert.deepEqual(contentsOf(changed), contentsOf(good)),
      (error) => assert.ok(error instanceof FileFault, error),
    );
  }
});

it('refuses or shows contents whose bytes are changed at random', async (t) => {
  const whole = await encodeFile(await sampleFile());
  const [contents, parts] = [contentsOf(whole), whole.readUInt32LE(20)];
  const change = fc.tuple(fc.noBias(fc.nat(contents.length - 1)), fc.nat(255));
  let shown = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 3 }), async (changes) => {
      const bytes = Buffer.from(contents);
      for (const [at, byte] of changes) bytes[at] = byte;
      shown += Number(await isShown(packWithHeader(bytes, parts)));
    }),
    { seed, numRuns: 500 * RUNS },
  );
  t.diagnostic(`${shown} of ${500 * RUNS} were shown`);
  assert.ok(shown > 20 && shown < 480 * RUNS);
});

it('refuses or shows a value whose parts are swapped at random', async (t) => {
  const count = slotsOf(await sampleFile()).length;
  const place = fc.noBias(fc.nat(count - 1));
  const sortOf = ([object, name]) => {
    const part = object[name];
    if (typeof part !== 'object' || Array.isArray(part)) return `${typeof part} ${name}`;
    return 'syntax' in part ? 'type' : 'form' in part ? 'syntax' : 'kind' in part ? 'value' : name;
  };
  let shown = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(place, place), { minLength: 1, maxLength: 4 }),
      async (swaps) => {
        const file = await sampleFile();
        const slots = slotsOf(file);
        for (const [to, from] of swaps) {
          const alike = slots.filter((slot) => sortOf(slot) === sortOf(slots[to]));
          const [source, name] = alike[from % alike.length];
          slots[to][0][slots[to][1]] = source[name];
        }
        // Some swaps leave nothing that can be written at all.
        const bytes = await forged(file).catch(() => undefined);
        if (bytes) shown += Number(await isShown(bytes));
      },
    ),
    { seed, numRuns: 250 * RUNS },
  );
  t.diagnostic(`${shown} of ${250 * RUNS} were shown`);
  assert.ok(shown > 50);
});

it('refuses a value that holds itself, and a type that doubles at each level', async () => {
  const file = await sampleFile();
  const struct = file.values[0].snapshot.root.target.value;
  const [first] = struct.fields.splice(0, 1, struct);
  await assert.rejects(decodeFile(await forged(file)), /a value lies within itself/);
  struct.fields[0] = first;
  for (let level = 0; level < 60; level++)
    struct.type.syntax = { form: 'map', key: struct.type.syntax, elem: struct.type.syntax };
  await assert.rejects(decodeFile(await forged(file)), /the name of a type is too large/);
});

it('lets no text of a file become code in a literal', async () => {
  const ATTACK = 'X\n*/ "`); evil(); //';
  const texts = new Set(
    slotsOf(await sampleFile())
      .map(([object, name]) => object[name])
      .filter((part) => typeof part === 'string'),
  );
  let written = 0;
  for (const text of texts) {
    const file = await sampleFile();
    const { names } = file.values[0].snapshot;
    for (const [object, name] of slotsOf(file))
      if (object[name] === text && !/^(kind|form)$/.test(name)) object[name] += ATTACK;
    for (const [key, name] of names.packages)
      if (name === text) names.packages.set(key, name + ATTACK);
    const opened = await forged(file)
      .then(decodeFile)
      .catch(() => undefined);
    if (!opened) continue;
    const literal = await KeptInspection.of(opened.values).render(
      withDefaults({ style: 'go-file' }),
    );
    assert.doesNotMatch(blanked(literal.text), /evil\(/, `through ${text}:\n${literal.text}`);
    written++;
  }
  assert.ok(written > 100);
});
