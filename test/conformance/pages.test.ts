import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { inspect } from '../../src/inspect/inspect';
import { referencesTo } from '../../src/inspect/references';
import { excerptFor } from '../../src/inspect/search/excerpts';
import { ValueSearch } from '../../src/inspect/search/value-search';
import { TextView } from '../../src/inspect/text-view';
import { Windows } from '../../src/meaning/windows';
import { withDefaults } from '../../src/settings/definitions';
import { NeedsWholeValue } from '../../src/snapshot/pages/page-source';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';
import { assertSameText, scrolledThrough, uncut } from '../support/pages';

const STYLES = ['spew', '#+v', 'json', 'repr', 'render', 'pretty'];
const VALUES = ['few', 'server', 'mixed', 'loop', 'grid', 'blank', 'counts'];
const REDACT = ['token', 'password'];
const signal = new AbortController().signal;

let debuggee;
const start = async (...args) => {
  const target = sharedBuild('long');
  debuggee = await Debuggee.start({ kind: 'launch', target, args });
};

const read = (expression, choices = {}, options = { hasWindows: true }) =>
  inspect(debuggee.target(expression), withDefaults(choices), options);

/** Reads and writes a value with no pages and no windows. */
async function plainText(expression, choices = {}, options = { hints: true }) {
  const value = await read(expression, choices, {});
  assert.equal(value.snapshot.bytes, undefined);
  return (await value.render(uncut(choices), options)).text;
}

async function shown(value, windows = new Windows(), choices = {}) {
  const document = await value.render(withDefaults(choices), {
    windows: windows.tree,
    hints: true,
  });
  return { document, view: new TextView(document.snapshot, document) };
}

async function searched(value, pattern, choices = {}) {
  const search = new ValueSearch(value, withDefaults(choices), pattern);
  await search.run({ signal });
  assert.equal(search.isDone, true);
  return search;
}

/** Gives the text from a match on, and the expression for it, once the way there is open. */
async function revealed(value, { route, distance }, choices = {}) {
  const windows = new Windows();
  windows.open(route);
  const { document, view } = await shown(value, windows, choices);
  const { offset, isReached } = view.follow(route);
  assert.ok(isReached);
  const at = offset + distance;
  return { text: document.text.slice(at), expression: view.part(at).snapshot.expression };
}

describe('long collections', () => {
  before(() => start());
  after(() => debuggee.close());

  it('decodes and writes only the first page', async () => {
    const value = await read('rows');
    const { document } = await shown(value);
    assert.ok(value.snapshot.size < 3000, `${value.snapshot.size} values`);
    assert.match(document.text, /"row 255\."[^"]*<49,744 more>\n}\n$/);
    assert.deepEqual([document.complete, document.notes], [true, []]);
  });

  it("gives a folded collection its own length, and not its page's", async () => {
    const { view } = await shown(await read('mixed.ByID'));
    assert.equal((await view.outline()).foldSizes[0], 1500);
  });

  for (const style of STYLES)
    it(`gives the same text page by page as at once, in the style ${style}`, async () => {
      for (const expression of VALUES) {
        const { text, snapshot } = await scrolledThrough(await read(expression), { style });
        // A run is counted, and a method is run, on all of a list.
        if (style === 'spew') assert.equal(!snapshot.pages, /blank|counts/.test(expression));
        assertSameText(text, await plainText(expression, { style }), expression);
      }
    });

  it('gives the same `brief`, and the same copies', async () => {
    const parts = ['Zeros', 'Sparse', 'Runs', 'Matrix', 'ByID', 'Boxed'];
    for (const expression of [...VALUES, 'server.ByName', ...parts.map((name) => `mixed.${name}`)])
      for (const style of ['brief', 'go', 'litter']) {
        const { text } = await (await read(expression)).render(uncut({ style }));
        assertSameText(text, await plainText(expression, { style }, {}), `${expression} ${style}`);
      }
  });

  it('masks the secrets of a page, and their repeats in the value and in other pages', async () => {
    for (const redact of [REDACT, ['Users.Token']])
      for (const expression of ['server', 'loop']) {
        const { text } = await scrolledThrough(await read(expression), { redact });
        assert.doesNotMatch(text, /tok-\d/);
        assertSameText(text, await plainText(expression, { redact }), expression);
      }
    const search = await searched(await read('server'), /tok-\d|hunter2/g, { redact: REDACT });
    assert.deepEqual(search.matches, []);
  });

  it("keeps the whole value's secrets out of a part that is made the root", async () => {
    const value = await read('server');
    const { document, view } = await shown(value, undefined, { redact: REDACT });
    const part = value.narrowedTo(view.part(document.text.indexOf('Users:')));
    const whole = await part.render(uncut({ redact: REDACT }));
    for (const { text } of [whole, await scrolledThrough(part, { redact: REDACT })]) {
      assert.match(text, /user 1499/);
      assert.doesNotMatch(text, /hunter2|tok-\d/);
    }
  });

  it('finds an element among 50,000, and opens the way to it', async () => {
    const value = await read('rows');
    const { matches, hasGaps } = await searched(value, /row 49876\./g);
    assert.deepEqual([matches.length, hasGaps], [1, false]);
    const { text, expression } = await revealed(value, matches[0]);
    assert.ok(text.startsWith('row 49876."'));
    assert.equal(expression, 'rows[49876].Name');
  });

  for (const style of STYLES)
    it(`finds the matches of the whole text in their order, in the style ${style}`, async () => {
      for (const expression of [...VALUES, 'tree']) {
        const pattern = /\b(\d*(77|99|49|50)|needle|lrlr\w*rr|shipped|more)\b/g;
        const value = await read(expression);
        const wanted = (await plainText(expression, { style })).match(pattern) ?? [];
        const { matches } = await searched(value, pattern, { style });
        assert.equal(matches.length, wanted.length, expression);
        for (const index of wanted.length > 0 ? [0, wanted.length >> 1, wanted.length - 1] : []) {
          const { text } = await revealed(value, matches[index], { style });
          assert.equal(text.slice(0, wanted[index].length), wanted[index], expression);
        }
      }
    });

  it('shows a match in the styles that cannot skip members, in their text or in an excerpt', async () => {
    const cases = [
      ['few', /row 2\./g, 'few'],
      ['few', /row 2999/g, 'few[2999]'],
      ['server', /tok-00000987/g, 'server.Users[987]'],
      ['grid', /71299/g, 'grid[1050][1299]'],
      ['blank, few', /row 2999/g, 'few[2999]'],
    ];
    for (const [expression, pattern, wanted] of cases) {
      const value = await read(expression);
      const search = await searched(value, pattern, { style: 'brief' });
      for (const style of ['brief', 'go', 'litter', 'godebug', 'wire', 'csv']) {
        const choices = { style, maxSize: 2000 };
        const { view } = await shown(value, undefined, choices);
        const { part = value, spotIn } = await excerptFor(
          { value, view },
          withDefaults(choices),
          search,
          0,
        );
        const text = await shown(part, undefined, choices);
        const { offset } = await spotIn(text.view);
        const found = [part.snapshot.expression, text.document.text.slice(offset).search(pattern)];
        assert.deepEqual(found, [wanted, 0], `${style} ${found}`);
      }
    }
  });

  it('pauses a search, and goes on with the rest', async () => {
    const search = new ValueSearch(await read('few'), withDefaults({}), /"row /g);
    await search.run({ signal, maxValues: 2000 });
    assert.deepEqual([search.isDone, search.matches.length], [false, 256]);
    await search.run({ signal });
    assert.deepEqual([search.isDone, search.matches.length], [true, 3000]);
  });

  it('shows a match that lies beyond `maxSize`, with only the way to it', async () => {
    const [value, windows, choices] = [await read('tree'), new Windows(), { maxSize: 20_000 }];
    const { matches } = await searched(value, /"r{12}"/g, choices);
    assert.equal(
      (await shown(value, windows, choices)).view.follow(matches[0].route).isReached,
      false,
    );
    windows.narrowedTo = matches[0].route;
    assert.match((await shown(value, windows, choices)).document.text, /"r{12}"/);
  });

  it('finds a part again where the value is decoded otherwise, and undoes a choice for it', async () => {
    const [value, windows] = [await read('server'), new Windows()];
    const { matches } = await searched(value, /"tok-00000987"/g);
    windows.open(matches[1].route);
    const paged = await shown(value, windows);
    const { valuePath } = paged.view.part(paged.view.follow(matches[1].route).offset);
    const whole = await shown(value, windows, { style: 'pretty' });
    const part = whole.view.part(await whole.view.offsetOf(valuePath));
    assert.equal(part.snapshot.expression, 'server.ByName["user 987"].Token');
    const back = paged.view.part(await paged.view.offsetOf(part.valuePath));
    assert.equal(back.snapshot.expression, part.snapshot.expression);

    const textIn = async (style) => (await shown(value, windows, { style })).document.text;
    value.partChoices.viewAs(valuePath, 'hex');
    for (const style of ['spew', 'pretty'])
      assert.doesNotMatch(await textIn(style), /"tok-00000987"/);
    value.partChoices.viewAs(valuePath, undefined);
    assert.match(await textIn('spew'), /"tok-00000987"/);
  });

  it('finds references in pages', async () => {
    const { document, view } = await shown(await read('server'));
    const { valuePath } = view.part(document.text.indexOf('Admin:'));
    const { paths, isPartial } = await referencesTo(valuePath, document.snapshot);
    assert.deepEqual(paths.map((path) => view.expressionOf(path)).sort(), [
      'server.Admin',
      'server.ByName["user 1498"]',
      'server.Users[1498]',
    ]);
    assert.equal(isPartial, false);
  });

  it("is whole after the program resumes and ends, and never has a later stop's data", async () => {
    const expected = await Promise.all(VALUES.map((each) => plainText(each)));
    const kept = [];
    for (const expression of VALUES) {
      kept.push(await read(expression));
      await shown(kept.at(-1));
      await kept.at(-1).keepBytes();
    }
    const unfetched = await read('rows');
    await debuggee.continue();
    for (const [index, value] of kept.entries()) {
      if (index === 2) await debuggee.close();
      assertSameText((await scrolledThrough(value)).text, expected[index], VALUES[index]);
      const { text } = await value.render(uncut({}), { hints: true });
      assertSameText(text, expected[index], VALUES[index]);
    }
    const windows = new Windows();
    windows.open(undefined, 40_000);
    const { document } = await shown(unfetched, windows);
    assert.match(document.text, /<256 more not read: the program has moved on>/);
    assert.equal(document.complete, false);
    const search = await searched(unfetched, /changed/g);
    assert.deepEqual([search.matches, search.hasGaps], [[], true]);
  });
});

describe('a collection of millions', () => {
  before(() => start('millions'));
  after(() => debuggee.close());

  it('opens a slice at its end, with a few requests', async () => {
    const [value, windows] = [await read('points'), new Windows()];
    windows.open(undefined, 9_999_999);
    const { document, view } = await shown(value, windows);
    const last = view.follow({ outer: undefined, position: 9_999_999 }).offset;
    assert.match(document.text.slice(last), /^\(main.Point\) {\s+X: \(int32\) 9999999,/);
    assert.equal(view.part(last).snapshot.expression, 'points[9999999]');
    assert.ok(value.snapshot.bytes.size < 2 << 20, `${value.snapshot.bytes.size} bytes`);
  });

  it('can be cancelled while it is decoded whole from bytes that need no request', async () => {
    const { snapshot } = await read('points');
    await snapshot.bytes.fetchAll();
    const whole = snapshot.bytes.whole(snapshot);
    const [decoding] = snapshot.bytes.decodings;
    while (decoding.values === 0) await setImmediate();
    decoding.cancel();
    assert.equal((await whole).root.gap.reason, 'cancelled');
  });

  it('masks a secret everywhere once a page beyond `maxNodes` has named it', async () => {
    const [value, windows, choices] = [await read('lines'), new Windows(), { redact: REDACT }];
    windows.open(undefined, 1_050_000);
    const before = (await shown(value, windows, choices)).document;
    assert.match(before.text, /"saw swordfish9"/);
    windows.open(undefined, 1_099_999);
    const { document } = await shown(value, windows, choices);
    assert.ok(before.snapshot.knownSecrets.outdates(before.snapshot));
    assert.match(document.text, /"seen <redacted>"/);
    assert.doesNotMatch(document.text, /swordfish/);
    assert.match(document.notes.join(), /With redact, this value ends at maxNodes/);
    // A table or a search that still has the old pages gets no more of them.
    const { pages, root } = before.snapshot;
    await assert.rejects(pages.load(root, 4000), NeedsWholeValue);
    const brief = await shown(value, windows, { ...choices, style: 'brief' });
    assert.match(brief.document.text, /"seen <redacted>"/);
  });

  it('opens a map at its end, and says that it is not sorted', async () => {
    const [value, windows] = [await read('squares'), new Windows()];
    windows.open(undefined, 1_199_999);
    const { document, view } = await shown(value, windows);
    const last = view.follow({ outer: undefined, position: 1_199_999 }).offset;
    assert.match(document.text.slice(last), /^\(int32\) (\d+): \(int32\) -?\1\n}\n$/);
    assert.match(document.notes.join(), /order of its memory/);
  });
});
