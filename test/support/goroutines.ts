// Checks the goroutines of the program `goroutines` against the runtime's own traceback of them.

import assert from 'node:assert/strict';
import { ALL_GOROUTINES } from '../../src/inspect/answers';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from './debuggee';
import { build, DEBUG, workspace } from './go';

export const GOROUTINES = { expression: ALL_GOROUTINES, goroutines: true };

/** Gives the answer as plain data, and its text for reading. */
export async function goroutinesOf(debuggee) {
  const value = await debuggee.inspect(GOROUTINES);
  const text = async (style) =>
    (await value.render(withDefaults({ style, maxLines: 0, maxSize: 0 }))).text;
  const known = new Map();
  const plain = (node) => {
    if (node.kind === 'pointer') return plain(node.target.value);
    if (node.kind === 'list') return node.items.map(plain);
    if (node.kind === 'map') return node.values.map(plain);
    if (node.kind !== 'struct') return node.kind === 'nil' ? [] : (node.text ?? node.value);
    if (known.has(node)) return known.get(node);
    const struct = {};
    known.set(node, struct);
    node.type.fields.forEach(
      ({ name }, slot) =>
        !/^(Arguments|Cycle)$/.test(name) && (struct[name] = plain(node.fields[slot])),
    );
    return struct;
  };
  return { value, data: plain(value.snapshot.root), report: await text('brief') };
}

/** A traceback leaves out most of the runtime's frames, and has other names for some. */
const isCompared = (name) => !/^(runtime\.|internal\/|time\.Sleep|sync\.runtime_)/.test(name);

function parseTraceback(text) {
  return text.split('\n\n').map((part) => {
    const [, id, state] = /^goroutine (\d+) \[([^,\]]+)/.exec(part);
    const calls = [
      ...part.matchAll(
        /^(created by )?(\S+?)(?:\([^()]*\)| in goroutine (\d+))?\n\t(?:.*\/)?(\S+:\d+)/gm,
      ),
    ];
    const [, , creator = '', parent = 0] = calls.find(([, isCreator]) => isCreator) ?? [];
    const frames = calls.flatMap(([, isCreator, name, , at]) =>
      !isCreator && isCompared(name) ? `${name} ${at}` : [],
    );
    return {
      id: Number(id),
      state,
      frames,
      creator: creator.replace(/^main\./, ''),
      parent: Number(parent),
    };
  });
}

/** Builds the program both ways with a toolchain, and checks each. */
export async function assertGoroutinesWith(name, { flags = [], toolchain, dlv }) {
  for (const isOptimised of [false, true]) {
    const how = { toolchain, flags: isOptimised ? flags : [...flags, ...DEBUG] };
    const debuggee = await Debuggee.start(build(workspace(name), 'goroutines', how), { dlv });
    await assertGoroutines(debuggee, { isOptimised }).finally(() => debuggee.close());
  }
}

export async function assertGoroutines(debuggee, { isOptimised = false } = {}) {
  const { data, report } = await goroutinesOf(debuggee);
  const expected = parseTraceback((await debuggee.inspect('stacks')).snapshot.root.text);
  const found = data.Groups.flatMap(({ State, Stack, StartedBy, Goroutines }) => {
    const frames = Stack.flatMap(({ Function, At }) =>
      isCompared(Function) ? `${Function} ${At}` : [],
    );
    return Goroutines.map(({ ID, Parent }) => ({
      id: ID,
      state: State,
      frames,
      creator: StartedBy,
      parent: Parent,
    }));
  });
  // The main goroutine has gone on since it took the traceback.
  const others = (all) => all.filter(({ id }) => id !== 1).sort((a, b) => a.id - b.id);
  assert.ok(expected.length > 2020);
  assert.equal(data.Count, expected.length);
  assert.deepEqual(others(found), others(expected));
  assert.match(report, /^1 × running, main\.go:\d+\n +goroutine 1\n +main\.main main\.go:/m);

  const lines = [
    /^deadlock: 2 goroutines\n +(\d+) transfer\(.*\) main\.go:30 {2}waits for to\.mu, held by (\d+)\n(?: {4}.*\n)+ +\2 transfer.*held by \1\n/,
    /^deadlock: 1 goroutine waits for itself\n +(\d+) rename\(.*waits for same\.mu, held by \1\n/,
    /^ +\d+ \(\*Registry\)\.size\(.*waits to read-lock r, behind the writer \d+$/,
    /^ +\d+ \(\*Registry\)\.add\(.*waits to write-lock r, read-locked by \d+$/,
    /^ +\d+ \(\*Pool\)\.stop\(.*waits for p\.workers \(1 left\), to be done by \d+$/,
    /^(\d+) flush\(\) holds\.go:72 {2}chan receive on never \(0 of 0\); it holds up 3 goroutines\n[^]*^3 × waits for logMu, held by \1, /,
    /^1 × waits for c\.guard, holder not known[,;] .*\n.*\n +Cache\.get locks c\.guard at holds\.go:15, and may return without unlocking it/,
    isOptimised
      ? /^1 × waits for g\.turn, (probably|holder not known)/
      : /^1 × waits for g\.turn, probably held by \d+, /,
    /^1 × waits for (setup|the sync\.Once at \w+), run by \d+, /,
    /^2,000 × chan send on s\.done \(0 of 0\), main\.go:\d+, started by \(\*Server\)\.upload$/,
    /^1 × chan send on results \(2 of 2\), /,
    /^1 × select on <-ctx\.Done\(\), results<-, <-quit, /,
    /^1 × chan receive \(nil chan\) on none, /,
    /^1 × sleep in time\.Sleep, /,
    /^1 × waits for a signal on ready, /,
    /^1 × select on <-p\.wrCh, <-p\.done via io\.ReadAll, /,
    /^ +labels: \{"tenant": "acme", "token": "hunter2-of-a-label"\}$/,
    /^ +main\.descend\[\.\.\.\] main\.go:\d+\n +the same 29 more times$/,
  ];
  for (const line of lines) assert.match(report, new RegExp(line.source, 'm'));
  assert.equal(data.Deadlocks.length, 4);
  if (expected.some(({ state }) => state === 'IO wait'))
    assert.match(report, /^1 × IO wait in listener\.Accept, /m);
}
