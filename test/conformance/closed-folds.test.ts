// The panel writes only the start of a fold that starts closed, and a gin context has many of those.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { inspect } from '../../src/inspect/inspect';
import { ValueSearch } from '../../src/inspect/search/value-search';
import { TextView } from '../../src/inspect/text-view';
import { Windows } from '../../src/meaning/windows';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build } from '../support/go';
import { assertSameText, scrolledThrough, uncut } from '../support/pages';
import { servicesIn, TOOLCHAIN } from '../support/services';

const settings = withDefaults({});

describe('the closed folds of a gin context', () => {
  let debuggee, value, whole;
  before(async () => {
    const binary = build(servicesIn('closed-folds'), 'steps', { toolchain: TOOLCHAIN });
    debuggee = await Debuggee.start(binary);
    value = await inspect(debuggee.target('c'), settings, { hasWindows: true });
    whole = await (await debuggee.inspect('c')).render(uncut({}), { hints: true });
  });
  after(() => debuggee?.close());

  async function shown(windows) {
    const document = await value.render(settings, { windows: windows.tree, hints: true });
    return { document, view: new TextView(document.snapshot, document) };
  }

  it('give the whole text once all of their markers are opened', async () => {
    const { document, view } = await shown(new Windows());
    assert.ok(view.skips.some(({ isInClosedFold }) => isInClosedFold));
    assert.ok(document.text.length * 10 < whole.text.length);
    assertSameText((await scrolledThrough(value)).text, whole.text);
  });

  it('are searched to their ends, and a match opens the way to itself', async () => {
    const [windows, pattern] = [new Windows(), /maxIdleClosed/g];
    assert.doesNotMatch((await shown(windows)).document.text, pattern);
    const search = new ValueSearch(value, settings, pattern);
    await search.run({ signal: new AbortController().signal });
    assert.equal(search.matches.length, whole.text.match(pattern).length);
    for (const { route, distance } of search.matches) {
      windows.open(route);
      const { document, view } = await shown(windows);
      assert.ok(document.text.startsWith('maxIdleClosed', view.follow(route).offset + distance));
    }
  });

  it('stay written however many are opened, and hide no marker in a run of fields', async () => {
    const windows = new Windows();
    const opened = [];
    for (let count = 0; count < 12; count++) {
      const { document, view } = await shown(windows);
      const { folds, closedFolds } = document;
      const skips = view.skips.filter(({ isInClosedFold }) => isInClosedFold);
      closedFolds.offsets.forEach((start, at) => {
        const end = folds[folds.findIndex((each, side) => side % 2 === 0 && each === start) + 1];
        if (closedFolds.texts[at].startsWith('+ ')) assert.ok(skips.every((s) => s.end !== end));
      });
      const routes = skips.map((skip) => view.routeOf(skip));
      assert.ok(routes.every((route) => !opened.includes(JSON.stringify(route))));
      opened.push(JSON.stringify(routes[0]));
      windows.unfold(routes[0]);
    }
  });
});
