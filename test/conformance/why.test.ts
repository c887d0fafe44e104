// Traces and forecasts, as the command line, the panel and agents get them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { LOOK_AHEAD } from '../../src/inspect/answers';
import { inspect } from '../../src/inspect/inspect';
import { withDefaults } from '../../src/settings/definitions';
import { commandIn } from '../support/cli';
import { Debuggee } from '../support/debuggee';
import { build, workspace } from '../support/go';
import { agentToolsOn, outputsOf } from '../support/outputs';
import { reopened } from '../support/saving';

const folder = workspace('why');
const binary = build(folder, 'why');
const { spew, fails } = commandIn(folder);

function place(text) {
  for (const file of ['main.go', 'traced.go']) {
    const lines = readFileSync(path.join(folder, 'why', file), 'utf8').split('\n');
    const at = lines.findIndex((line) => line.includes(text));
    if (at >= 0) return `${file}:${at + 1}`;
  }
  assert.fail(`no line has ${text}`);
}

function assertHas(text, ...parts) {
  for (const part of parts) assert.ok(text.includes(part), `${part}\nis not in\n${text}`);
}

describe('a trace', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(binary)));
  after(() => debuggee.close());
  const read = (expression, choices = {}, why = {}) =>
    inspect(debuggee.target({ expression, why }), withDefaults(choices));
  const written = async (expression, choices = {}, options = {}) =>
    (await read(expression, choices)).render(withDefaults({ style: 'brief', ...choices }), options);
  const text = async (...args) => (await written(...args)).text;

  it('has each call, branch and assignment, and leads with the line that made the error', async () => {
    const inner = 'error("strconv.Atoi: parsing \\"80x\\": invalid syntax")';
    const lines = (await text('Port("h:80x")')).split('\n');
    assert.deepEqual(lines.slice(0, 3), [
      'Port("h:80x") returns 0, error("bad port in \\"h:80x\\": strconv.Atoi: parsing \\"80x\\": invalid syntax")',
      `The error is made by strconv.Atoi at ${place('strconv.Atoi(')}:  n, err := strconv.Atoi(addr[i+1:])`,
      `and wrapped by fmt.Errorf at ${place('bad port')}:  return 0, fmt.Errorf("bad port in %q: %w", addr, err)`,
    ]);
    assert.deepEqual(
      lines.slice(5, 11).map((line) => line.replace(/\d+ {2}/, '')),
      [
        '  i := strings.LastIndex(addr, ":")  → i = 1',
        '    strings.LastIndex("h:80x", ":")  → 1',
        '  if i < 0  → false, as i = 1',
        `  n, err := strconv.Atoi(addr[i+1:])  → n = 0, err = ${inner}`,
        `    strconv.Atoi("80x")  → 0, ${inner}`,
        `  if err != nil  → true, as err = ${inner}`,
      ],
    );
  });

  it('finds the origin of a sentinel, of a literal, and of a recovered panic', async () => {
    assertHas(await text('Port("h")'), `first seen at ${place('0, ErrNoPort')}:`);
    assertHas(
      await text('digits("12x")'),
      `made at ${place('// made')}:`,
      "as char = 'x'",
      '… 2 turns',
    );
    assertHas(
      await text('recovered()'),
      `made by fmt.Errorf at ${place('// recovers')}:`,
      'counts["a"]++  panics',
    );
  });

  it('of a variable is that of the call that assigned it, and says whether that agrees', async () => {
    const { text, notes } = await written('err');
    assert.match(text, /^Port\("h:80x"\) returns/);
    assert.match(
      notes.join(),
      /call that assigns err on line \d+.*It gives the value that err has/,
    );
    await assert.rejects(read('order'), /Cannot trace order: it runs no code/);
    await assert.rejects(read('Port('), /it is not valid Go/);
    await assert.rejects(read('Prot("")'), /there is no Prot here/);
  });

  it('has one line for a loop, which opens by turn', async () => {
    const closed = await text('order.Total()');
    assertHas(closed, 'range o.Lines  → 3 turns; last total = 1980');
    assert.doesNotMatch(closed, /turn 1/);
    const turns = [
      'turn 2: line = {SKU: "cup", Count: 0, Cents: 900}',
      'case line.Count == 0  → true, as line.Count = 0',
      'default:',
    ];
    assertHas(await text('order.Total()', { openLoops: true }), ...turns);
    assertHas(await text('label(order)', { openCalls: ['Total'] }), ...turns);
    assertHas(await text('order.Total()', {}, { hints: true }), ...turns);
  });

  it('keeps libraries closed until they are asked for, but shows what they fill in and call back', async () => {
    const call = 'decode(`{"SKU": "tea"}`)';
    const closed = await text(call);
    assertHas(closed, '&line = &Line{SKU: "tea", ');
    assert.doesNotMatch(closed, /decode\.go/);
    assert.match(
      await text(call, { traceInto: ['^encoding/json'] }),
      /Unmarshal\(data: .*\.go:\d+/,
    );
    assertHas(await text('order.SortedTags()'), 'return tags[i] < tags[j]');
    assert.match(
      await text('strings.Repeat("a", -1)'),
      /panics at strings\.go:\d+: strings: negative Repeat count/,
    );
  });

  it('has each value as it was then, and leaves the program as it is', async () => {
    assertHas(await text('rename(order)'), 'before = Ada\n', 'after = AdaGrace\n', 'Name: "Ada"');
    assert.equal(await debuggee.text('order.Customer.Name', { style: 'v' }), 'Ada');
  });

  it('opens a value that it has cut short, whole and as it was at its step', async () => {
    const { actions } = await written('squares(1000)', {}, { hints: true });
    const lasts = [];
    for (const { moment } of actions.filter((action) => action.moment)) {
      const { root, expression } = (await read('squares(1000)', {}, { moment })).snapshot;
      lasts.push([expression, root.items.length, root.items.at(-1).value]);
    }
    assert.deepEqual(lasts, [
      ['list', 1000, 0],
      ['full', 1000, 999 ** 2],
    ]);
  });

  it('names the cause of a panic', async () => {
    assertHas(
      await text('label(order)'),
      `panics at ${place('// panics')}: order.Customer.Address is nil`,
    );
    assertHas(await text('order.Lines[port+7]'), 'port+7 is 7, but len(order.Lines) is 3');
  });

  it('ends where the code needs the outside, with the steps so far', async () => {
    const { text, complete } = await written('home()');
    assertHas(
      text,
      `up to ${place('// reads')}, as it does input or output`,
      'os.ReadFile("home")  not known from here',
    );
    assert.equal(complete, false);
  });

  it('says so if it is only one of the ways that Go may take', async () => {
    assert.match(
      (await written('order.SortedTags()')).notes.join(),
      /Some steps depend on the order of a map.*end alike/,
    );
    assert.match(
      (await written('anyTag(order)')).notes.join(),
      /The outcome depends on the order of a map/,
    );
  });

  it('is bounded, says what it has dropped, and keeps the way to its outcome', async () => {
    const long = await written('collatz(0)', { openLoops: true });
    assertHas(
      long.text,
      '100,001 turns',
      'turn 10:',
      'steps dropped>',
      'turn 99,992:',
      'errors.New("too long")',
    );
    assert.match(long.notes.join(), /[\d,]+ steps are dropped. A trace keeps about 5,000/);
    assertHas(await text('firstFailure(4000)'), 'turn 2,001: i = 2000', 'newParseError(at: 0)');
    assertHas(await text('depth(20000)'), `panics at ${place('// bottom')}: bottom`, 'depth(n: 0)');
    const wide = await written('fibonacci(22)', { maxLines: 0 });
    assertHas(wide.text, 'returns 17711', 'fibonacci(n: 20)  → 6765');
    assert.ok(wide.text.split('\n').length < 11_000);
    for (const call of ['depth(20000)', 'fibonacci(22)', 'collatz(0)'])
      assert.ok(
        (await text(call, { maxLines: 60, openLoops: true })).split('\n').length < 70,
        call,
      );
  });

  it('shows no secret in any output, be it read or made', async () => {
    const choices = { redact: ['password', '^token$'] };
    assertHas(
      await text('isStrong(order.Customer)', choices),
      'as it reads a part that is redacted',
      'name = "Ada"',
    );
    assertHas(await text('logIn(order.Customer)'), 'PIN7', 'toktoktoktok', 'correct horse');
    const value = await read('logIn(order.Customer)', choices);
    let count = 0;
    for await (const output of outputsOf(value, choices, value)) {
      assert.doesNotMatch(JSON.stringify(output), /PIN7|toktoktoktok|correct horse/);
      count++;
    }
    assert.ok(count > 10);
    const later = await (
      await read('logIn(order.Customer)')
    ).render(withDefaults({ style: 'brief', ...choices }));
    assert.doesNotMatch(later.text, /PIN7|correct horse/);
  });

  it('reads the same from a saved file', async () => {
    for (const [expression, why] of [
      ['Port("h:80x")', {}],
      ['rename(order)', {}],
      ['squares(1000)', {}],
      [LOOK_AHEAD, { isAhead: true }],
    ]) {
      const value = await read(expression, {}, why);
      for (const style of ['brief', 'json']) {
        const settings = withDefaults({ style, methods: 'evaluate' });
        assert.equal(
          (await (await reopened(value)).render(settings)).text,
          (await value.render(settings)).text,
        );
      }
    }
  });

  it('is a tool for agents', async () => {
    const tools = agentToolsOn(debuggee);
    assertHas(
      await tools.call('spew_why', { expression: 'Port("h")' }),
      '@1 = Port("h")',
      'first seen at',
    );
    assertHas(
      await tools.call('spew_find', { expression: '@1', text: 'LastIndex' }),
      '.Steps[0].Steps[0].Code',
    );
    assertHas(
      await tools.call('spew_show', { expression: '@1.Steps[0].Steps[0]' }),
      'strings.LastIndex("h", ":")  → -1',
    );
    assertHas(await tools.call('spew_show', { expression: 'Port("h")' }), 'no port');
    const ahead = await tools.call('spew_why', { expression: '', openLoops: true });
    assertHas(ahead, 'Forecast from', 'would panic', 'turn 1:');
    assert.doesNotMatch(ahead, /correct horse/);
    await assert.rejects(
      tools.call('spew_why', { traceInto: ['('] }),
      /traceInto has a wrong pattern/,
    );
  });
});

describe('--why', () => {
  it('with no expression forecasts the rest of the function, from the middle of a loop', async () => {
    const { stdout, status } = await spew([binary, '--why', '--break', place('// in total')]);
    assertHas(
      stdout,
      `Forecast from ${place('// in total')}\nOrder.Total would return total = 1980`,
      'this turn',
      '2 more turns',
    );
    assert.equal(status, 0);
  });

  it('at a panic names the cause, and exits with 1', async () => {
    const { stdout, status } = await spew([binary, '--why', '--break', place('return tags[i]')]);
    assertHas(
      stdout,
      `main.label has panicked at ${place('// panics')}: order.Customer.Address is nil`,
    );
    assert.equal(status, 1);
  });

  it('gives 3 for a trace that ends early, and refuses what makes no sense', async () => {
    assert.equal((await spew([binary, '--why', 'home()'])).status, 3);
    await fails(2, /--why and --goroutines do not go together/, [binary, '--why', '--goroutines']);
    const caller = await spew([binary, '--why', '--frame', '1']);
    assert.match(caller.stderr, /Cannot look ahead: this frame is in the middle of a call/);
    assert.equal(caller.status, 1);
  });
});
