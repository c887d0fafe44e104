// This module opens the Variables and Watch views as VS Code does, and clicks their rows.

import assert from 'node:assert/strict';
import { byteLength, decodeGoString } from '../../src/go/strings';
import { inspect } from '../../src/inspect/inspect';
import { rowTarget } from '../../src/inspect/row-target';
import { withDefaults } from '../../src/settings/definitions';
import { elementAt } from '../../src/snapshot/values/values';
import { withRoot } from './inspections';

/** `assertEveryClick` needs `test/go/rows` to be launched with these settings. */
export const CLICKS_LAUNCH = { showGlobalVariables: true };

const GROUP_SIZE = 100;
const WATCHES = ['order.Items[1:]', '&order.Odd', '*order.Twice'];
const SETTINGS = withDefaults({ methods: 'off' });

/** Lists what VS Code shows under a row. It puts more than 100 members into groups of its own. */
export async function rowsUnder(debuggee, row) {
  const { variablesReference, namedVariables, indexedVariables = 0, start = 0 } = row;
  const list = async (page = {}) =>
    (await debuggee.request('variables', { variablesReference, ...page })).variables;
  if (!indexedVariables) return list();
  const named = namedVariables ? await list({ filter: 'named' }) : [];
  if (indexedVariables <= GROUP_SIZE)
    return [...named, ...(await list({ filter: 'indexed', start, count: indexedVariables }))];
  const groups = [];
  for (let first = 0; first < indexedVariables; first += GROUP_SIZE) {
    const count = Math.min(GROUP_SIZE, indexedVariables - first);
    const name = `[${first}..${first + count - 1}]`;
    groups.push({ name, value: '', variablesReference, indexedVariables: count, start: first });
  }
  return [...named, ...groups];
}

/** Adds a watch, and gives its row. */
export async function watch(debuggee, expression) {
  const args = { expression, frameId: debuggee.frameId, context: 'watch' };
  const { result, ...row } = await debuggee.request('evaluate', args);
  return { ...row, name: expression, value: result };
}

/** Gives the inspection that a click on a row opens. */
export function click(debuggee, variable, container = undefined) {
  const { session, state } = debuggee;
  const shown = state.stop.find({ variable, container });
  assert.ok(shown, `${variable.name} is not found`);
  const frame = { stop: state.stop, frameId: shown.frameId };
  return inspect(rowTarget(session, frame, shown), SETTINGS);
}

/**
 * Clicks the rows of `test/go/rows` at its first stop, to any depth. Of a long list or map it takes
 * the first and last members of the first and last groups.
 *
 * Each click must give that part of what the typed name of the whole variable gives, addresses
 * included, and with `follows` so must the path that Follow would use. The one exception is under a shadowed
 * variable if Delve gives no addresses: there a click may say that it is incomplete. The result has
 * the number of clicks, and the rows that made use of the exception.
 */
export async function assertEveryClick(
  debuggee,
  { givesAddresses = true, follows = true, only = /./ } = {},
) {
  const pending = [];
  const add = async (row, container, expression) => {
    if (!only.test(row.name)) return;
    const whole = await debuggee.inspect(expression);
    const isExcused = !givesAddresses && row.name.startsWith('(');
    const { root: value } = whole.snapshot;
    pending.push({ row, container, whole, value, path: row.name, isExcused, above: [] });
  };
  const [locals, globals] = (await debuggee.request('scopes', { frameId: debuggee.frameId }))
    .scopes;
  const depths = {};
  for (const row of await rowsUnder(debuggee, locals)) {
    const shadowed = /^\((.*)\)$/.exec(row.name)?.[1];
    if (shadowed) depths[shadowed] = (depths[shadowed] ?? 0) + 1;
    if (/^[~.]|\d$/.test(row.name)) continue;
    await add(row, locals.variablesReference, shadowed ? shadowed + depths[shadowed] : row.name);
  }
  for (const row of await rowsUnder(debuggee, globals)) {
    if (row.name === 'Global')
      await add(row, globals.variablesReference, '"example.com/spewtest/rows/shop".Global');
  }
  for (const expression of WATCHES)
    await add(await watch(debuggee, expression), undefined, expression);

  const failures = [];
  const incomplete = [];
  for (const entry of pending) {
    const { row, container, whole, value, path, isExcused } = entry;
    try {
      const { text: expected, complete } = await textOf(whole, value);
      assert.ok(complete, `the typed expression is incomplete:\n${expected}`);
      const clicked = await click(debuggee, row, container);
      const { expression } = clicked.snapshot;
      const actual = await textOf(clicked);
      if (isExcused && !actual.complete) incomplete.push(path);
      else assert.equal(actual.text, expected);
      if (follows && !clicked.isNameless && !entry.hasInexactKey)
        assert.equal((await textOf(await debuggee.inspect(expression))).text, expected, expression);
    } catch (error) {
      failures.push(`${path}: ${error.message.slice(0, 600)}`);
    }
    pending.push(...(await entriesUnder(debuggee, entry)));
  }
  assert.equal(failures.join('\n\n'), '');
  return { clicks: pending.length, incomplete };
}

/**
 * Clicks a late group of a large map at the second stop, and some of its rows. A swiss map of that
 * size has several tables, and a map of buckets has just begun to grow.
 */
export async function assertLateEntries(debuggee) {
  const map = await watch(debuggee, 'wide');
  const group = (await rowsUnder(debuggee, map)).find(({ name }) => name === '[2500..2599]');
  const rows = await rowsUnder(debuggee, group);
  const rootOf = async (row) => (await click(debuggee, row, map.variablesReference)).snapshot.root;
  const { keys, values } = await rootOf(group);
  assert.deepEqual(
    keys.map((key, slot) => [key.value, values[slot].value]),
    rows.map(({ name, value }) => [Number(name), Number(value)]),
  );
  for (const row of rows.slice(-3)) assert.equal((await rootOf(row)).value, Number(row.value));
}

function textOf(value, root = value.snapshot.root) {
  return withRoot(value, root).render(SETTINGS);
}

/** Pairs each row under a row with its part of the typed value. A cycle is entered twice. */
async function entriesUnder(debuggee, entry) {
  const { row, key, above } = entry;
  let value = key ?? entry.value;
  if (!row.variablesReference || above.filter((other) => other === value).length > 1) return [];
  // A channel's and a closure's rows are the runtime's, and no part of the value.
  if (value.kind === 'chan' || value.kind === 'func') return [];
  const rows = await rowsUnder(debuggee, row);
  if (value.kind === 'map' && value.length > GROUP_SIZE)
    value = inOrderOf(
      value,
      await Promise.all(rows.slice(1).map((group) => rowsUnder(debuggee, group))),
    );
  const isMember = ({ name }) => !name.endsWith('()');
  const members = rows.filter(isMember);
  const isSampled = row.indexedVariables > 10 || members[0]?.start === 0;
  return rows
    .filter((child) => !isSampled || !members.slice(1, -1).includes(child))
    .map((child) => ({
      ...entry,
      key: undefined,
      row: child,
      container: row.variablesReference,
      path: `${entry.path} / ${child.name.slice(0, 20)}`,
      above: [...above, value],
      hasInexactKey: entry.hasInexactKey || /^float/.test(value.type.key?.kind),
      ...partOf(value, child, members),
    }));
}

/** Delve may list a map in another order than that of memory. The keys must be integers. */
function inOrderOf(map, groups) {
  const slots = groups
    .flat()
    .map(({ name }) => map.keys.findIndex((key) => `${key.value}` === name));
  const ordered = (members) => slots.map((slot) => members[slot]);
  return { ...map, keys: ordered(map.keys), values: ordered(map.values) };
}

function partOf(value, row, members) {
  const index = members.indexOf(row);
  const builtIn = (name) => ({
    kind: name,
    name,
    syntax: { form: 'named', path: '', name, args: [] },
    size: 8,
    fields: [],
  });
  if (row.name === 'len()')
    return { value: { kind: 'int', type: builtIn('int'), value: value.length } };
  if (row.name === 'string()') {
    const text = value.data
      ? decodeGoString(value.data)
      : String.fromCodePoint(...value.items.map((rune) => rune.value));
    return { value: { kind: 'string', type: builtIn('string'), text, length: byteLength(text) } };
  }
  if (row.start !== undefined) return { value: rangeOf(value, row.start, row.indexedVariables) };
  switch (value.kind) {
    case 'pointer':
      return { value: value.target.value };
    case 'interface':
      return { value: value.value };
    case 'struct':
      return { value: value.fields[index] };
    case 'complex':
      return { value: [value.real, value.imag][index] };
    case 'map': {
      const slot =
        members.slice(0, index + 1).filter(({ name }) => !/^\[val /.test(name)).length - 1;
      const [key, held] = [value.keys[slot], value.values[slot]];
      if (/^\[(key|val) /.test(row.name)) return { value: row.name[1] === 'k' ? key : held };
      const hasRows =
        /^(struct|list|pointer|interface|complex)$/.test(key.kind) && key.type.size > 0;
      return { value: held, key: hasRows ? key : undefined };
    }
    default:
      return { value: elementAt(value, index) };
  }
}

function rangeOf(value, start, length) {
  const cut = (members) => members?.slice(start, start + length);
  if (value.kind === 'map')
    return {
      ...value,
      length,
      keys: cut(value.keys),
      values: cut(value.values),
      addresses: undefined,
    };
  const { type } = value;
  const slice = {
    ...type,
    kind: 'slice',
    name: `[]${type.elem.name}`,
    syntax: { form: 'slice', elem: type.elem.syntax },
  };
  const header = {
    type: type.kind === 'array' ? slice : type,
    length,
    capacity: value.capacity - start,
  };
  return { ...value, ...header, items: cut(value.items), data: cut(value.data) };
}
