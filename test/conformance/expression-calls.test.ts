import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { inspect } from '../../src/inspect/inspect';
import { STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { commandIn } from '../support/cli';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { inspected, shown } from '../support/source-trees';

const folder = workspace('expressions');
const binary = build(folder, 'expressions');
const SECRETS = { redact: ['password'] };

describe('an expression that calls', () => {
  let debuggee;
  const text = async (expression, choices = {}) =>
    (await shown(debuggee, expression, { pointerAddresses: false, ...choices })).text;
  const outcomes = async (expressions, choices) => {
    const found = {};
    for (const each of expressions) found[each] = await text(each, choices).catch((e) => e.message);
    return found;
  };
  const gives = async (expected, choices = {}) =>
    assert.deepEqual(await outcomes(Object.keys(expected), choices), expected);
  const fails = (reasons, choices = {}, verb = 'evaluate') => {
    const message = ([each, reason]) => [each, `Cannot ${verb} ${each}: ${reason}.`];
    return gives(Object.fromEntries(Object.entries(reasons).map(message)), choices);
  };

  before(async () => void (debuggee = await Debuggee.start(binary)));
  after(() => debuggee?.close());

  it('gives the results of methods and functions', () =>
    gives({
      'order.Total()': '650',
      'r.Header.Get("Accept")': 'text/html',
      'at.Format(time.Kitchen)': '3:04PM',
      'at.Add(36 * time.Hour).Weekday()': 'Monday',
      'strings.Repeat(order.Items[1].Name, order.Total()/300)': 'jamjam',
      '-order.Total() + len(order.Items)': '-648',
      'First(order.Items).Name, First[Item](order.Items).Cents': 'tea\n250',
      'strings.Clone(max(1, 2))': '1 or 2',
      'price, order.Total(), order.Items[0], Greeting': '8\n650\n{tea 250}\nhello',
    }));

  it('may name string and float constants, also those of the function', () =>
    gives({
      Greeting: 'hello',
      'main.Greeting + "!"': 'hello!',
      'price * Rate': '2',
      'time.RFC3339': '2006-01-02T15:04:05Z07:00',
      'math.Pi': '3.141592653589793',
      limit: 'hello inner',
      'len(limit)': '11',
    }));

  it('gives several results, and pointers, maps, slices, errors and cycles', () =>
    gives({
      'order.Find("jam")': '<*>{jam 400}\n<nil>',
      'order.Find("ham")': '<nil>\n<*>no ham',
      'order.Split()': '[tea jam]\nmap[jam:400 tea:250]',
      'order.Split(), price': '[tea jam]\nmap[jam:400 tea:250]\n8',
      'ring()': '<*>{<*><shown>}',
    }));

  it('is shown in every style as the same value is when it is read', async () => {
    const same = {
      'order.Copy()': '*order',
      'First([]*Order{order})': 'order',
      'at.UTC()': 'at',
      'ring()': 'loop',
      'knot()': 'result1, result2',
    };
    for (const style of STYLE_NAMES) {
      for (const [call, plain] of Object.entries(same)) {
        // A reference back to the root has the root's expression in it.
        const expected = (await text(plain, { style }))
          .replaceAll(`"${plain}"`, `"${call}"`)
          .replaceAll(`↑${plain}`, `↑${call}`);
        assert.equal(await text(call, { style }), expected, `${style} ${call}`);
      }
    }
    const compact = { compact: true };
    assert.deepEqual((await text('order.Split()', { style: 'json', ...compact })).split('\n'), [
      '["tea","jam"]',
      '{"jam":400,"tea":250}',
    ]);
    assert.match(await text('order.Find("ham")', { style: 'go' }), /errors\.New\("no ham"\)/);
  });

  it('leaves the program untouched', async () => {
    const [raw, { ownCalls, disturbances }] = [await text('order'), debuggee.state];
    assert.match(await text('order.Cleared()'), /\{tea 0\}.*gift:no/);
    await text('order.Total()');
    await assert.rejects(text('order.Save()'), /it does input or output/);
    assert.equal(await text('order'), raw);
    assert.equal(existsSync(path.join(process.cwd(), 'order')), false);
    assert.deepEqual(
      [debuggee.state.ownCalls, debuggee.state.disturbances],
      [ownCalls, disturbances],
    );
  });

  it('never reveals what is redacted', async () => {
    const reason = 'it reads a part that is redacted';
    const calls = [
      'order.Login()',
      'r.Header.Get("X-Password")',
      'strings.ToUpper(order.Password)',
      'strings.Clone(order.Notes[secret])',
      'order.Cleared().Login()',
    ];
    await fails(Object.fromEntries(calls.map((call) => [call, reason])), SECRETS);
    const others = [
      'order.Copy()',
      'order.Cleared()',
      'r.Header.Clone()',
      'order.Notes[secret]',
      'fmt.Sprint(order)',
      'order.Total(), order.Password, order.Notes["password"]',
      'func() int { order.Fail(); return 0 }()',
    ];
    for (const style of ['v', 'go', 'json'])
      assert.doesNotMatch(JSON.stringify(await outcomes(others, { ...SECRETS, style })), /hunter2/);
    assert.match(await text('order.Cleared()', SECRETS), /\{tea 0\}.*<redacted>/);

    const early = await inspected(debuggee, 'order.Login()');
    assert.equal((await early.render(withDefaults({ style: 'v' }))).text, 'ann:hunter2');
    assert.equal((await early.render(withDefaults({ style: 'v', ...SECRETS }))).text, '<redacted>');
  });

  it('names the cause if it is wrong', () =>
    fails({
      'order.Total(1)': 'a call has 1 argument, and its function takes 0',
      'order.Find()': 'a call has 0 arguments, and its function takes 1',
      'order.Find(price)': 'a float64 cannot be used as a string',
      'order.Total() + "x"': 'a string cannot be used as an int',
      'order.Total() + price': 'a float64 cannot be used as an int',
      'order.Totl()': '*main.Order has no field or method Totl',
      'nope(1)': 'there is no nope here',
      'time.Nope()': 'the source of time does not declare Nope',
      'price()': 'a float64 cannot be called',
      'order.Split()[0]': 'a call stands where one value is needed',
      'order.Touch()': 'it returns nothing',
      'none.Total()': 'it panics: runtime error: invalid memory address or nil pointer dereference',
      'First([]int{})': 'it panics: runtime error: index out of range [0] with length 0',
      'time.Now()': 'it uses the clock',
    }));

  it("keeps Delve's error if it is neither a call nor a constant", async () => {
    debuggee.refuse();
    const { adapter } = debuggee;
    const asked = [];
    debuggee.adapter = {
      request: (command, args) => (asked.push(args.expression), adapter.request(command, args)),
    };
    const paysForSource = () => asked.some((each) => each?.includes('modinfo'));
    const plain = ['none.Items', 'len(none.Items)', 'order.Items[5]', 'order.Nope', 'order.Total('];
    for (const message of Object.values(await outcomes(plain, {})))
      assert.match(message, /^Cannot read /);
    assert.equal(paysForSource(), false);
    const unknown = (name) => [name, `could not find symbol value for ${name}`];
    await fails(Object.fromEntries(['nope', 'unused', 'spare'].map(unknown)), {}, 'read');
    assert.equal(paysForSource(), true);
    await assert.rejects(text('call order.Total()'), /leave out the word call/);
  });

  it('can be cancelled', async () => {
    const controller = new AbortController();
    const { session, subject } = debuggee.target('order.Total()');
    const request = (command, args) => {
      if (command === 'evaluate') controller.abort();
      return session.adapter.request(command, args);
    };
    const target = { session: { ...session, adapter: { request } }, subject };
    await assert.rejects(inspect(target, withDefaults({}), controller), /not read: cancelled/);
  });

  it("takes no package's variable for one that a closure has not captured", async () => {
    assert.equal(await text('strings.ToUpper(label)'), 'PACKAGE SHADOWED');
    await debuggee.continue();
    await fails({ 'strings.ToUpper(label)': 'the debugger has no value for label here' });
    await gives({ limit: 'hello inner' });
  });
});

it('calls on the command line, also in a diff', async () => {
  const { spew } = commandIn(folder);
  const redact = ['--set', 'redact=["password"]'];
  const expressions = ['order.Total()', 'order.Login()', 'at.Format(time.Kitchen), Rate'];
  const printed = await spew(['--style', 'v', ...redact, binary, ...expressions]);
  assert.deepEqual([printed.stdout, printed.status], ['650\n3:04PM\n0.25\n', 1]);
  assert.match(
    printed.stderr,
    /Cannot evaluate order\.Login\(\): it reads a part that is redacted/,
  );
  const { stdout } = await spew(['--diff', 'paths', ...redact, binary, 'order', 'order.Cleared()']);
  assert.match(stdout, /Items\[0\]\.Cents.*250.*0/);
  assert.match(stdout, /Notes\["gift"\].*"yes".*"no"/);
  assert.doesNotMatch(stdout, /hunter2/);
});
