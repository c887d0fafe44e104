import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { idleSettings } from '../../src/inspect/features';
import { referencesTo } from '../../src/inspect/references';
import { TextView } from '../../src/inspect/text-view';
import { PartChoices } from '../../src/meaning/part-choices';
import { VIEW_NAMES, viewText } from '../../src/meaning/view-as';
import { withDefaults } from '../../src/settings/definitions';
import * as go from '../support/go-types';
import { assign, make, pointer, snapshotOf, textOf } from '../support/go-values';
import { inspectionOf } from '../support/inspections';
import { Mutex, time, Time } from '../support/library-values';

const Line = go.struct('main.Line', { SKU: go.string, Qty: go.int });
const Logger = go.struct('example.org/log.Logger', { level: go.int, write: go.func });
const Order = go.struct('main.Order', (self) => ({
  Lines: go.sliceOf(Line),
  Best: go.pointerTo(Line),
  Worst: go.pointerTo(Line),
  Self: go.pointerTo(self),
  Placed: Time,
  log: go.pointerTo(Logger),
  mu: Mutex,
  Note: go.string,
  Count: go.int,
  Paid: go.bool,
  Last: go.int,
}));

function order(count) {
  const line = pointer(make(Line, { SKU: 'A', Qty: 1 }));
  const made = pointer(
    make(Order, {
      Lines: Array.from({ length: count }, (_, Qty) => ({ SKU: 'a long name of an article', Qty })),
      Best: line,
      Worst: line,
      Placed: time('2025-03-01T12:00:00Z'),
      log: pointer(make(Logger, { level: 1, write: 'os.Write' })),
      mu: { state: 1 },
      Last: 7,
    }),
  );
  return assign(made, { Self: made });
}

const brief = (value, choices) => textOf(value, { style: 'brief', ...choices });

/** Shows a value as the panel does. */
async function inPanel(snapshot, choices, parts = new PartChoices()) {
  const value = Object.assign(inspectionOf(snapshot), { partChoices: parts });
  const document = await value.render(withDefaults(choices), { hints: true });
  const view = new TextView(snapshot, document);
  const offsetOf = (text) => (
    assert.ok(document.text.includes(text), document.text),
    document.text.indexOf(text)
  );
  const click = (text) =>
    parts.open(view.actionAt(document.links[document.links.indexOf(offsetOf(text)) + 2]).opens);
  return { ...document, view, click, pathAt: (text) => view.part(offsetOf(text)).valuePath };
}

describe('the brief style', () => {
  it('shows values by their meaning, shared things once, and every field of the root', async () => {
    assert.equal(
      await brief(order(300), { maxLines: 15 }),
      `&Order{
  Lines: [
    {SKU: "a long name of an article", Qty: 0},
    {SKU: "a long name of an article", Qty: 1},
    … 298 more: v.Lines[2:]
  ],
  Best: #1 &Line{SKU: "A", Qty: 1},
  Worst: see #1,
  Self: ↑v,
  Placed: 2025-03-01 12:00:00 UTC,
  log: &log.Logger{…},
  mu: locked,
  Last: 7,
  … 3 zero fields
}
`,
    );
  });

  it('shows a list whole if the budget allows, and else only its start', async () => {
    const lines = async (count, choices) =>
      (await brief(order(count), choices)).match(/Qty: \d+\},\n {4}|Qty: \d+\},\n {2}\]/g).length;
    assert.deepEqual(
      [await lines(150), await lines(300), await lines(300, { maxLines: 0 })],
      [150, 10, 300],
    );
  });

  it('spends all of the budget on a list that is the root', async () => {
    const lines = (await brief(order(300).target.value.fields[0])).split('\n');
    assert.deepEqual([lines.length - 1, lines.at(-3)], [200, '  … 103 more: v[197:]']);
  });

  it('counts a run of equal elements, and fills rows with numbers', async () => {
    const numbers = (items) => make(go.sliceOf(go.int), items);
    assert.equal(
      await brief(numbers([1, ...Array(500).fill(0), 2, 2])),
      '[]int [1, 0 × 500, 2, 2]\n',
    );
    assert.equal(
      await brief(numbers([...Array(14).keys()]), { width: 22 }),
      '[]int [\n  0, 1, 2, 3, 4, 5, 6,\n  7, 8, 9, 10, 11, 12,\n  13,\n]\n',
    );
  });

  it('shows runes and bytes as text if that is what they are, and cuts a long text within a value', async () => {
    const runes = (items) => make(go.sliceOf(go.int32), items);
    assert.equal(await brief(runes([104, 233, 108, 108, 111])), '[]int32(runes "héllo")\n');
    assert.equal(await brief(runes([1, 2, 3])), '[]int32 [1, 2, 3]\n');
    assert.match(
      await brief(make(Line, { SKU: 'x'.repeat(5000) })),
      /SKU: "x{240}"… 5000 bytes: v\.SKU,/,
    );
    assert.equal(await brief(make(go.string, 'x'.repeat(5000))), `"${'x'.repeat(5000)}"\n`);
  });

  it('opens each mark on a click, and keeps that for a later stop', async () => {
    const [snapshot, parts] = [snapshotOf(order(300)), new PartChoices()];
    const show = (shown = snapshot) => inPanel(shown, { style: 'brief' }, parts);
    (await show()).click('…}');
    (await show()).click('… 290 more');
    (await show()).click('… 103 more');
    (await show()).click('… 3 zero');
    for (const { text, complete } of [await show(), await show(snapshotOf(order(300)))]) {
      assert.match(
        text,
        /Qty: 299\}[^]*log: &log\.Logger\{level: 1, write: func os\.Write\}[^]*Paid: false/,
      );
      assert.ok(complete);
    }
  });
});

describe('the panel', () => {
  it('has every field of the root, though the first is larger than maxSize', async () => {
    const { text, complete, notes } = await inPanel(snapshotOf(order(3000)), { maxSize: 20_000 });
    assert.match(text, /<cut: see maxSize>\n[^]*\n Last: \(int\) 7\n\}\)\n$/);
    assert.ok(!complete && text.length < 20_000);
    assert.match(notes.at(-1), /The style brief/);
  });

  it("closes a library's internals and runs of equal elements at first", async () => {
    const Holder = go.struct('main.Holder', { mu: Mutex, Counts: go.sliceOf(go.int), Line });
    const { closedFolds, text } = await inPanel(
      snapshotOf(make(Holder, { Counts: [1, ...Array(50).fill(0), 2] })),
      {},
    );
    const lines = Array.from(closedFolds.offsets, (offset) =>
      text.slice(0, offset).split('\n').at(-1).trim(),
    );
    assert.deepEqual(
      [lines, closedFolds.texts],
      [
        ['mu: (sync.Mutex) {', '(int) 0'],
        ['…', '× 50'],
      ],
    );
  });

  it('offers the views that fit a value', async () => {
    const viewsOf = async (value) => {
      const texts = await Promise.all(
        VIEW_NAMES.map((view) => viewText(value, view, snapshotOf(value).names)),
      );
      return Object.fromEntries(
        VIEW_NAMES.flatMap((view, index) => (texts[index] ? [[view, texts[index]]] : [])),
      );
    };
    assert.deepEqual(await viewsOf(make(go.int, 39)), {
      decimal: '39',
      hex: '0x27',
      binary: '0b100111',
      character: "'\\''",
      'Unix time': '1970-01-01 00:00:39 +0000 UTC',
    });
    assert.equal(
      (await viewsOf(make(go.int64, 1_740_830_400_500)))['Unix time'],
      '2025-03-01 12:00:00.5 +0000 UTC',
    );
    assert.deepEqual(await viewsOf(make(go.string, '[1]')), {
      hex: '5b 31 5d',
      text: '[1]',
      JSON: '[\n  1\n]',
    });
    assert.deepEqual(await viewsOf(make(Line)), {});
  });

  it('keeps a view in every style and at a later stop', async () => {
    const parts = new PartChoices();
    parts.viewAs((await inPanel(snapshotOf(order(1)), {})).pathAt('Last'), 'binary');
    for (const style of ['spew', 'brief', 'litter'])
      assert.match((await inPanel(snapshotOf(order(2)), { style }, parts)).text, /Last: .*0b111/);
  });

  it('keeps a part raw at a later stop, until it is toggled again', async () => {
    const parts = new PartChoices();
    const show = (lines) =>
      inPanel(snapshotOf(order(lines)), { formatters: { 'log.Logger': 'at {level}' } }, parts);
    parts.toggleRaw((await show(1)).pathAt('log:'));
    const later = await show(2);
    assert.doesNotMatch(later.text, /at 1/);
    parts.toggleRaw(later.pathAt('log:'));
    assert.match((await show(3)).text, /at 1/);
  });

  it('finds the references to a part', async () => {
    const snapshot = snapshotOf(order(2));
    const { view, pathAt } = await inPanel(snapshot, {});
    const found = async (text) =>
      (await referencesTo(pathAt(text), snapshot)).paths.map((path) => view.expressionOf(path));
    assert.deepEqual(await found('Worst'), ['v.Best', 'v.Worst']);
    assert.deepEqual(await found('Self'), ['v', 'v.Self']);
    assert.deepEqual(await found('"a long'), ['v.Lines[0].SKU', 'v.Lines[1].SKU']);
  });

  it('knows which settings do nothing for a value', () => {
    const idle = idleSettings(snapshotOf(make(go.sliceOf(go.int), [1])));
    for (const name of ['sortKeys', 'pointerAddresses', 'omitZero', 'methods', 'separator'])
      assert.ok(idle.includes(name), name);
    for (const name of ['style', 'capacities', 'hexIntegers', 'redact'])
      assert.ok(!idle.includes(name), name);
  });
});
