// The panel's changes between two stops, in values that have pages.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { listChanges } from '../../src/inspect/comparison';
import { inspect } from '../../src/inspect/inspect';
import { TextView } from '../../src/inspect/text-view';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { Windows } from '../../src/meaning/windows';
import { withDefaults } from '../../src/settings/definitions';
import { innermost, member, rootPath } from '../../src/snapshot/paths/value-path';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';
import { tableOf } from '../support/tables';

describe('the changes of long collections', () => {
  const pairs = { bank: [], archive: [], numbers: [] };
  let debuggee;
  before(async () => {
    debuggee = await Debuggee.start({ kind: 'launch', target: sharedBuild('longrows') });
    for (const isLater of [false, true]) {
      if (isLater) await debuggee.continue();
      for (const [name, pair] of Object.entries(pairs)) {
        pair.push(await inspect(debuggee.target(name), withDefaults({}), { hasWindows: true }));
        if (!isLater && name !== 'numbers') await pair[0].keepBytes();
      }
    }
  });
  after(() => debuggee.close());

  async function shown(pair, choices = {}, { windows = new Windows(), ...options } = {}) {
    const settings = withDefaults(choices);
    const document = await pair[1].render(settings, { windows: windows.tree, ...options });
    const report = await listChanges(pair, document, settings, options);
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

  it('finds and marks the changes beyond `maxNodes`', async () => {
    const known = {};
    const first = await shown(pairs.archive, {}, { known });
    assert.deepEqual(first.rows, [
      'archive.Log[0]: added -1',
      'archive.Rows[109000].C: 0 → 7',
      'archive.Rows[110000]: added {0 0 0 0 0 0 0 0 0}',
      'archive.Counts[10]: removed 5',
      'archive.Counts[200001]: added 5',
      'archive.Counts[219998]: 109999 → -1',
    ]);
    assert.equal(first.report.summary, '6 changes');
    const { marked } = await shown(pairs.archive, {}, { known, windows: await atChanges(first) });
    for (const part of ['Rows[109000].C', 'Rows[110000]', 'Counts[200001]', 'Counts[219998]'])
      assert.ok(marked.includes(`archive.${part}`), `${part} among ${marked}`);
  });

  it('marks the cells of a table in pages', async () => {
    const [[baseline, value], choices] = [pairs.bank, { maxNodes: 2000 }];
    const context = await value.contextFor(choices, await value.visibleInPages(withDefaults({})));
    const markedIn = async (slot) => {
      const path = member(innermost(rootPath(context.snapshot.root)), slot);
      const table = await tableOf(
        await new VisualSubject(context, path).movedToPages(context, baseline),
      );
      assert.ok(table.rows.arePaged);
      return (await table.window(0, 1500)).flatMap(({ index, cells }) =>
        cells.flatMap(({ isChanged }, at) => (isChanged ? `${index} ${table.columns[at].id}` : [])),
      );
    };
    assert.deepEqual(await markedIn(1), ['3 .Password', '1400 .Name']);
    assert.deepEqual(await markedIn(2), ['1499 key', '1499 .Name', '1499 .Password', '1499 .Bank']);
  });

  it('says so if the earlier stop was not fetched', async () => {
    const { rows, report } = await shown(pairs.numbers, { maxNodes: 100_000 });
    assert.match(report.summary, /in what was compared/);
    assert.ok(report.changed.length > 0 && rows.length > 0);
  });
});
