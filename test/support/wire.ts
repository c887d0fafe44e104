// Holds the `wire` style against encoding/json, for the values of test/go/wire.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from './debuggee';
import { build, workspace } from './go';
import { withRoot } from './inspections';
import { reopened } from './saving';

const LEAVES =
  'bool int int8 uint64 uintptr float32 float64 string string []byte [2]byte any Level Letter ByPointer Both Odd Small'.split(
    ' ',
  );
const NAMES = [
  '',
  '',
  '',
  'A',
  'B',
  'b',
  '-',
  '-',
  'two words',
  '<é>',
  'back\\\\slash',
  'omitempty',
];

/** Go source that declares seeded random structs with tags, which embed and hold each other. */
function taggedTypesSource(count, seed) {
  const nameOf = (index) => `${index % 4 === 3 ? 'r' : 'R'}${index}`;
  const tag = fc
    .tuple(fc.constantFrom(...NAMES), fc.subarray(['omitempty', 'omitzero', 'string']))
    .map(([name, options]) =>
      [name, ...options].join('') ? ` \`xml:"x" json:"${[name, ...options].join()}"\`` : '',
    );
  const lines = Array.from({ length: count }, (_, index) => {
    const earlier = fc.nat(Math.max(index - 1, 0)).map(nameOf);
    const leaf = fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...LEAVES) },
      ...(index > 0 ? [earlier] : []),
    );
    const shape = fc.constantFrom(
      '',
      '',
      '',
      '',
      '*',
      '*',
      '**',
      '[]',
      '[]*',
      '[0]',
      '[1]',
      'map[string]',
      'map[int8]',
      'map[Level]',
    );
    const named = fc
      .tuple(fc.constantFrom('A', 'B', 'C', 'D', 'E', 'f'), shape, leaf, tag)
      .map(([name, before, type, text]) => [name, `${name} ${before}${type}${text}`]);
    const embedded = fc
      .tuple(
        fc.constantFrom('', '*'),
        fc.oneof({ weight: 8, arbitrary: earlier }, fc.constantFrom('Odd', 'Small')),
        fc.oneof({ weight: 4, arbitrary: fc.constant('') }, tag),
      )
      // encoding/json itself panics on a private struct that is embedded with a tag and has IsZero.
      .map(([star, name, text]) => [name, `${star}${name}${name[0] === 'r' ? '' : text}`]);
    const field = index > 0 ? fc.oneof({ weight: 2, arbitrary: named }, embedded) : named;
    const fields = fc.uniqueArray(field, {
      minLength: 1,
      maxLength: 6,
      selector: ([name]) => name,
    });
    const [chosen] = fc.sample(fc.noBias(fields), { seed: seed + index, numRuns: 1 });
    return `type ${nameOf(index)} struct {\n${chosen.map(([, text]) => `\t${text}\n`).join('')}}`;
  });
  const list = lines.map((_, index) => `new(${nameOf(index)})`).join(', ');
  return `package main\n\n${lines.join('\n')}\n\nfunc init() { randomTypes = []any{${list}} }\n`;
}

/** Gives each case by its name: what the library made of it, and Spew's `document`. */
export async function wireCases(name, typeCount, how = undefined) {
  const source = taggedTypesSource(typeCount, Number(process.env.SEED ?? 1));
  const binary = build(workspace(name, { 'wire/generated.go': source }), 'wire', how);
  process.env.ORACLE_FILE = `${binary}.json`;
  const debuggee = await Debuggee.start(binary);
  try {
    const results = JSON.parse(readFileSync(process.env.ORACLE_FILE, 'utf8'));
    const all = await debuggee.inspect('values');
    for (const [index, result] of results.entries()) {
      const part = withRoot(all, all.snapshot.root.items[index], { expression: 'v' });
      result.document = await part.render(withDefaults({ style: 'wire' }));
      if (result.Name.startsWith('version 2')) result.saved = await reopened(part);
    }
    return new Map(results.map((result) => [result.Name, result]));
  } finally {
    await debuggee.close();
  }
}

/** Where the library fails, Spew has to say so. Anywhere else its text has to be the same. */
export function assertSameWire(name, wire, error, { text, complete, notes }) {
  if (error)
    return assert.ok(
      !complete && /json\.Marshal would fail at /.test(notes.join()),
      `${name}: ${error}\n${text}`,
    );
  assert.equal(text, wire, `${name}: ${notes}`);
  assert.ok(complete, `${name}: ${notes}`);
}
