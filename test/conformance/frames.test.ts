// What stands beside the code, in the view of values and in a hover, while stepping under real Delve.

import assert from 'node:assert/strict';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { valueOfRow } from '../../src/inspect/frame/value-rows';
import { wholeText } from '../../src/inspect/texts';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { Stepper } from '../support/frames';
import { build, sharedBuild, workspace } from '../support/go';

const SOURCE = path.join(ROOT, 'test/stepping');
const BAD_NUMBER = 'strconv.Atoi: parsing \\"4x\\": invalid syntax';

describe("a stopped frame's values", () => {
  let debuggee, stepper;
  before(async () => {
    debuggee = await Debuggee.start(sharedBuild('.', {}, SOURCE));
    stepper = new Stepper(debuggee);
  });
  after(() => debuggee.close());
  const nextStop = async (...args) => (await debuggee.continue(), stepper.frame(...args));

  it('tell a shadowed variable from the one that hides it', async () => {
    const frame = await stepper.stepTo('inner');
    assert.deepEqual(await frame.inline(), [
      'func shadow(text string) error { | text: "4x"',
      'x := 1 | (x): 1',
      'if len(text) > 0 { | text: "4x"',
      'x := x + 10 | x: 11 | (x): 1',
      `n, err := strconv.Atoi(text) | *n: 0 | *!err: "${BAD_NUMBER}" | text: "4x"`,
      'x += n | x: 11 | *n: 0',
    ]);
    const places = ['^x := 1', '^x += n', 'x := ^x + 10', '"%d", ^x)', '^errTooLong)'];
    assert.deepEqual(await Promise.all(places.map((place) => frame.hover(place))), [
      '1',
      '11',
      '1',
      '1',
      '"too long"',
    ]);
    assert.match(await frame.hover('n, ^err :='), /NumError.*\n *Func: "Atoi"/);
    assert.equal(await frame.hover('strconv.^Atoi(text)'), undefined);
  });

  it('mark what a step changes, and put that first', async () => {
    await (await nextStop()).inline();
    assert.deepEqual((await (await stepper.stepTo('turn')).inline()).slice(1), [
      'for _, price := range order.Lines { | price: 450 | order.Lines: [450, 1549]',
      'sum += price | *sum: 450 | price: 450',
      'order.Total.Cents += price | order.Total.Cents: 0 | price: 450',
    ]);
    const frame = await stepper.stepTo('summed');
    const [signature, ...lines] = await frame.inline();
    assert.match(signature, /\| \*order: &Order\{.*Status: shipped, Total: 19\.99 EUR, …\}$/);
    assert.deepEqual(lines.slice(-2), [
      'order.Status = 2 | *order.Status: shipped',
      'return sum + attempts | sum: 1999 | attempts: 3',
    ]);
    assert.deepEqual((await frame.open('order')).texts, [
      'Base: {ID: "6ba7b810-9dad-11d1-80b4"}',
      'Customer: {Name: "Ada", Password: "hunter2"}',
      'Lines: [450, 1549]',
      '*Status: shipped',
      'Total: 19.99 EUR',
    ]);
    // The loop has ended, so its variable is no more.
    assert.equal(await frame.hover('sum += ^price'), undefined);
    assert.equal(await frame.hover('^sum + attempts', 'sum + attempts'), '2002');
  });

  it('obey redact, and never have a method called', async () => {
    const frame = await stepper.frame(0, { redact: ['password', 'cents'], methods: 'call' });
    const texts = [
      ...(await frame.inline()),
      ...(await frame.inline({ isDraft: true })),
      ...(await frame.open('order')).texts,
      ...(await frame.open('order', ['Customer'])).texts,
      (await frame.row('order.Customer.Password + "!"')).text,
      await frame.hover('^order.Status = 2'),
      await frame.hover('order.Total.^Cents'),
    ].join('\n');
    assert.doesNotMatch(texts, /hunter|Cents: 1999|19\.99/);
    assert.match(texts, /^Password: <redacted>$/m);
    assert.equal(debuggee.state.ownCalls, 0);
  });

  it("are a closure's own in its frame, and its caller's in that", async () => {
    assert.deepEqual(await (await nextStop()).inline(), [
      'add := func(base int) int { | base: 101',
      'count += base | count: 5 | base: 101',
    ]);
    const inner = await stepper.frame();
    assert.equal(await inner.hover('closure(^base int)'), undefined);
    assert.equal(await inner.hover('len(^unused)'), undefined);
    const outer = await stepper.frame(1);
    assert.equal((await outer.inline())[0], 'func closure(base int) int { | base: 100');
    assert.equal(await outer.hover('count += ^base'), undefined);
    const names = outer.values.variables.filter((each) => outer.stopped.isArgument(each));
    assert.deepEqual(
      names.map(({ name }) => name),
      ['base'],
    );
  });

  it('are compared only within one call of a recursive function', async () => {
    await (await nextStop()).inline();
    await stepper.stepTo('recur');
    assert.deepEqual(await (await nextStop()).inline(), [
      'func factorial(n int) int { | n: 2',
      'result := n | n: 2',
    ]);
    await (await nextStop()).inline();
    for (const expected of ['result: 1', 'result: 2', '*result: 6'])
      assert.equal(
        (await (await stepper.stepTo('returned')).inline()).at(-1),
        `return result | ${expected}`,
      );
  });

  it('go on through the body of a loop over a function', async () => {
    await (await nextStop()).inline();
    assert.equal(
      (await (await nextStop()).inline()).at(-1),
      'total += at + len(name) | *total: 1 | *at: 1 | *name: "bc"',
    );
  });

  it('stand only beside the lines that have used the present value', async () => {
    const lines = await (await nextStop()).inline();
    assert.deepEqual(
      lines.map((line) => line.split(' | !err: ')[0]),
      ['_, err = strconv.Atoi("x")', 'return err'],
    );
  });

  it('are read no further than is shown, and open to any depth', async () => {
    const frame = await nextStop();
    assert.match((await frame.inline())[0], /orders: \[.*… (49999 more|50000 items)\]/);
    const list = frame.values.variables.find(({ name }) => name === 'list');
    assert.ok((await frame.values.valueOf(list)).inspection.snapshot.size < 1100);

    const { texts } = await frame.open('orders', [], { count: 400 });
    assert.deepEqual([texts.length, texts[400]], [401, '… 49600 more']);
    assert.match(texts[399], /^\[399\]: \{ID: "399", /);
    const customer = await frame.open('orders', ['[399]', 'Customer'], { count: 400 });
    assert.deepEqual(customer.texts, ['Name: "Ada"', 'Password: ""']);
    assert.equal((await frame.open('list', Array(400).fill('Next'))).texts[1], 'Key: 99599');

    const limited = await stepper.frame(0, { maxNodes: 500 });
    assert.match(
      (await limited.open('orders', [], { count: 1000 })).texts.at(-1),
      /^<\d+ more not read: maxNodes is 500>$/,
    );
  });

  it('give a row to a command by its path, or whole if it has none', async () => {
    const frame = await stepper.frame();
    const [order] = (await frame.open('orders')).rows;
    assert.equal((await valueOfRow(order, false)).target.subject.expression, 'orders[0]');
    const { rows } = await frame.open('queue');
    const job = await valueOfRow(rows.at(-1), true);
    assert.ok(job.isNameless);
    assert.equal((await wholeText(job, 'go', withDefaults({}))).text.trim(), '&Node{Key: 2}');
  });

  it("show the user's expressions, or why one has no value", async () => {
    const frame = await stepper.frame();
    const rows = await Promise.all(
      ['Money{len(orders)}.String()', 'n := 0; for range orders { n++ }; n', 'nope(1)'].map(
        frame.row,
      ),
    );
    assert.match((await frame.row('uintptr(list) > 0')).caveat, /Go's result may differ/);
    assert.deepEqual(
      rows.map(({ text, isFailure = false }) => [text, isFailure]),
      [
        ['"500.00 EUR"', false],
        ['50000', false],
        ['there is no nope here.', true],
      ],
    );
  });
});

describe("where Delve's list of variables misleads", () => {
  let debuggee, stepper;
  before(async () => {
    debuggee = await Debuggee.start(sharedBuild('scopes'));
    stepper = new Stepper(debuggee);
  });
  after(() => debuggee.close());
  async function nextStop() {
    await debuggee.continue();
    const frame = await stepper.frame();
    await frame.inline();
    return frame;
  }

  it("results have no value on a function's first line, and no change after it", async () => {
    const frame = await stepper.stepTo('entry', 'stepIn');
    assert.deepEqual(await frame.rows(), ['size: 3', 'total: not set yet', 'err: not set yet']);
    assert.match((await frame.inline())[0], /\{ \| size: 3$/);
    const entered = await stepper.stepTo('entered');
    assert.deepEqual(await entered.rows(), ['size: 3', 'total: 0', 'err: nil']);
  });

  it('a parameter that has moved to the heap is one variable', async () => {
    await nextStop();
    assert.deepEqual(await (await stepper.stepTo('moved')).rows(), ['id: 6', '*!err: "outer"']);
    const frame = await nextStop();
    assert.deepEqual(await frame.rows(), ['id: 101']);
    assert.equal(await frame.hover('^id := 1'), undefined);
    assert.ok((await (await stepper.frame(1)).inline()).includes('id := 1 | id: 1'));
  });

  it('a variable has no value until its declaration has ended', async () => {
    await nextStop();
    const during = await stepper.stepTo('argument');
    assert.deepEqual(await during.rows(), ['text: not set yet', 'err: not set yet']);
    assert.deepEqual(await (await stepper.stepTo('declared')).rows(), ['*text: "ab"', '*err: nil']);
  });

  it("a step past the function's first line marks no change", async () => {
    await nextStop();
    for (let step = 0; step < 4; step++) {
      await stepper.step();
      assert.doesNotMatch((await (await stepper.frame()).rows()).join(), /\*total/);
    }
  });

  it('each case of a type switch has its own variable, and a method hides a field', async () => {
    assert.deepEqual((await (await nextStop()).inline()).slice(2), [
      'name, title := outer.Name, outer.Title | name: func main.Outer.Name-fm | title: "title" | outer.Title: "title"',
      'counts := map[string]int{key: 1} | counts: {"k": 1} | key: "k"',
      'switch v := value.(type) { | value: 5',
      'fmt.Println(v, name(), title, counts) | name: func main.Outer.Name-fm | title: "title" | counts: {"k": 1}',
      'fmt.Println(v + 1) | v: 5',
    ]);
  });
});

it('an optimised build shows the values that it has, and no wrong one', async () => {
  const folder = workspace('stepping-optimised', {}, SOURCE);
  const debuggee = await Debuggee.start(build(folder, '.', { flags: [] }));
  try {
    const stepper = new Stepper(debuggee);
    await debuggee.continue();
    const texts = (await (await stepper.frame()).inline()).join('\n');
    assert.match(texts, /order: &Order\{.*Status: open/);
    assert.doesNotMatch(texts, /sum: (?!0|<)/);
  } finally {
    await debuggee.close();
  }
});
