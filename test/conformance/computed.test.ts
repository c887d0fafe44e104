import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';

const S = `${'é'.repeat(600)}end`;
const HUGE = `${'h'.repeat(1 << 20)}tail`;

describe('a value that is worked out', () => {
  let debuggee;
  before(async () => {
    debuggee = await Debuggee.start(sharedBuild('rows'));
    await debuggee.continue();
  });
  after(() => debuggee?.close());

  /** Gives a value's type and contents, and fails if it has a gap. */
  async function whole(expression) {
    const { root } = (await debuggee.inspect(expression)).snapshot;
    assert.equal(root.gap, undefined, expression);
    if (root.kind === 'string') assert.equal(root.length, Buffer.byteLength(root.text), expression);
    const members = root.data ? [...root.data] : root.items?.map(({ value }) => value);
    if (members) assert.equal(root.length, members.length, expression);
    return [root.type.name, members ?? root.text ?? root.value];
  }

  async function assertWhole(cases) {
    for (const [expression, ...expected] of cases)
      assert.deepEqual(await whole(expression), expected, expression);
  }

  const runes = (text) => Array.from(text, (character: string) => character.codePointAt(0));
  const bytes = (text) => [...Buffer.from(text)];

  it('is all of a conversion', () =>
    assertWhole([
      ['string(rs)', 'string', S],
      [' ( string((rs)) ) ', 'string', S],
      ['string(rs[1:])', 'string', S.slice(1)],
      ['string(named)', 'string', S],
      ['string(bs)', 'string', S],
      ['string(word)', 'string', S],
      ['string(none)', 'string', ''],
      ['string(rs[0])', 'string', 'é'],
      ['shop.Word(rs)', 'shop.Word', S],
      ['[]rune(s)', '[]int32', runes(S)],
      ['[]int32(word)', '[]int32', runes(S)],
      ['shop.Runes(s)', 'shop.Runes', runes(S)],
      ['shop.Runes([]rune(s))', 'shop.Runes', runes(S)],
      ['[]byte(s)', '[]uint8', bytes(S)],
      ['[]byte(string([]rune(string(bs))))', '[]uint8', bytes(S)],
      ['[]byte("")', '[]uint8', []],
    ]));

  it('replaces what is not a character, as Go does', () =>
    assertWhole([
      ['string(invalid)', 'string', 'a\ufffd\ufffd\ufffd'],
      ['[]rune(broken)', '[]int32', runes('a\ufffd\ufffd')],
      ['[]byte(broken)', '[]uint8', [0x61, 0xff, 0xc3]],
      ['broken[2:] + "\\xa9"', 'string', 'é'],
    ]));

  it('is all of a sum of strings', () =>
    assertWhole([
      ['huge + "!"', 'string', `${HUGE}!`],
      ['string(bs) + "+" + (s + string(rs))', 'string', `${S}+${S}${S}`],
      ['"<" + word + `>`', 'shop.Word', `<${S}>`],
      [`"${'a'.repeat(70)}...+5 more"`, 'string', `${'a'.repeat(70)}...+5 more`],
    ]));

  it('is right where a conversion is only a part of the expression', () =>
    assertWhole([
      ['len(string(rs))', 'int', 1203],
      ['len([]rune(s))-1', 'int', 602],
      ['[]rune(s)[602]', 'int32', 100],
      ['string(rs)[1202] + 1', 'uint8', 101],
      ['string(rs)[len(s)-3:]', 'string', 'end'],
      ['string([]rune(s)[599:601])', 'string', 'ée'],
      ['s[len([]rune(s))*2-6:]', 'string', 'end'],
      ['string(rs) == s', 'bool', true],
      ['string(rs) != s[:1024] && string(bs) == s', 'bool', true],
      ['len(none) > 0 && string(none[0]) + s == s', 'bool', false],
      ['none == nil || -none[0] > 0', 'bool', true],
      ['lengths[string(rs)]', 'int', 603],
      ['max(string(rs), "a")', 'string', S],
    ]));

  it('wraps an integer and rounds a float at each step', () =>
    assertWhole([
      ['^count > 0', 'bool', true],
      ['-count / 2', 'shop.Count', 32767],
      ['-len(rs) + 1', 'int', -602],
      ['-(1 << 63)', 'int', -(2n ** 63n)],
      ['float64(float32(tenth))', 'float64', Math.fround(0.1)],
      ['float32(nan)', 'float32', NaN],
    ]));

  it('says what Delve leaves out of a function and of a range of a map', async () => {
    const notes = async (expression) => (await debuggee.document(expression)).notes.join();
    assert.match(await notes('ring'), /whatever its signature/);
    assert.match(await notes('lengths[1:]'), /all of its entries are shown/);
  });

  it('is refused where its operand is cut or unreadable', async () => {
    for (const expression of [
      'string(rs)',
      'string(bs) + "!"',
      '[]rune(s)',
      '[]byte(s)',
      'len(string(rs)) + 1',
      'string(rs) == s',
      'string(rs)[5:]',
    ])
      await assert.rejects(debuggee.inspect(expression, { maxNodes: 5 }), /more than 5 values/);
    await assert.rejects(whole('string(*low)'), /unreadable \(no memory at 0x8\)/);
  });

  it('is refused where Go would refuse it', async () => {
    await assert.rejects(whole('1 << 70'), /a constant does not fit int/);
    await assert.rejects(whole('1e400'), /a constant does not fit float64/);
    await assert.rejects(whole('[]rune(s)[603]'), /index out of range \[603\] with length 603/);
    await assert.rejects(whole('string(lengths)'), /cannot be converted to a string/);
    await assert.rejects(whole('s + nope'), /Cannot evaluate s \+ nope: there is no nope here/);
  });

  it('rounds each step as Go does', () =>
    assertWhole([
      ['int(tenth * three * 10)', 'int', 3],
      ['tenth*three == 0.3', 'bool', false],
      ['tenth == 1e-1', 'bool', true],
      ['float64(float32(tenth)) > tenth', 'bool', true],
    ]));

  it("is Delve's where the evaluator declines, with a note, unless it makes a text", async (t) => {
    // The evaluator starts from the list of the frame's variables.
    debuggee.refuse(/^scopes/);
    t.after(() => debuggee.refuse());
    const { root, caveats } = (await debuggee.inspect('len(s) / 2')).snapshot;
    assert.equal(root.value, 601);
    assert.match(caveats.join(), /So Delve has, and Go's result may differ/);
    for (const expression of ['len(string(rs))', 's + s == huge', 'shop.Word(rs)', '^count'])
      await assert.rejects(whole(expression), /the debugger cannot read something/, expression);
  });
});
