// The panel's changes between two stops, in values that have pages.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { changesBetween } from '../../src/diff/changes';
import { pathOf } from '../../src/diff/describe';
import { Comparison } from '../../src/inspect/comparison';
import { inspect } from '../../src/inspect/inspect';
import { TextView } from '../../src/inspect/text-view';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { TableChoices } from '../../src/inspect/visuals/table-choices';
import { TableView } from '../../src/inspect/visuals/table-view';
import { Windows } from '../../src/meaning/windows';
import { withDefaults } from '../../src/settings/definitions';
import { innermost, member, rootPath } from '../../src/snapshot/paths/value-path';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';

const read = (debuggee, name) =>
  inspect(debuggee.target(name), withDefaults({}), { hasWindows: true });

async function shown(pair, choices = {}, { windows = new Windows(), ...options } = {}) {
  const settings = withDefaults(choices);
  const document = await pair[1].render(settings, { windows: windows.tree, ...options });
  const report = await (options.comparison ?? new Comparison(pair, settings)).list(document);
  const view = new TextView(document.snapshot, document);
  return {
    document,
    view,
    report,
    rows: report.rows.map(({ path, text }) => `${path}: ${text}`),
    marked: [...new Set(report.changed)].map((at) => view.part(at).snapshot.expression),
  };
}

/** Gives windows that are open at each change that is listed. */
async function atChanges({ view, report }) {
  const windows = new Windows();
  windows.pinned = await Promise.all(
    report.rows.map(({ offset }) => view.routeTo(view.actionAt(offset).reveals)),
  );
  return windows;
}

describe('the changes of long collections', () => {
  const pairs = { bank: [], archive: [], holders: [], edited: [] };
  let debuggee, unfetched, cut;
  before(async () => {
    debuggee = await Debuggee.start({ kind: 'launch', target: sharedBuild('longrows') });
    for (const isLater of [false, true]) {
      if (isLater) await debuggee.continue();
      else {
        unfetched = await read(debuggee, 'archive');
        cut = await debuggee.inspect('archive', { maxNodes: 50_000 });
      }
      for (const [name, pair] of Object.entries(pairs)) {
        pair.push(await read(debuggee, name));
        if (!isLater) await pair[0].keepBytes();
      }
    }
  });
  after(() => debuggee.close());

  it('lists and marks in a text with pages what it does in the whole', async () => {
    for (const choices of [{}, { style: 'json' }, { redact: ['Title'] }]) {
      const first = await shown(pairs.bank, choices);
      assert.ok(first.document.snapshot.pages);
      for (const windows of [new Windows(), await atChanges(first)]) {
        const own = await shown(pairs.bank, choices, { windows });
        const whole = await shown(pairs.bank, choices, { windows, needsWhole: true });
        assert.deepEqual([own.rows, own.marked], [whole.rows, whole.marked]);
      }
    }
  });

  it('finds in pages the changes of the two whole values', async () => {
    for (const name of ['bank', 'holders', 'edited'])
      for (const choices of [{}, { redact: ['Password', 'Text'] }]) {
        const [pair, settings] = [pairs[name], withDefaults(choices)];
        const [first, second] = await Promise.all(pair.map((each) => each.visible(settings)));
        const pathsOf = ({ changes }) =>
          changes.map((change) => `${change.kind} ${pathOf(change, { second })}`);
        const own = pathsOf(await new Comparison(pair, settings).ended);
        const whole = pathsOf(await changesBetween(first, second));
        assert.deepEqual(own.sort(), whole.sort(), name);
        assert.ok(own.length >= 6);
      }
  });

  it('takes no entry for added that an earlier read has cut off', async () => {
    const { rows } = await shown([cut, pairs.archive[1]]);
    assert.deepEqual(
      rows.filter((row) => /Counts.*added/.test(row)),
      [],
    );
    assert.equal(rows[0], 'archive.Log[0]: added -1');
    assert.match(
      rows.at(-2),
      /^archive.Rows\[\d+\]: not compared in full: [\d,]+ elements from here on/,
    );
    assert.match(rows.at(-1), /^archive.Counts: not compared in full: /);
  });

  it('can be cancelled', async () => {
    const comparison = new Comparison(pairs.archive, withDefaults({}));
    comparison.cancel();
    await assert.rejects(comparison.ended, { name: 'AbortError' });
  });

  it('finds and marks the changes beyond `maxNodes`', async () => {
    const comparison = new Comparison(pairs.archive, withDefaults({}));
    const first = await shown(pairs.archive, {}, { comparison });
    assert.deepEqual(first.rows, [
      'archive.Log[0]: added -1',
      'archive.Rows[109000].C: 0 → 7',
      'archive.Rows[110000]: added {0 0 0 0 0 0 0 0 0}',
      'archive.Counts[10]: removed 5',
      'archive.Counts[200001]: added 5',
      'archive.Counts[219998]: 109999 → -1',
    ]);
    assert.equal(first.report.summary, '6 changes');
    const { marked } = await shown(
      pairs.archive,
      {},
      { comparison, windows: await atChanges(first) },
    );
    for (const part of ['Rows[109000].C', 'Rows[110000]', 'Counts[200001]', 'Counts[219998]'])
      assert.ok(marked.includes(`archive.${part}`), `${part} among ${marked}`);
  });

  it('marks the cells of a table in pages', async () => {
    const [value, comparison] = [pairs.bank[1], new Comparison(pairs.bank, withDefaults({}))];
    await comparison.ended;
    const context = await value.contextFor({}, await value.visibleInPages(withDefaults({})));
    const markedIn = async (slot) => {
      const path = member(innermost(rootPath(context.snapshot.root)), slot);
      const table = new TableView(new VisualSubject(context, path), new TableChoices(), comparison);
      await table.arrange();
      assert.ok(table.rows.arePaged);
      return (await table.window(0, 1500)).flatMap(({ index, cells }) =>
        cells.flatMap(({ isChanged }, at) => (isChanged ? `${index} ${table.columns[at].id}` : [])),
      );
    };
    assert.deepEqual(await markedIn(1), ['3 .Password', '1400 .Name']);
    assert.deepEqual(await markedIn(2), [
      '447 .Name',
      '722 .Password',
      ...['key', '.Name', '.Password', '.Bank'].map((id) => `1499 ${id}`),
    ]);
  });

  it('says so if the earlier stop was not fetched', async () => {
    const { rows, report } = await shown([unfetched, pairs.archive[1]]);
    assert.match(report.summary, /in what was compared$/);
    assert.match(
      rows.join('\n'),
      /^archive.Rows\[\d+\]: not compared in full: [\d,]+ elements from here on \(the program has moved on\)$/m,
    );
    assert.equal(rows.at(-1), 'archive.Counts: not compared in full: the program has moved on');
  });
});

describe('the changes of millions', () => {
  it('finds and opens those at the end of a slice, and those of a map that is not sorted', async (test) => {
    const program = { kind: 'launch', target: sharedBuild('long'), args: ['millions'] };
    const debuggee = await Debuggee.start(program);
    test.after(() => debuggee.close());
    const earlier = [await read(debuggee, 'points[8000000:]'), await read(debuggee, 'squares')];
    for (const each of earlier) await each.keepBytes({ isCompared: true });
    await debuggee.continue();

    const points = [earlier[0], await read(debuggee, 'points[8000000:]')];
    const first = await shown(points);
    assert.deepEqual(first.rows, ['points[8000000:][1999000].Y: -1 → 5']);
    const { marked } = await shown(points, {}, { windows: await atChanges(first) });
    assert.deepEqual(marked, ['points[8000000:][1999000].Y']);

    const { rows } = await shown([earlier[1], await read(debuggee, 'squares')]);
    assert.deepEqual(rows.sort(), [
      'squares[-1]: added 1',
      'squares[1100000]: -1100000 → 0',
      'squares[7]: removed -7',
    ]);
  });
});
