import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { partAt } from '../../src/render/document/parts';
import { SETTINGS, STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { withRoot } from '../support/inspections';
import { TOTAL_STYLES } from '../support/styles';

/** These write a value's members as a tree, and not as a table or a graph. */
const NESTED = STYLE_NAMES.filter((style) => style !== 'csv' && style !== 'mermaid');
const VIEWS = STYLE_NAMES.filter((style) => !/^(go|go-file|wire|brief|csv|mermaid)$/.test(style));

describe('what no library is an oracle for', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(build(workspace('views'), 'views'))));
  after(() => debuggee?.close());
  const text = (expression, choices) =>
    debuggee.text(expression, { pointerAddresses: false, ...choices });
  const inStyles = async (expression, styles, check, choices = {}) => {
    const inspected = await debuggee.inspect(expression);
    for (const style of styles)
      check(await inspected.render(withDefaults({ ...choices, style }), { hints: true }), style);
  };

  it('aligns columns', async () => {
    assert.equal(
      await text('person', { align: true, capacities: false }),
      `(main.Person) {
 Name: (string)        (len=3) "Ann",
 Age:  (int)           -255,
 Home: (*main.Address) ({
  Street: (string) (len=6) "Elm St",
  City:   (string) (len=11) "Springfield"
 }),
 Tags: ([]string)      (len=1) {
  (string) (len=1) "a"
 }
}
`,
    );
    assert.equal(
      await text('*home', { style: 'litter', align: true }),
      'main.Address{\n  Street: "Elm St",\n  City:   "Springfield",\n}',
    );
  });

  it('prints a shared pointer once, in every style', async () => {
    assert.equal(
      await text('pair', { style: 'v', sharedPointers: 'label' }),
      '{<#1> <*>{Elm St Springfield} <see #1>}',
    );
    const once = ({ text, links }, style) =>
      assert.deepEqual([text.split('Elm St').length, links.length], [2, 3], style);
    await inStyles('pair', VIEWS, once, { sharedPointers: 'label' });
  });

  it('does not take sharing for a cycle', async () => {
    await inStyles(
      'pair',
      VIEWS,
      ({ text }, style) => assert.equal(text.split('Elm St').length, 3, style),
      { sharedPointers: 'expand' },
    );
    assert.equal((await text('deeper', { style: 'pretty' })).split('Elm St').length, 3);
  });

  it('marks slices of one array, and pointers into another value', async () => {
    assert.equal(
      await text('parts', { style: 'v', sliceAliases: true }),
      '[<array1[0:1]> [1] <array1[2:4]> [3 4] [5]]',
    );
    assert.equal(
      await text('window', { style: 'v', sliceAliases: true }),
      '<*>{[1 2 3 4] <window.Buffer[1:3]> [2 3] <&window.Buffer[3]> <*>4}',
    );
    assert.equal(
      await text('numbers[:1], numbers', { style: 'litter' }),
      '[]int{\n  1,\n} []int{\n  1,\n  2,\n  3,\n  4,\n}',
    );
  });

  it('applies the settings of one library in the styles of the others', async () => {
    const libraries = VIEWS.filter((style) => style !== 'json');
    await inStyles('person', libraries, ({ text }, style) => assert.match(text, /-0xff/, style), {
      hexIntegers: true,
    });
    await inStyles(
      'person',
      libraries,
      ({ text }, style) => assert.doesNotMatch(text, /main\./, style),
      { stripPackageNames: true },
    );
    await inStyles(
      'person',
      VIEWS,
      ({ text }, style) => assert.doesNotMatch(text, /Ann|Elm/, style),
      { hideFields: ['^Na'], hideTypes: ['*main.Address'] },
    );
    await inStyles(
      'deep',
      VIEWS,
      ({ text }, style) => assert.ok(/max|DEPTH/.test(text) && text.length < 1000, style),
      { maxDepth: 2 },
    );
    assert.equal(
      await text('*ring.Next', { style: '+v', omitEmpty: true, maxDepth: 1 }),
      '{Name:next Next:<*>{<max>}}',
    );
  });

  it('fills templates, and reports a field that is not there', async () => {
    const formatters = { 'main.Address': '{{{Street}}}, {City}' };
    await inStyles(
      'person',
      VIEWS,
      ({ text }, style) => assert.match(text, /{Elm St}, Springfield/, style),
      { formatters },
    );
    const { text, problems } = await debuggee.document('person', {
      style: 'v',
      formatters: { 'main.Person': '{Home.City} {Nope}' },
    });
    assert.deepEqual(
      [text, problems],
      ['Springfield <no field Nope>', { formatters: 'main.Person has no field Nope.' }],
    );
  });

  it('redacts in every style and hint, and when the field itself is asked for', async () => {
    const masked = (document, style) => {
      assert.doesNotMatch(
        document.text + document.hints.texts + document.notes,
        /hunter2|68 75 6e/,
        style,
      );
      assert.match(document.text, /redacted/, style);
    };
    const choices = { redact: SETTINGS.redact.preset, unexported: true };
    for (const expression of [
      'cfg',
      'cfg.Password',
      'cfg.Headers["X-Password"][0]',
      '1, cfg.Password',
    ]) {
      await inStyles(expression, STYLE_NAMES, masked, choices);
    }
    await inStyles(
      'cfg',
      ['spew'],
      ({ text, complete }) => assert.ok(complete && text.includes('"ann"')),
      choices,
    );
    await inStyles(
      'cfg',
      ['spew'],
      ({ text, hints }) =>
        assert.ok(text.includes('hunter2') && hints.texts.join().includes('hunter2')),
      { contents: 'never' },
    );
  });

  it('ends every cycle with a link to where the value began, in every style', async () => {
    for (const expression of ['ring', 'loop']) {
      await inStyles(
        expression,
        TOTAL_STYLES.filter((style) => NESTED.includes(style)),
        ({ complete, links, text }, style) => {
          // In `brief`, a loop of bare pointers has no text to link to.
          assert.ok(
            complete && (links.length > 0 || text === '<a loop of pointers>\n'),
            `${style}: ${text}`,
          );
          for (let at = 0; at < links.length; at += 3) assert.ok(links[at + 2] <= links[at], style);
        },
        { maxDepth: 0 },
      );
    }
    assert.equal(
      await text('ring.Next', { style: 'render', hideFields: ['Kids'] }),
      '(*main.Node){Name:"next", Next:(*main.Node){Name:"ring", Next:<REC(*main.Node)>}}',
    );
  });

  it('copes with 100,000 levels and with 60 doublings, in every style', async () => {
    const choices = { maxDepth: 0, maxSize: 200_000, sharedPointers: 'expand' };
    await inStyles(
      'deep',
      [...VIEWS, 'go'],
      ({ complete }, style) => assert.ok(!complete, style),
      choices,
    );
    await inStyles(
      'doubling',
      VIEWS,
      ({ complete }, style) => assert.ok(!complete, style),
      choices,
    );
    const flat = { maxDepth: 0, maxSize: 0, indent: '', compact: true };
    const linear = VIEWS.filter((style) => !style.endsWith('+v') && style !== '#v');
    await inStyles('deep', linear, ({ complete }, style) => assert.ok(complete, style), flat);
  });

  it('colours every style, folds those of several lines, and knows the member at an offset', async () => {
    const inspected = await debuggee.inspect('person');
    for (const style of NESTED) {
      const document = await inspected.render(withDefaults({ style }));
      assert.ok(document.tokens.length > 0, style);
      assert.equal(document.folds.length > 0, document.text.trimEnd().includes('\n'), style);
      assert.equal(
        partAt(inspected.snapshot, document, document.text.indexOf('Springfield')).snapshot
          .expression,
        'person.Home.City',
        style,
      );
    }
  });

  it('writes JSON that parses, with big integers exact and cycles marked', async () => {
    const json = await text('data', { style: 'json', compact: true });
    assert.equal(
      json,
      '{"Big":18446744073709551615,"Huge":1180591620717411303424,"Odd":["NaN",1000000,1e+21],"Text":"a\\udcff\\n","Bytes":"aGk=",' +
        '"At":"2001-09-09T01:46:40.000000005Z","Err":"e","Nil":null,"ByPair":[{"key":{"Street":"Elm St","City":"Springfield"},"value":1}]}',
    );
    assert.deepEqual(JSON.parse(await text('ring', { style: 'json' })), {
      Name: 'ring',
      Next: { Name: 'next', Next: { $ref: 'ring' }, Kids: null },
      Kids: [{ $ref: 'ring.Kids' }, { self: { $ref: 'ring.Kids[1]' } }],
    });
    for (const expression of ['hinted', 'cfg', 'data']) {
      for (const maxNodes of [0, 5, 20])
        JSON.parse(await text(expression, { style: 'json', maxNodes, redact: ['pass'] }));
    }
  });

  it('hints at what the text does not say, and leaves the text as it is', async () => {
    const inspected = await debuggee.inspect('hinted');
    const document = await inspected.render(withDefaults({ contents: 'never' }), {
      hints: true,
    });
    assert.equal(document.text, await debuggee.text('hinted'));
    const { offsets, texts } = document.hints;
    const hints = texts.map((hint, index) => [
      partAt(inspected.snapshot, document, offsets[index]).snapshot.expression,
      hint,
    ]);
    const own = hints.filter(([expression]) => /^hinted\.\w+$/.test(expression));
    assert.deepEqual(own, [
      ['hinted.Color', 'Green'],
      ['hinted.Func', 'strings.ToUpper'],
      ['hinted.Text', '"héllo"'],
      ['hinted.Mu', 'locked'],
      ['hinted.RW', 'read-locked by 1'],
      ['hinted.Queue', 'closed, holds ["first" "second"]'],
      ['hinted.Cache', 'map["a":1 "b":2]'],
      [
        'hinted.Ctx',
        '"locale": "fi", "trace": 7, "user": "ann", deadline 2096-10-02 07:06:40 +0000 UTC',
      ],
    ]);
  });

  it('opens a well-known value raw', async () => {
    const inspected = await debuggee.inspect('data');
    const settings = withDefaults({ style: 'v' });
    const document = await inspected.render(settings);
    const { valuePath } = partAt(inspected.snapshot, document, document.text.indexOf('2001-09-09'));
    inspected.partChoices.toggleRaw(valuePath);
    const { text } = await inspected.render(settings);
    assert.match(text, /1180591620717411303424 [^]* {5 63135596800 <nil>} <\*>e /);
  });

  it('does not guess a local zone that the program has not loaded', async () => {
    assert.equal(
      await text('unloaded', { style: 'v' }),
      '2001-09-09 01:46:40 +0000 UTC (local zone not loaded yet)',
    );
  });

  it("steps aside where a well-known type's fields are not as expected", async () => {
    const value = await debuggee.inspect('data.At');
    const { root } = value.snapshot;
    const fields = root.type.fields.map((field) => ({ ...field, name: `${field.name}2` }));
    const changed = withRoot(value, { ...root, type: { ...root.type, fields } });
    assert.equal(
      (await changed.render(withDefaults({ style: '+v' }))).text,
      '{wall2:5 ext2:63135596800 loc2:<nil>}',
    );
  });
});
