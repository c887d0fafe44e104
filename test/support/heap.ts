// Asks about the heap of test/go/heap, and holds the answers against what that program has built.

import assert from 'node:assert/strict';
import { withDefaults } from '../../src/settings/definitions';
import { goroutinesOf } from './goroutines';

export const WHOLE = { expression: 'the heap', heap: 'sizes' };

/** Gives an answer as plain data, and as the text for reading. */
export async function heapAnswer(debuggee, subject, choices = {}) {
  const value = await debuggee.inspect(subject);
  const text = async (style) =>
    (await value.render(withDefaults({ style, maxSize: 0, ...choices }))).text;
  return { value, data: JSON.parse(await text('wire')), report: await text('brief') };
}

export function holdersOf(debuggee, expression, choices = {}) {
  return heapAnswer(debuggee, { expression, heap: 'holders' }, choices);
}

/** The program keeps the address of each user in a variable that is no pointer. */
export async function userAt(debuggee, variable) {
  return `(*main.User)(${await debuggee.text(variable, { style: 'v' })})`.replace('\n', '');
}

const HOLDERS = {
  inMap: ['server.sessions["s7"].User', 'map'],
  inBox: ['server.byKey[main.Key{Tenant: 1, ID: 2}].([]*main.User)[1]', 'box'],
  inCache: ['server.cache.Load("ada").(*main.User)', 'cache'],
  inAtomic: ['server.current.Load()', 'atomic'],
  inQueue: ['server.queue.buf[1]', 'queue'],
  inClosure: ['server.onClose.user', 'closure'],
  inHidden: ['server.hidden…', 'hidden'],
  inHistory: ['server.history (outside the slice)', 'history'],
  inList: ['server.list', 'list'],
};

export async function assertHeap(debuggee) {
  const { data, report } = await heapAnswer(debuggee, WHOLE);
  const live = Number(await debuggee.text('live', { style: 'v' }));
  assert.ok(Math.abs(data.Bytes / live - 1) < 0.02, `${data.Bytes} against ${live}`);
  assert.match(
    report,
    /^ +12\.5 MiB {2}\.sessions \(200\)\n +12\.\d MiB {2}\[\*\]\.Header {2}len 16, of arrays of 64 KiB$/m,
  );
  assert.match(report, /^2 MiB {2}buffer \(2,097,152\) {2}in work$/m);
  assert.match(report, /^1 MiB of this has no known type\.$/m);

  for (const [variable, [start, name]] of Object.entries(HOLDERS)) {
    const { Holders } = (await holdersOf(debuggee, await userAt(debuggee, variable))).data;
    const holder = Holders.find(({ Path }) => Path.startsWith(start));
    assert.ok(holder, `${start} in ${JSON.stringify(Holders)}`);
    if (name === 'hidden') {
      assert.equal(holder.Expression, '"main".server.hidden');
      continue;
    }
    const opened = await debuggee.text(holder.Expression, { style: 'brief' });
    assert.match(opened, new RegExp(`Name: "${name}"`), holder.Expression);
  }
  assert.match(
    (await holdersOf(debuggee, await userAt(debuggee, 'garbage'))).report,
    /It is garbage/,
  );

  const users = await heapAnswer(debuggee, { expression: 'User', heap: 'instances' });
  assert.deepEqual(
    users.data
      .map(({ Name }) => Name)
      .filter((name) => name !== 'hidden')
      .sort(),
    ['atomic', 'box', 'cache', 'closure', 'history', 'inline', 'list', 'map', 'queue', 'tokens'],
  );

  const lines = (await goroutinesOf(debuggee)).report.split('\n');
  const leaked = lines.filter((line) => /leaked/.test(line) && /\.go:/.test(line));
  assert.deepEqual(leaked.map((line) => /chan send|1 left/.exec(line)?.[0]).sort(), [
    '1 left',
    'chan send',
  ]);
}
