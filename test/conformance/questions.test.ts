// What a user types gives Go's answer, and costs what it touches.

import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { sourceSuggestionsFor } from '../../src/inspect/source-suggestions';
import { TextView } from '../../src/inspect/text-view';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { compiled, DEBUG, inspected, shown, started, tree } from '../support/source-trees';

describe('a typed question', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(build(workspace('asked'), 'asked'))));
  after(() => debuggee?.close());

  async function gives(expected, choices = {}) {
    const found = {};
    for (const each of Object.keys(expected))
      found[each] = await shown(debuggee, each, { pointerAddresses: false, ...choices }).then(
        ({ text, notes }) => text + notes.replace(/Spew cannot tell when.*/, ''),
        ({ message }) => message.replace(`Cannot evaluate ${each}: `, '! '),
      );
    assert.deepEqual(found, expected);
  }

  /** Counts the bytes of memory that an expression has Delve send. */
  async function bytesFor(expression) {
    let bytes = 0;
    debuggee.adapter = {
      request: (command, args) => {
        if (command === 'readMemory') bytes += args.count;
        return debuggee.request(command, args);
      },
    };
    await inspected(debuggee, expression).finally(() => (debuggee.adapter = debuggee.connection));
    return bytes;
  }

  it("has Go's answer where Delve has another", () =>
    gives({ 'f == 0.1': 'true', 'int((f+0.7)*10)': '7', n: '5', 'n + len(xs)': '8' }));

  it("has Go's answer where Delve has none", () =>
    gives({
      'x.(fmt.Stringer)': '<*>T1',
      'err.(error)': '<*>no',
      'm["b"]': '0',
      'x.(*T)': '<*>T1',
      'T{N: 1}.N': '1',
      'byte(65)': '65',
      'rune(text[0])': '104',
      'v.(map[string]any)': 'map[k:1]',
      'b.([]byte)': '[104 105]',
      'xs[0:1:1]': '[1]',
      'cap(xs[0:1:1])': '1',
      'inf > 1': 'true',
      'anys[0] == 3, anys[1] == 3': 'true\nfalse',
      'byPoint[Pt{1, 2}]': 'found',
      Huge: '9223372036854775808',
      'xs;': '[1 2 3]',
      'x.(Pt)': '! it panics: interface conversion: interface {} is *main.T, not main.Pt.',
      'xs[1] / (xs[0] - 1)': '! it panics: runtime error: integer divide by zero.',
    }));

  it('may be statements, whose last gives the result', () =>
    gives({
      'v, ok := m["b"]': '0\nfalse',
      '_, ok := m["a"]': 'true',
      'sum := 0; for _, each := range xs { sum += each }; sum': '6',
      'sum := 0\nfor i := 0; i < len(xs); i++ {\n\tsum += i\n}\nsum, len(xs) // two\n': '3\n3',
      'for i, each := range xs { if each == 2 { return i } }; -1': '1',
      'xs[0] = 9; xs': '[9 2 3]',
      xs: '[1 2 3]',
      'var a, c = 1, "two"': '1\ntwo',
      'f +\n f': '0.2',
      'for range xs {}': '! it returns nothing.',
      'a := ; a': '! it is not valid Go.',
    }));

  it('names the results of a statement', async () => {
    const { root } = (await inspected(debuggee, 'v, ok := m["a"]')).snapshot;
    assert.deepEqual(
      root.type.fields.map(({ name }) => name),
      ['v', 'ok'],
    );
  });

  it('gives a path that leads back to a part of any result', async () => {
    /** Takes the part at the last `mark` in the text, as Copy path does. */
    async function pathAt(expression, mark) {
      const settings = withDefaults({ methods: 'off', indent: '', maxSize: 0 });
      const value = await inspected(debuggee, expression);
      const document = await value.render(settings);
      const part = new TextView(await value.visible(settings), document).part(
        document.text.search(mark),
      );
      return part.isNameless ? undefined : part.snapshot.expression;
    }
    const twice = 'func() (Pt, *Pt) { return Pt{1, 2}, &Pt{3, 4} }()';
    for (const [expression, mark, path, text] of [
      [twice, /Y: \(int\) 4/, `result1, result2 := ${twice}; result2.Y`, '4'],
      [`f, ${twice}`, /X: \(int\) 1/, `result1, result2 := ${twice}; result1.X`, '1'],
      ['p, ok := x.(*T)', /N: /, 'p, ok := x.(*T); p.N', '1'],
      ['p := &xs // note\np', /\(int\) 2/, 'p := &xs; (*p)[1]', '2'],
      ['var p = &xs', /\(int\) 3/, 'var p = &xs; (*p)[2]', '3'],
      ['for range xs { return xs }; xs[1:]', /\(int\) 2/, undefined],
      [
        's.Chain',
        /N: \(int\) 50000\b/,
        /^node := s\.Chain\.Next; for range \d{5} { node = node\.Next }; node\.N$/,
        '50000',
      ],
    ]) {
      const found = await pathAt(expression, mark);
      assert[path instanceof RegExp ? 'match' : 'equal'](found, path);
      if (found) await gives({ [found]: text });
    }
  });

  it('says which of several results a note is about', async () => {
    const { caveats } = (await inspected(debuggee, 'f + 1, uintptr(s) > 0')).snapshot;
    assert.deepEqual(
      caveats.map((note) => note.split(': ')[0]),
      ['uintptr(s) > 0'],
    );
  });

  it("calls the program's closures, on a private copy of what they have captured", async () => {
    await gives({
      'hooks.Next()': '21',
      'hooks.Next(); hooks.Next(); hooks.Peek()': '37',
      'hooks.Peek()': '17',
      'hooks.Greet("you")': 'hello you, hunter2',
      'hooks.Bound()': 'T4',
      'hooks.ByName["double"](4)': '8',
      'hooks.ByName["add"](4)': '15',
      'hooks.Generic()': '1',
    });
    await gives(
      { 'hooks.Greet("you")': '! it reads a part that is redacted.' },
      { redact: ['password'] },
    );
  });

  it("uses the program's channels, if no other goroutine is needed", () =>
    gives({
      '<-chans.Jobs': '{2 0}',
      '<-chans.Jobs; chans.Jobs <- Pt{9, 9}; <-chans.Jobs, len(chans.Jobs), <-chans.Jobs':
        '{3 0}\n1\n{9 9}',
      'len(chans.Jobs)': '2',
      '_, ok := <-chans.Closed': 'false',
      'select { case <-chans.Awaited: return 1; default: return 2 }': '2',
      'chans.Live.Err(), chans.Cancelled.Err()': '<nil>\n<*>context canceled',
      'select { case <-chans.Live.Done(): return 1; case <-chans.Cancelled.Done(): return 2 }': '2',
      'a := <-chans.Awaited': '! it waits on a channel for another goroutine.',
      'a := <-chans.Sent': '! it uses a channel on which another goroutine waits to send.',
      'chans.Awaited <- Pt{}; 1': '! it sends to another goroutine.',
      'a := <-chans.Timer.C': '! it uses the clock.',
      '<-chans.Jobs; c := chans.Jobs; len(c)': '1',
    }));

  it('gets no secret out of a closure or a channel', async () => {
    for (const [question, pattern] of [
      ['hooks.Greet("you")', 'label'],
      ['hooks.Greet("you")', 'owner.Password'],
      ['hooks.Greet("you")', 'Greet'],
      ['a := <-chans.Jobs; a.X + 1', '^X$'],
      ['a := <-chans.Jobs; a.X + 1', 'Jobs.X'],
      ['a := <-chans.Jobs; a.X + 1', 'Jobs'],
    ])
      await assert.rejects(
        shown(debuggee, question, { redact: [pattern], maxNodes: 2000 }),
        /redacted/,
        pattern,
      );
  });

  it('shows what it prints after its result, and prints nothing in the program', async () => {
    await gives({
      'for _, each := range xs { fmt.Print(each, ";") }': '1;2;3;',
      'println("seen"); len(xs)': '3\nseen\n',
    });
    assert.doesNotMatch(debuggee.output, /seen/);
    await gives(
      { 'fmt.Print("password=" + text); 1': '1\npassword=<redacted>' },
      { redact: ['password'] },
    );
  });

  it('is completed with methods and packages', async () => {
    const offered = async (typed) =>
      (await sourceSuggestionsFor(debuggee.target(''), typed)).map(
        ({ expression, isPartial }) => expression + (isPartial ? '…' : ''),
      );
    assert.deepEqual(await offered('s.'), ['s.Find(…', 's.Len()']);
    assert.deepEqual(await offered('len(s.'), ['len(s.Find(…', 'len(s.Len()…']);
    assert.deepEqual(await offered('err.'), ['err.Error()']);
    assert.deepEqual(await offered('s.mu.'), ['s.mu.Lock()', 's.mu.TryLock()', 's.mu.Unlock()']);
    assert.deepEqual((await offered('')).slice(0, 2), ['context.…', 'errors.…']);
    const members = await offered('errors.');
    assert.ok(members.includes('errors.Is(…') && members.includes('errors.ErrUnsupported'));
    for (const typed of ['xs.', 'nope.', 'f().']) assert.deepEqual(await offered(typed), []);
  });

  it('may be nested deeply, or is refused for that', async () => {
    const nested = (depth) => `${'strings.ToUpper('.repeat(depth)}text${')'.repeat(depth)}`;
    await gives({ [nested(200)]: 'HÉLLO' });
    await assert.rejects(inspected(debuggee, nested(5000)), /nested too deeply/);
  });

  it('reaches any part of a value that is larger than maxNodes', () =>
    gives({
      's.Len()': '300000',
      's.Started.Year()': '2001',
      's.Items[299007].ID + 1': '299008',
      's.Items[len(s.Items)-993].Owner.Name + "!"': 'owner of item 299007!',
      's.Items[200007].Extra.(Pt).X + 1': '200008',
      's.Find("item 250007")':
        '<*>{250007 item 250007 <*>{owner of item 250007 hunter2} {250007 1}}',
      's.ByName["item 77777"].ID': '77777',
      's.ByName["absent"]': '<nil>',
      's.ByID[-123456], s.ByID[1]': '123456\n0',
      'len(s.ByName) + len(s.ByID)': '600000',
      's.Items[299998:][0+1].Name': 'item 299999',
      'strings.Count(string(s.Log), "\\n")': '100000',
    }));

  it('goes through large values in a loop', () =>
    gives({
      'slices.IndexFunc(s.Items, func(i Item) bool { return i.Name == "item 99999" })': '99999',
      'c := 0; for l := s.Chain; l != nil; l = l.Next { c++ }; c': '100000',
      'c := 0; for i := 20000; i >= 0; i-- { if s.Items[i].Owner != nil { c++ } }; c': '20',
      'c := 0; for _, each := range by32 { c += each }; c': '17997000',
      'slices.BinarySearchFunc(s.Items, 123456, func(i Item, id int) int { return i.ID - id })':
        '123456\ntrue',
    }));

  it('gives a result whole, however little of it the code has looked at', async () => {
    const { text } = await shown(debuggee, 'func() *Link { return s.Chain }()', {
      style: 'json',
      compact: true,
      maxSize: 0,
    });
    assert.equal(text.match(/"N":/g).length, 100_000);
    const range = (await inspected(debuggee, 's.Items[1+1:5002]')).snapshot.root;
    assert.deepEqual([range.items.length, range.capacity, range.gap], [5000, 299_998, undefined]);
  });

  it('finds a key of any length or size by its hash', async () => {
    await gives({
      'c := 0; for i := range 20 { c += by32[int32(-i*7)] + by16[uint16(i)] }; c': '1375',
    });
    for (const length of [0, 1, 15, 16, 17, 32, 33, 64, 65, 128, 129, 149, 151]) {
      const key = `byLength["${'k'.repeat(length)}"]`;
      await gives({ [`v, ok := ${key}`]: length < 150 ? `${length}\ntrue` : '0\nfalse' });
    }
  });

  it('fetches little for a field or a key of a large value', async (t) => {
    for (const question of ['.Len()', '.Find("absent")', '.Find("item 7").ID', '.ByID[-7] + 1']) {
      await bytesFor(`small${question}`);
      const bytes = await bytesFor(`s${question}`);
      t.diagnostic(`${question}: ${bytes} bytes`);
      // The slots of either map take more than 8 MiB.
      assert.ok(bytes < 2 << 20, `${question}: ${bytes} bytes`);
    }
  });

  it('shows no secret in a part that it reads by itself', async () => {
    const questions = [
      's.Items[299007+0].Owner',
      's.Items[299007+0].Owner.Password',
      's.ByName["item 250007"]',
      '&s.Items[7+0].Owner.Password',
      's.Items[1000+0:1010]',
      'p := s.DB; p',
      'p := s.DB; p.Password[:3]',
    ];
    for (const pattern of ['password', 'Owner.Password'])
      for (const question of questions) {
        const choices = { redact: [pattern], maxNodes: 2000 };
        const { text } = await shown(debuggee, question, choices).catch(({ message }) => ({
          text: message,
        }));
        assert.doesNotMatch(text, /hun/, `${question}, with ${pattern}`);
      }
    await gives(
      { 's.ByName["item 250007"].Owner': '<*>{owner of item 250007 <redacted>}' },
      { redact: ['password'] },
    );
  });

  it('is masked by a later pattern, unless it surely came of no secret', async () => {
    const later = async (question, pattern) =>
      (
        await (
          await inspected(debuggee, question)
        ).render(withDefaults({ style: 'v', redact: [pattern] }))
      ).text;
    assert.equal(await later('f + f', 'password'), '0.2');
    assert.equal(await later('f + f', '^f$'), '<redacted>');
    assert.equal(await later('p := s.DB; p.Name', 'password'), '<redacted>');
  });

  it("takes no package's variable for a local one that a closure has not captured", async () => {
    await debuggee.continue();
    await gives({
      label: '! the debugger has no value for label here.',
      'main.label': "the package's",
    });
  });
});

describe('a typed question with no source', () => {
  const MAIN = `package main

import "runtime"

type Weight float64

type Parcel struct {
	Weight Weight
	Count  uint8
	Tags   map[string]bool
	Extra  any
}

func (p *Parcel) IsHeavy() bool { return p.Weight > 1 }

var limit = Weight(0.3)

func main() {
	p := &Parcel{0.1, 200, map[string]bool{"vip": true}, 3}
	runtime.Breakpoint()
	println(p.IsHeavy(), &limit)
}
`;

  it("has Go's answer from the program's own types, and refuses a method", async (t) => {
    const folder = tree('no source', { 'go.mod': 'module app\n\ngo 1.24\n', 'main.go': MAIN });
    const binary = compiled('no source', folder, ['build', ...DEBUG, '.']);
    rmSync(folder, { recursive: true });
    const debuggee = await started(t, binary);
    for (const [expression, text] of Object.entries({
      'p.Weight == 0.1': 'true',
      'p.Weight*3 > limit': 'true',
      'p.Count+100 < 100': 'true',
      'p.Tags["absent"]': 'false',
      'n, ok := p.Extra.(int)': '3\ntrue',
      'int((p.Weight+0.7)*10)': '7',
    }))
      assert.equal((await shown(debuggee, expression)).text, text, expression);
    await assert.rejects(shown(debuggee, 'p.IsHeavy()'), /source of main is not on this machine/);
  });
});
