// A second reader: Delve's rows, held against a snapshot.

import assert from 'node:assert/strict';
import { formatFloat } from '../../src/go/format-float';

const MAX_DEPTH = 5;
const MAX_MEMBERS = 20;

/** What Delve's text says of a value exactly, beside the snapshot's word for it. */
function exactParts({ value: text, indexedVariables = 0 }, value) {
  switch (value.kind) {
    case 'nil':
      return [/nil\)?$|\(0x0\)$|^nil /.test(text), true];
    case 'bool':
      return [text, String(value.value)];
    case 'int':
      return [/(-?\d+)\)?( = 0x\w+)?$/.exec(text)[1], String(value.value)];
    case 'float':
      // Delve shows a negative zero as 0.
      return [text, formatFloat(value)].map(
        (digits) => Number(digits.replace('Inf', 'Infinity')) + 0,
      );
    case 'string':
      return /^"[^\\]{0,60}"$/.test(text) ? [text.slice(1, -1), value.text] : undefined;
    case 'bytes':
    case 'list':
    case 'map':
      return [indexedVariables, value.length];
  }
}

function membersOf(value) {
  if (value.kind === 'bytes')
    return Array.from(value.data.subarray(0, MAX_MEMBERS), (byte) => ({
      kind: 'int',
      value: byte,
    }));
  if (value.kind === 'pointer') return [value.target.value];
  if (value.kind === 'interface') return [value.value];
  return value.fields ?? value.items ?? [];
}

/** Gives the number of values that were compared. */
export async function assertSameAsRows(debuggee, expression) {
  const { snapshot } = await debuggee.inspect(expression);
  const args = { expression, frameId: debuggee.frameId, context: 'watch' };
  const { result, ...root } = await debuggee.request('evaluate', args);
  const pending = [[{ ...root, value: result }, snapshot.root, expression, 0]];
  let compared = 0;
  for (const [row, value, path, depth] of pending) {
    if (/not loaded|unreadable/.test(row.value)) continue;
    const parts = exactParts(row, value);
    if (parts) assert.equal(parts[1], parts[0], `${path}: ${row.value}`);
    compared += Number(!!parts);
    if (!row.variablesReference || depth === MAX_DEPTH) continue;
    const count = Math.min(row.indexedVariables, MAX_MEMBERS);
    const { variables } = await debuggee.request('variables', {
      variablesReference: row.variablesReference,
      ...(count && { filter: 'indexed', start: 0, count }),
    });
    if (value.kind === 'struct')
      assert.deepEqual(
        value.type.fields.map(({ name }) => name),
        variables.map(({ name }) => name),
        path,
      );
    for (const [index, child] of variables.entries()) {
      const member = value.kind === 'map' ? entryFor(value, child) : membersOf(value)[index];
      if (member) pending.push([child, member, `${path}/${child.name}`, depth + 1]);
    }
  }
  return compared;
}

/** Only the entries whose row is named by a plain key. */
function entryFor({ keys, values, type }, { name }) {
  if (!/^(string|int\d*)$/.test(type.key.kind) || !/^("[^\\]{0,40}"|-?\d+)$/.test(name)) return;
  const slot = keys.findIndex(
    (key) => name === (key.kind === 'int' ? `${key.value}` : `"${key.text}"`),
  );
  assert.ok(slot >= 0, `no key ${name}`);
  return values[slot];
}
