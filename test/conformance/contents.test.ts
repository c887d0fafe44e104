import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { TextView } from '../../src/inspect/text-view';
import { SETTINGS, STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { assertHeld, OPENED, steady } from '../support/contents';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { diffOf } from '../support/inspections';
import { assertSameAfterSave } from '../support/saving';

const WITH_CONTENTS = SETTINGS.contents.styles;

describe('the contents of values', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(build(workspace('contents'), 'contents'))));
  after(() => debuggee?.close());
  const read = (expression) => debuggee.inspect(expression);
  const opened = async (expression, choices) =>
    steady(await debuggee.text(expression, { ...OPENED, ...choices }));

  it('are found behind unsafe pointers and in the runtime', () => assertHeld(debuggee, () => true));

  it('are the same after a save', async () => {
    for (const name of ['kind', 'recent']) await assertSameAfterSave(await read(name), name);
  });

  it('are found in the types of recent releases, and in C strings', async () => {
    assert.equal(
      await opened('recent'),
      '{Handle:<holds> interned Weak:<holds> <*>{Name:kept Password: Next:<holds> <nil>} Freed:<holds> <nil> ' +
        'Values:[<holds> text <holds> -1 <holds> 9223372036854775808 <holds> 0.5 <holds> true <holds> 1s ' +
        '<holds> 1970-01-01 00:59:59.000000005 +0100 X <holds> 0001-01-01 00:00:00 +0000 UTC ' +
        '<holds> 0001-02-03 00:00:00 +0000 UTC <holds> [1] <holds> [<holds> map[n:<holds> 1]]] ' +
        'Attr:<holds> map[password:<holds> hunter2] ' +
        'Ended:<*><holds> {err:<*>context canceled cause:<*>shutting down values:map[k:1]} ' +
        'Detached:<holds> {values:map[k:1]} Text:<*><holds> héllo}',
    );
  });

  it("follow a type's own text", async () => {
    assert.equal(
      await opened('kind'),
      '<*>main.Config <holds> {String:main.Config PkgPath:main Kind:struct Size:48 Fields:[Name string `json:"name"` Password string Next atomic.Value]}',
    );
  });

  it("are in the panel, and not in a library's own text", async () => {
    const value = await read('held');
    const [panel, copy] = await Promise.all(
      [true, false].map((hints) => value.render(withDefaults({}), { hints })),
    );
    assert.match(panel.text, /^ Hits: \(atomic\.Int64\) <holds> 42,$/m);
    assert.doesNotMatch(copy.text, /<holds>/);
    assert.deepEqual([panel.hasPanelContents, copy.hasPanelContents], [true, false]);
    const never = await value.render(withDefaults({ contents: 'never' }), { hints: true });
    assert.equal(never.text, copy.text);
  });

  it('are nodes, with an expression where Go has one', async () => {
    const settings = withDefaults({});
    const held = await read('held');
    const document = await held.render(settings, { hints: true });
    const partAt = (text) =>
      new TextView(held.snapshot, document).part(document.text.indexOf(text));
    for (const [text, expression, value] of [
      ['"live"', 'held.Config.Load().Name', 'live'],
      ['small:', 'held.Closure.small', '3'],
    ]) {
      const part = partAt(text);
      assert.deepEqual([part.snapshot.expression, part.isNameless], [expression, false]);
      assert.equal((await held.narrowedTo(part).render(withDefaults({ style: 'v' }))).text, value);
    }
    assert.ok(partAt('"first"').isNameless);
  });

  it('are redacted in every style', async () => {
    for (const expression of ['held', 'recent']) {
      const value = await read(expression);
      for (const style of STYLE_NAMES) {
        const settings = withDefaults({
          style,
          contents: 'always',
          redact: SETTINGS.redact.preset,
          unexported: true,
        });
        const { text, hints, notes } = await value.render(settings, { hints: true });
        assert.doesNotMatch([text, hints.texts, notes].join(), /hunter2/, style);
      }
    }
  });

  it('end their cycles in every style', async () => {
    for (const expression of ['&loop', 'recursive']) {
      const value = await read(expression);
      for (const style of WITH_CONTENTS) {
        const settings = withDefaults({ style, contents: 'always', maxDepth: 0, maxSize: 2000 });
        const { complete, links, text } = await value.render(settings);
        assert.ok(complete && links.length > 0, `${style}: ${text}`);
      }
    }
  });

  it('are whole, however many they are', async () => {
    const json = { style: 'json', contents: 'always' };
    assert.deepEqual(JSON.parse(await debuggee.text('longList', json)), [...Array(100_000).keys()]);
    const inspected = await debuggee.inspect('largeMap');
    assert.deepEqual(
      JSON.parse((await inspected.render(withDefaults(json))).text),
      Array.from({ length: 20_000 }, (_, key) => ({ key, value: 0 - key })),
    );
    assert.ok(inspected.requests < 150, `${inspected.requests} requests`);
  });

  it('say where they are cut, and take no budget from the rest', async () => {
    for (const expression of ['behind', 'longList']) {
      const { text, complete } = await debuggee.document(expression, { ...OPENED, maxNodes: 500 });
      assert.match(text, /not read: maxNodes is 500/);
      assert.ok(!complete);
    }
    assert.ok((await debuggee.document('behind', { maxNodes: 500 })).complete);
  });

  it('leave the raw fields where the layout is not as expected', async (t) => {
    t.after(() => debuggee.refuse());
    debuggee.refuse(/runtime\.sudog|\)\.small/);
    assert.equal(await opened('held.Closure'), 'ADDRESS');
    assert.equal(await opened('held.Asked'), 'ADDRESS');
  });

  it('are compared from one stop to the next', async () => {
    const earlier = await read('held');
    await debuggee.continue();
    const { text, complete } = await diffOf('paths', [earlier, await read('held')], {});
    assert.equal(
      text,
      `held.Hits.Load(): 42 != 43
held.Config.Load().Name: "live" != "changed"
held.Cache["a"]: 1 != 2
held.Value.Interface().(map[string]int)["x"]: 1 != 2
held.Queue[0]: (missing) != 0
held.Ring[1]: 1 != 9
held.Ctx.(*context.valueCtx).err: (missing) != "context canceled"
held.Closure.count: 0 != 1
held.Buffered[0]: 3 != (missing)
held.Buffered[1]: (missing) != 5`,
    );
    assert.ok(complete);
  });
});
