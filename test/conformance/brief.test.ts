// Properties of the brief style, on seeded random values of random types, and a value of Kubernetes.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { inspect } from '../../src/inspect/inspect';
import { actionAt, NODE_FIELDS } from '../../src/render/document/document';
import { withDefaults } from '../../src/settings/definitions';
import { innermost, member, rootPath } from '../../src/snapshot/paths/value-path';
import { shownIn } from '../support/first-screens';
import { sharedBuild, workspace } from '../support/go';
import { withRoot } from '../support/inspections';
import { copyCases } from '../support/literals';
import { checkAll, stoppedWithOracle } from '../support/oracle';
import { randomTypesSource } from '../support/random-types';

const generated = { 'conformance/generated.go': randomTypesSource(60, 1) };
const BUDGETS = [
  { maxLines: 4, width: 20 },
  { maxLines: 9, width: 40 },
  { maxLines: 25, width: 30 },
  { maxLines: 0, width: 60 },
];

/** Gives each value that a text shows, with its members and with the text that is its own. */
function shownValues({ root, address }, { text, nodes: { spans } }) {
  const top = { path: rootPath(root, address), from: 0, to: text.length, members: [] };
  const all = [];
  for (let at = 0; at < spans.length; at += NODE_FIELDS) {
    const [from, to, parent, slot] = spans.subarray(at);
    const holder = all[parent] ?? top;
    const shown = { path: member(innermost(holder.path), slot), from, to, members: [] };
    holder.members.push(shown);
    all.push(shown);
  }
  for (const shown of [top, ...all]) {
    const edges = [shown.from, ...shown.members.flatMap(({ from, to }) => [from, to]), shown.to];
    shown.own = edges
      .map((edge, index) => (index % 2 ? text.slice(edges[index - 1], edge) : ''))
      .join('');
    shown.count = Number(/ × (\d+)$/.exec(shown.own)?.[1] ?? 1);
  }
  return [top, ...all];
}

function assertAllIsAccountedFor(snapshot, document) {
  for (const { path, members, own } of shownValues(snapshot, document)) {
    const { value } = innermost(path);
    const total = (value.fields ?? value.items ?? value.keys)?.length;
    if (total === undefined || /(see #\d+|↑\S*|runes ".*")( × \d+)?\n?$/.test(own)) continue;
    const body = own.slice(
      path.parent?.value.kind === 'map'
        ? own.lastIndexOf(': ', own.search(/[^:]*$|… \d+ [a-z]+: /))
        : 0,
    );
    const counted = [
      ...body.matchAll(/(?:…|,) (\d+) (?:more|items?|entr|fields?|zero|private)/g),
    ].map((match) => Number(match[1]));
    const shown = members.reduce((sum, { count }) => sum + count, 0);
    // The mark of a struct that is closed for the budget stands for its zero fields too.
    if (shown === 0 && /… \d+ fields?:/.test(body)) continue;
    assert.equal(
      counted.reduce((sum, count) => sum + count, shown),
      total,
      `${own}\nin\n${document.text}`,
    );
  }
}

describe('the brief style', () => {
  const run = stoppedWithOracle(() => sharedBuild('conformance', generated));
  const random = () => run.cases.filter(({ Name }) => /^random \d/.test(Name));
  const inEachBudget = (check) =>
    checkAll(random(), async ({ expression }) => {
      const value = await run.debuggee.inspect(expression);
      for (const budget of BUDGETS)
        await check(value, await value.render(withDefaults({ style: 'brief', ...budget })), budget);
    });

  it('keeps to its budget, and marks all that it leaves out', async () => {
    let cut = 0;
    await inEachBudget(({ snapshot }, document, { maxLines }) => {
      const { text, complete } = document;
      assert.ok(text.split('\n').length - 1 <= (maxLines || Infinity), text);
      assertAllIsAccountedFor(snapshot, document);
      assert.equal(complete, !/… \d+ (more|items?|entr\w+|fields?|bytes): /.test(text), text);
      assert.ok(complete || maxLines > 0, text);
      cut += Number(!complete);
    });
    assert.ok(cut > 100, `${cut} texts are cut`);
  });

  it('names expressions that read what it has left out', async (t) => {
    const settings = withDefaults({ style: '#v', maxDepth: 3 });
    const read = new Set();
    await inEachBudget(async (value, document) => {
      for (let at = 0; at < document.links.length; at += 3) {
        const [from, to, target] = document.links.subarray(at);
        const expression = /^… [^:]+: (?!see maxLines)(.*)/.exec(
          document.text.slice(from, to),
        )?.[1];
        if (!expression || read.size === read.add(expression).size) continue;
        const got = innermost(
          rootPath((await inspect(run.debuggee.target(expression), settings)).snapshot.root),
        ).value;
        const whole = innermost(actionAt(document, target).opens).value;
        const start = /\[(\d+):\]$/.exec(expression)?.[1];
        const textOf = async (root) => (await withRoot(value, root).render(settings)).text;
        const [actual, expected] = start
          ? [got.items, whole.items.slice(Number(start))]
          : [[got], [whole]];
        assert.deepEqual(
          await Promise.all(actual.map(textOf)),
          await Promise.all(expected.map(textOf)),
          expression,
        );
      }
    });
    t.diagnostic(`${read.size} expressions`);
    assert.ok(read.size > 100);
  });
});

it('shows the fields of a struct, and not also a text that repeats them', () =>
  copyCases(`${workspace('real-brief')}/real`, '.', async (debuggee) => {
    const deployment = 'rebuild.Cases[0].Value';
    const textOf = async (expression) => (await shownIn(debuggee, expression, 'brief')).text;
    const meta = await textOf(`${deployment}.(data).ObjectMeta`);
    assert.match(meta, /^v1\.ObjectMeta\{\n {2}Name: "web",\n {2}UID: "1-2",\n/);
    for (const text of [meta, await textOf(deployment)]) {
      assert.match(text, /Name: "web"/);
      assert.doesNotMatch(text, /GenerateName/);
    }
  }));
