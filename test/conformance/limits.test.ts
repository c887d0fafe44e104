import assert from 'node:assert/strict';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, sharedBuild, workspace } from '../support/go';
import { lineOf } from '../support/source';

const folder = workspace('limits');

describe('large values', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(sharedBuild('large'))));
  after(() => debuggee?.close());

  for (const expression of ['items', 'byName']) {
    it(`reads the 10,000 pointers of ${expression} in at most 200 requests`, async (t) => {
      debuggee.refuse();
      const inspected = await debuggee.inspect(expression);
      t.diagnostic(`${inspected.requests} requests`);
      assert.ok(inspected.requests <= 200);
      const { text, complete } = await inspected.render(withDefaults({}));
      assert.ok(complete);
      assert.equal(new Set(text.match(/"item \d+",/g)).size, 10000);
    });
  }

  it('reads a list 100,000 deep, and prints it when there is room', async () => {
    const inspected = await debuggee.inspect('list');
    assert.ok(inspected.requests <= 200);
    const flat = await inspected.render(withDefaults({ indent: '', maxSize: 0 }));
    assert.ok(flat.complete);
    assert.equal(flat.text.match(/^N: /gm).length, 100000);
    const indented = await inspected.render(withDefaults({}));
    assert.ok(!indented.complete);
    assert.ok(indented.text.endsWith('\n<cut at 10485760 bytes: see maxSize>\n'));
  });

  it('reads 1 MiB of bytes whole', async () => {
    const { text, complete } = await debuggee.document('data');
    assert.ok(complete);
    assert.match(text.slice(-100), /000ffff0 {2}.* 7a {2}\|\.{15}z\|\n}\n$/);
  });

  it('cuts at maxSize to the byte, and not before', async () => {
    const whole = await debuggee.text('small');
    assert.equal(await debuggee.text('small', { maxSize: whole.length }), whole);
    assert.equal(
      await debuggee.text('small', { maxSize: 20 }),
      `${whole.slice(0, 20)}\n<cut at 20 bytes: see maxSize>\n`,
    );
  });

  it('marks what maxNodes left unread', async () => {
    for (const [expression, mark] of [
      ['items', /<9901 more not read: maxNodes is 100>/],
      ['byName', /<99\d\d more not read: maxNodes is 100>/],
      ['list', /Next: \(\*main.Link\)\(0x\w+\)\(<not read: maxNodes is 100>\)/],
      ['data', /<104\d{4} more not read: maxNodes is 100>/],
    ]) {
      const { text, complete, notes } = await debuggee.document(expression, { maxNodes: 100 });
      assert.match(text, mark);
      assert.ok(!complete);
      assert.deepEqual(notes, ['Some parts were not read: maxNodes is 100.']);
    }
  });

  it('sends nothing that could change the program or the debugger', async () => {
    const sent = [];
    debuggee.refuse();
    debuggee.adapter = {
      request: (command, args) => (
        sent.push({ command, ...args }),
        debuggee.request(command, args)
      ),
    };
    await debuggee.inspect('byName');
    assert.deepEqual([...new Set(sent.map(({ command }) => command))].sort(), [
      'evaluate',
      'readMemory',
      'variables',
    ]);
    for (const { expression, context } of sent.filter(({ command }) => command === 'evaluate')) {
      assert.match(expression, /^\(|^dlv types /);
      assert.equal(context, 'watch');
    }
  });

  it('gives a first part with whole members, marked as still loading, and then all', async () => {
    for (const expression of ['items', 'byName', 'small']) {
      const parts = [];
      const onFirstPart = async (part) => void parts.push(await part.render(withDefaults({})));
      const inspected = await debuggee.inspect(expression, { onFirstPart });
      assert.equal(
        (await inspected.render(withDefaults({}))).text,
        await debuggee.text(expression),
      );
      assert.equal(parts.length, expression === 'small' ? 0 : 1);
      for (const { text, complete } of parts) {
        assert.ok(!complete && text.match(/Score: /g).length > 100);
        assert.match(text, /<9\d{3} more not read: still loading>/);
      }
    }
  });

  it('marks the first part as cancelled if no more is read', async () => {
    const controller = new AbortController();
    let part, handedOut;
    const onFirstPart = async (first) => {
      [part, handedOut] = [first, first.narrowedTo(first)];
      controller.abort();
    };
    const whole = await debuggee.inspect('items', { signal: controller.signal, onFirstPart });
    const notesOf = async (value) => (await value.render(withDefaults({}))).notes;
    assert.deepEqual(await notesOf(whole), ['Some parts were not read: cancelled.']);
    assert.deepEqual(await notesOf(part), ['Some parts were not read: cancelled.']);
    // The snapshot that was handed out first is replaced, and not changed.
    assert.deepEqual(await notesOf(handedOut), ['Some parts were not read: still loading.']);
  });

  it('loads more without fetching again what it has, but reads afresh for a new click', async () => {
    const part = { maxNodes: 30_000 };
    const { requests: fresh } = await debuggee.inspect('items', part);
    const { requests: again } = await debuggee.inspect('items', { ...part, continues: true });
    assert.ok(again <= 2 && fresh > again, `${again} and ${fresh}`);
    const inspected = await debuggee.inspect('items', { continues: true });
    assert.equal((await inspected.render(withDefaults({}))).text, await debuggee.text('items'));
    assert.ok((await debuggee.inspect('items', part)).requests > again);
  });

  it("reuses the stop's memory for another expression, and fetches it afresh for the same one", async () => {
    let fetches;
    debuggee.adapter = {
      request(command, args) {
        fetches += Number(command === 'readMemory');
        return debuggee.request(command, args);
      },
    };
    const fetchesFor = async (expression) => {
      fetches = 0;
      await debuggee.inspect(expression);
      return fetches;
    };
    await fetchesFor('items[5000]');
    assert.ok((await fetchesFor('items[5000]')) > 0);
    assert.equal(await fetchesFor('*items[5000]'), 0);
    assert.ok((await fetchesFor('*items[5000]')) > 0);
  });

  it('has at most four full reads, or sixteen small ones, ahead of a step', async () => {
    const [inFlight, most] = [0, 0].map(() => ({ requests: 0, bytes: 0 }));
    const count = (sign, { count = 0 }) => {
      for (const [key, amount] of Object.entries({ requests: 1, bytes: count }))
        most[key] = Math.max(most[key], (inFlight[key] += sign * amount));
    };
    debuggee.adapter = {
      request(command, args) {
        count(1, args);
        return debuggee.request(command, args).finally(() => count(-1, args));
      },
    };
    await debuggee.inspect('data, byName');
    assert.ok(
      most.requests >= 4 && most.requests <= 16 && most.bytes <= 1 << 20,
      JSON.stringify(most),
    );
  });

  it('lets other work in while it redacts and renders', async () => {
    const inspected = await debuggee.inspect('list');
    let turns = 0;
    const timer = setInterval(() => turns++, 1);
    await inspected.render(withDefaults({ indent: '', redact: ['^N$'] }));
    clearInterval(timer);
    assert.ok(turns > 2);
  });

  /** Does something once a third of the list's memory has been asked for. */
  async function disturbed(action, options = {}) {
    await debuggee.inspect('list', { maxNodes: 1 });
    let left = 512 << 10;
    debuggee.adapter = {
      request(command, args) {
        if (command === 'readMemory' && left > 0 && (left -= args.count) <= 0) action();
        return debuggee.request(command, args);
      },
    };
    const inspected = await debuggee.inspect('list', options);
    return inspected.render(withDefaults({ indent: '' }));
  }

  it('keeps what was read before a cancel, and marks the rest', async () => {
    const controller = new AbortController();
    const { text, complete } = await disturbed(() => controller.abort(), {
      signal: controller.signal,
    });
    assert.match(text, /N: \(int\) 99999,[^]*<not read: cancelled>/);
    assert.ok(!complete);
  });

  it('stops reading when the program resumes, and reads the next stop afresh', async () => {
    let resumed;
    const { text } = await disturbed(() => (resumed = debuggee.continue()));
    assert.match(text, /<not read: the program resumed>/);
    await resumed;
    assert.match(await debuggee.text('small'), /ID: \(int\) 2,/);
  });
});

it('marks unreadable memory in that value only', async (t) => {
  const debuggee = await Debuggee.start(build(folder, 'faults'));
  t.after(() => debuggee.close());
  const { text, complete } = await debuggee.document('*mixed');
  const nothing = 'unreadable: no memory at 0x380000000000';
  assert.equal(
    text,
    `(main.Mixed) {
 Before: (string) (len=4) "fine",
 Pointer: (*int)(0x380000000000)(<${nothing}>),
 Far: (*int)(0xdeadbeefdeadbeef)(<unreadable: no memory at 0xdeadbeefdeadbeef>),
 Text: (string) (len=5) ""<the rest ${nothing}>,
 List: ([]int) (len=2 cap=2) {
  <2 more ${nothing}>
 },
 Absurd: ([]int) <unreadable: impossible length 9223372036854775808 and capacity 3>,
 Map: (map[int]int) {
  <${nothing}>
 },
 Any: (interface {}) <unreadable: no type at 0x380000000000>,
 Chan: (chan int) <unreadable: no memory at 0x38000000001c>,
 Func: (func()) <${nothing}>,
 After: (int) 7
}
`,
  );
  assert.ok(!complete);
});

async function stoppedOptimised(t, comment) {
  const file = path.join(folder, 'registers', 'main.go');
  const binary = build(folder, 'registers', { flags: [] });
  const debuggee = await Debuggee.start(binary, {
    breakpoint: { file, line: lineOf(file, comment) },
  });
  t.after(() => debuggee.close());
  return debuggee;
}

it('reads values that are in registers', async (t) => {
  const debuggee = await stoppedOptimised(t, 'stop here');
  const text = (expression) => debuggee.text(expression, { pointerAddresses: false });
  assert.equal(await text('zero'), '(float64) -0\n');
  assert.equal(await text('point'), '(main.Point) {\n X: (int) 1,\n Y: (int) 2\n}\n');
  assert.equal(await text('pointer'), '(*main.Point)({\n X: (int) 3,\n Y: (int) 4\n})\n');
  assert.equal(await text('p := point; p'), await text('point'));
  assert.equal(await text('pointer.X + point.Y'), '(int) 5\n');
  assert.match(await text('text'), /"in registers"|unreadable/);
});

it('does not show what an optimised function has dropped as zero', async (t) => {
  const debuggee = await stoppedOptimised(t, 'and here');
  assert.match(
    await debuggee.text('point'),
    /X: \(int\) 1,\n Y: \(int\) (2|<unreadable: zero, or optimised away>)\n/,
  );
  assert.match(await debuggee.text('point.Y'), /^\(int\) (2|<unreadable)/);
  assert.match(await debuggee.text('list'), /^\(\[\]int\) (\(len=3|<unreadable)/);
});
