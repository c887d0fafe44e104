// How `brief` and the first folds tell a library's data from its bookkeeping, on types that no module has.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { TextView } from '../../src/inspect/text-view';
import { DataSurvey } from '../../src/meaning/outline/data-survey';
import { omitsData } from '../../src/meaning/outline/omissions';
import { PartChoices } from '../../src/meaning/part-choices';
import { withDefaults } from '../../src/settings/definitions';
import { innermost, rootPath } from '../../src/snapshot/paths/value-path';
import type { Value } from '../../src/snapshot/values/values';
import { panelScreen } from '../support/first-screens';
import * as go from '../support/go-types';
import { assign, documentOf, make, pointer, snapshotOf, textOf } from '../support/go-values';
import { inspectionOf } from '../support/inspections';
import { Mutex, newError, wrappedError } from '../support/library-values';
import { generator } from '../support/seeded';

const LIBRARY = 'example.org/team/store';
const Job = go.struct('main.Job', { Name: go.string });
const Node = go.struct(`${LIBRARY}.node`, (self) => ({
  next: go.pointerTo(self),
  prev: go.pointerTo(self),
  item: go.any,
  stamp: go.int,
}));
const Queue = go.struct(`${LIBRARY}.Queue`, {
  mu: Mutex,
  head: go.pointerTo(Node),
  tail: go.pointerTo(Node),
  wake: go.func,
  scratch: go.sliceOf(go.byte),
});

/** Returns a queue and its nodes. */
function queueOf(items: unknown[]) {
  const nodes = items.map((item) => pointer(make(Node, { item })));
  nodes.forEach((node, at) => assign(node, { next: nodes[at + 1], prev: nodes[at - 1] }));
  const fields = { head: nodes[0], tail: nodes.at(-1), scratch: 'x'.repeat(1024) };
  return { nodes, queue: pointer(make(Queue, { ...fields, wake: `${LIBRARY}.wake` })) };
}

const numbered = (count: number) => Array.from({ length: count }, (_, at) => `job ${at}`);
const brief = (value, choices = {}) => textOf(value, { style: 'brief', ...choices });

describe("a library's unexported fields in brief", () => {
  it('are shown if they lead to data, and a linked list is a list', async () => {
    const { queue } = queueOf([make(Job, { Name: 'build' }), 'ship']);
    assert.equal(
      await brief(queue),
      '&store.Queue{head: by next [{item: Job{Name: "build"}, …}, {item: "ship", …}], … 4 private fields}\n',
    );
  });

  it("are shown within the program's own struct if they clearly are data, or all there is", async () => {
    const Gauge = go.struct(`${LIBRARY}.Gauge`, { mu: Mutex, level: go.int });
    const Timer = go.struct(`${LIBRARY}.Timer`, { ticks: go.int, fire: go.func });
    const Worker = go.struct('main.Worker', {
      gauge: Gauge,
      timer: Timer,
      jobs: go.pointerTo(Queue),
    });
    const timer = { ticks: 9, fire: `${LIBRARY}.fire` };
    const worker = make(Worker, { gauge: { level: 3 }, timer, jobs: queueOf(['ship']).queue });
    assert.deepEqual((await brief(worker)).split('\n').slice(1, 4), [
      '  gauge: {level: 3, … 1 private field},',
      '  timer: store.Timer{…},',
      '  jobs: &store.Queue{head.item: "ship", … 7 private fields},',
    ]);
  });

  it("take the place of a method's text that leaves them out, unless it is a mask", () => {
    const omits = (text: string) => {
      const { queue } = queueOf(['build', 'ship']);
      const place = { isAskedFor: false, standsAlone: true };
      return omitsData(text, innermost(rootPath(queue)), snapshotOf(queue), place);
    };
    assert.deepEqual(['queue of 2', '[build]', '[BUILD ship]', '[REDACTED]'].map(omits), [
      true,
      true,
      false,
      false,
    ]);
  });

  it('show a loop in a list', async () => {
    const { queue, nodes } = queueOf(['a', 'b', 'c']);
    assign(nodes[2], { next: nodes[1] });
    assert.match(await brief(queue), /#1 \{item: "b", …\}, \{item: "c", next: see #1, …\}\]/);
  });

  it('leave out the neighbours and the owner of the node that was asked for', async () => {
    const Table = go.struct(`${LIBRARY}.Table`, { rows: go.sliceOf(go.any), title: go.string });
    const Row = go.struct(`${LIBRARY}.Row`, { table: go.pointerTo(Table), key: go.string });
    const rows = ['one', 'two'].map((key) => pointer(make(Row, { key })));
    const table = pointer(make(Table, { rows, title: 'all' }));
    for (const row of rows) assign(row, { table });
    assert.equal(await brief(rows[0]), '&store.Row{key: "one", … 1 private field}\n');
    assert.equal(
      await brief(queueOf(['a', 'b', 'c']).nodes[1]),
      '&store.node{item: "b", … 3 private fields}\n',
    );
  });

  it('give up the less likely data to keep the rest on one screen', async () => {
    const tables = Object.fromEntries(numbered(12).map((_, at) => [`table${at}`, at]));
    const Store = go.struct(`${LIBRARY}.Store`, {
      ...Object.fromEntries(Object.keys(tables).map((name) => [name, go.sliceOf(go.string)])),
      jobs: go.sliceOf(Job),
    });
    const filled = Object.keys(tables).map((name) => [
      name,
      numbered(9).map((text) => `${name}, ${text}`.padEnd(60, '.')),
    ]);
    const store = make(Store, { ...Object.fromEntries(filled), jobs: [{ Name: 'build' }] });
    const text = await brief(store);
    assert.ok(text.split('\n').length - 1 <= 40, text);
    assert.match(text, /table0[^]*Name: "build"[^]*… 9 private fields/);
    assert.match(await brief(store, { maxLines: 0 }), /table11, job 8/);
  });

  it('are all shown after a click, which changes nothing else', async () => {
    const snapshot = snapshotOf(queueOf(['a', 'b']).queue);
    const value = Object.assign(inspectionOf(snapshot), { partChoices: new PartChoices() });
    const show = () => value.render(withDefaults({ style: 'brief' }), { hints: true });
    value.partChoices.open((await show()).actions.at(-1).opens);
    assert.match(
      (await show()).text,
      /mu: unlocked,\n {2}head: by next \[[^]*"a"[^]*"b"[^]*wake: func store\.wake/,
    );
  });

  it('obey redact and hideFields', async () => {
    const Client = go.struct(`${LIBRARY}.Client`, { user: go.string, password: go.string });
    const client = make(Client, { user: 'ann', password: 'hunter2' });
    assert.equal(
      await brief(client, { redact: ['password'] }),
      'store.Client{user: "ann", password: <redacted>}\n',
    );
    assert.doesNotMatch(await brief(queueOf(['a', 'b']).queue, { hideFields: ['next'] }), /"b"/);
  });

  it('take a bounded look at a list 100,000 long, and can show all of it', async () => {
    const { queue } = queueOf(numbered(100_000));
    assert.ok(new DataSurvey(queue, snapshotOf(queue)).finds.length < 4000);
    assert.match(await brief(queue), /"job 9", …\},\s+… over 240 more: v\.head(\.next){10}\n/);
    const whole = await brief(queue, { maxLines: 0, maxSize: 0, indent: '' });
    assert.equal(whole.match(/"job \d+"/g)?.length, 100_000);
  });

  it('keep to maxLines in any graph, with each text at the path that leads to it', async () => {
    const Inner = go.struct(`${LIBRARY}.inner`, { only: go.any });
    const Mixed = go.struct(`${LIBRARY}.Mixed`, (self) => ({
      Title: go.string,
      Left: go.pointerTo(self),
      base: go.pointerTo(Inner),
      wrapped: go.pointerTo(Inner),
      next: go.pointerTo(self),
      parent: go.pointerTo(self),
      children: go.sliceOf(go.pointerTo(self)),
      byName: go.mapOf(go.string, go.any),
    }));
    Mixed.fields[2].embedded = true;
    let checked = 0;
    for (let seed = 1; seed <= 150; seed++) {
      const below = generator(seed);
      let texts = 0;
      const text = () => `t${texts++}`;
      const nodes: Value[] = numbered(1 + below(14)).map(() => pointer(make(Mixed)));
      const some = () => nodes[below(nodes.length)];
      const maybe = (made: () => unknown) => (below(3) ? undefined : made());
      const inner = () => ({ only: below(2) ? text() : some() });
      for (const node of nodes)
        assign(node, {
          Title: maybe(text),
          Left: maybe(some),
          base: maybe(inner),
          wrapped: maybe(inner),
          next: below(3) ? some() : undefined,
          parent: maybe(some),
          children: maybe(() => numbered(below(4)).map(some)),
          byName: maybe(() => ({ first: text(), second: some() })),
        });
      const snapshot = snapshotOf(nodes[0]);
      for (const [maxLines, width] of [
        [5, 40],
        [20, 60],
        [200, 100],
        [0, 30],
      ]) {
        const document = await documentOf(snapshot, { style: 'brief', maxLines, width });
        const view = new TextView(snapshot, document);
        assert.ok(document.text.split('\n').length - 1 <= (maxLines || 2000), document.text);
        for (const { 1: shown, index } of document.text.matchAll(/"(t\d+)"/g)) {
          const { value } = innermost(view.part(index + 1).valuePath);
          assert.equal(value.kind === 'string' && value.text, shown, document.text);
          checked++;
        }
      }
    }
    assert.ok(checked > 1000, `${checked} texts`);
  });
});

describe('an error in brief', () => {
  it('may wrap 100,000 others', async () => {
    let error: Value = newError('last');
    for (let depth = 100_000; depth > 0; depth--) error = wrappedError(`level ${depth}`, error);
    const text = await brief(error, { maxLines: 7 });
    assert.match(text, /^&fmt\.wrapError\("level 1"\) \{\n {2}err: &fmt\.wrapError\("level 2"\)/);
    assert.match(text, /"level 3"\) \{… 1 field: v\.err\./);
  });
});

describe('the first folds', () => {
  it("open a library's data, and close its bookkeeping and its zero fields", async () => {
    const zeros = Object.fromEntries(numbered(6).map((_, at) => [`Option${at}`, go.bool]));
    const Pool = go.struct(`${LIBRARY}.Pool`, {
      Size: go.int,
      ...zeros,
      queue: go.pointerTo(Queue),
    });
    const document = await documentOf(make(Pool, { Size: 2, queue: queueOf(['ship']).queue }));
    const screen = await panelScreen(document);
    assert.match(screen, /Size: \(int\) 2\+ 6 zero fields,\n queue: /);
    assert.match(screen, /\n +item: \(string\) ·+"ship"/);
    assert.match(screen, /\n +tail: .*\{.*\}\),\n/);
    assert.match(document.text, /Option5: \(bool\) false/);
  });
});
