// What the editor puts beside the lines of a stopped function, and what a part of a trace stands for.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { targetNow } from '../../src/inspect/finding-again';
import { inspect } from '../../src/inspect/inspect';
import { TextView } from '../../src/inspect/text-view';
import { forecastLines } from '../../src/inspect/why/forecast-lines';
import { aheadTarget, isAtPanic, traceTarget } from '../../src/inspect/why/question';
import {
  keptCopy,
  lineOfPart,
  momentTarget,
  tracedValueOf,
} from '../../src/inspect/why/trace-parts';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { sharedBuild } from '../support/go';

const LINES = readFileSync(path.join(ROOT, 'test/go/beside/main.go'), 'utf8').split('\n');
const codeOf = (line) => LINES[line - 1].trim();

describe('a forecast beside the lines', () => {
  let debuggee;
  before(async () => (debuggee = await Debuggee.start(sharedBuild('beside'))));
  after(() => debuggee.close());
  const target = () => aheadTarget(debuggee.session, debuggee.target('').subject);
  async function beside(choices = {}) {
    const { lines, untaken } = await forecastLines(
      target(),
      withDefaults({ style: 'brief', ...choices }),
    );
    return [
      ...lines.map(({ line, text, isPanic }) => `${codeOf(line)} | ${isPanic ? '!' : ''}${text}`),
      ...untaken.map((line) => `dim: ${codeOf(line)}`),
    ];
  }
  async function partAt(expression, text, choices = {}) {
    const settings = withDefaults({ style: 'brief', ...choices });
    const trace = await inspect(traceTarget(debuggee.target(expression)), settings);
    const written = await trace.render(settings, { hints: true });
    assert.ok(written.text.includes(text), written.text);
    const offset = written.text.lastIndexOf(text) + text.length - 1;
    const { valuePath } = new TextView(written.snapshot, written).part(offset);
    return {
      trace,
      settings,
      valuePath,
      shown: written.snapshot,
      traced: tracedValueOf(valuePath),
    };
  }

  it("has a loop's count, its next values and its last", async () => {
    assert.deepEqual(await beside(), [
      'for i := 1; i <= limit; i++ { | 10 turns',
      'for i := 1; i <= limit; i++ { | i = 1, 2, 3 … 10',
      'sum += i | sum = 1, 3, 6 … 55',
      'if sum > 50 { | true',
      'return sum, errors.New("too much") | would return 55, error("too much")',
      'dim: return sum, nil',
    ]);
  });

  it('finds the line and the value of a part of a trace', async () => {
    const { trace, settings, valuePath, shown, traced } = await partAt('sums(3)', 'as sum = 6');
    assert.equal(codeOf(lineOfPart(valuePath).line), 'if sum > 50 {');
    for (const value of [
      await inspect(momentTarget(trace, traced), settings),
      keptCopy(trace, shown, traced),
    ]) {
      assert.equal(value.snapshot.expression, 'sum');
      assert.equal((await value.render(settings)).text, '6\n');
    }
  });

  it('names no last value where steps are dropped, and follows to that stop', async () => {
    const earlier = await inspect(target(), withDefaults({}));
    await debuggee.continue();
    assert.deepEqual((await beside()).slice(0, 4), [
      'for i := 1; i <= limit; i++ { | 20,000 turns',
      'for i := 1; i <= limit; i++ { | i = 1, 2, 3 …',
      'sum += i | sum = 1, 3, 6 …',
      'if sum > 50 { | true',
    ]);
    assert.deepEqual((await targetNow(earlier)).subject.why, { isAhead: true });
  });

  it('goes on in the middle of a loop', async () => {
    await debuggee.continue();
    assert.deepEqual((await beside()).sort(), [
      'fmt.Println(word) | prints "b!\\n", "c\\n"',
      'for at, word := range words { | 1 more turn',
      'for at, word := range words { | at = 2',
      'for at, word := range words { | then would return',
      'for at, word := range words { | word = "c"',
      'if at == 1 { | false',
      'word += "!" | word = "b!"',
    ]);
  });

  it('says on its own line that it ends within a call', async () => {
    await debuggee.continue();
    const [subject, end, ...rest] = await beside();
    assert.equal(subject, 'switch len(name) { | len(name) = 4');
    assert.match(end, /^text := read\(name\) \| the forecast ends at main\.go:\d+, as /);
    assert.deepEqual(rest, ['dim: return ""']);
  });

  it('masks a secret, which does not open either', async () => {
    await debuggee.continue();
    assert.match((await beside()).join(), /ada-horse/);
    const redact = ['password'];
    assert.doesNotMatch((await beside({ redact })).join(), /ada-horse/);
    const { trace, traced } = await partAt('secret(user)', 'password = <', { redact });
    assert.equal(momentTarget(trace, traced), undefined);
  });

  it('marks a coming panic, and names its cause once it has come', async () => {
    await debuggee.continue();
    const cause = 'at is 7, but len(list) is 3';
    assert.deepEqual(await beside(), [
      'at += 2 | at = 7',
      `return list[at] | !would panic: ${cause}`,
    ]);
    assert.ok(!isAtPanic(target().subject));
    await debuggee.continue();
    assert.ok(isAtPanic(target().subject));
    assert.equal((await forecastLines(target(), withDefaults({}))).cause, cause);
  });
});
