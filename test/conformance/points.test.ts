import assert from 'node:assert/strict';
import { afterEach, before, describe, it } from 'node:test';
import { HitsSubject } from '../../src/inspect/hits/table';
import { TableChoices } from '../../src/inspect/visuals/table-choices';
import { TableView } from '../../src/inspect/visuals/table-view';
import { eventually } from '../support/eventually';
import { RecordedRun, sharedPointsProgram, textsOf } from '../support/points';
import { tableOf } from '../support/tables';

const range = (count) => Array.from({ length: count }, (_, index) => index);
const visits = (workers, rounds) =>
  range(workers).flatMap((worker) => range(rounds).map((round) => `${worker + 1} ${round}`));

describe('Spew points under real Delve', () => {
  let program, run;
  before(() => void (program = sharedPointsProgram()));
  afterEach(() => run?.close());
  const pointAt = (word, expressions, condition) => ({
    ...program.at(word),
    expressions,
    condition,
  });
  const start = async (name, points, breakpoints) =>
    (run = await RecordedRun.start(program, [name], points, { breakpoints }));
  const isAt = (stop, word, reason) =>
    assert.deepEqual([stop?.line, stop?.reason], [program.at(word).line, reason]);

  it('records a loop with no stop, and has the texts of methods after the program has ended', async () => {
    const point = pointAt('loop', 'order.Status, order.Total, len(order.Items)');
    await start('loop', [point]);
    assert.equal(await run.nextStop(), undefined);
    await run.close();
    assert.deepEqual(await textsOf(point), [
      'Status(open) 0 1',
      'Status(open) 0 2',
      'Status(paid) 10 3',
      'Status(paid) 30 4',
      'Status(shipped) 60 5',
    ]);

    const table = new TableView(await HitsSubject.of(point.timeline, {}), new TableChoices());
    const { columns } = await table.arrange();
    assert.deepEqual(
      columns.map(({ label }) => label),
      ['order.Status', 'order.Total', 'len(order.Items)', '<time>', '<goroutine>', '<hit>'],
    );
    const rows = (await table.window(0, 3)).map(({ cells }) =>
      cells.slice(0, 3).map(({ text, isChanged }) => (isChanged ? `*${text}` : text)),
    );
    assert.deepEqual(rows, [
      ['open', '0', '1'],
      ['open', '0', '*2'],
      ['*paid', '*10', '*3'],
    ]);
  });

  it('takes Go in the table of hits, after the program has ended', async () => {
    const point = pointAt('loop', 'i, order.Status, len(order.Items)');
    await start('loop', [point]);
    assert.equal(await run.nextStop(), undefined);
    await run.close();
    const where =
      'row.i > 0 && row.order.Status == 1 && row.len(order.Items) > 0 && strings.HasPrefix("ab", "a")';
    const { order, head } = await tableOf(await HitsSubject.of(point.timeline, {}), { where });
    assert.deepEqual([order, head.problems], [[2, 3], []]);
  });

  it('keeps only the hits that pass a condition, and marks an expression that cannot be read', async () => {
    const point = pointAt('loop', 'i, nope', 'i%2 == 1');
    await start('loop', [point]);
    assert.equal(await run.nextStop(), undefined);
    const unread = '<unreadable: Cannot read nope: could not find symbol value for nope.>';
    assert.deepEqual(await textsOf(point), [`1 ${unread}`, `3 ${unread}`]);
  });

  for (const [name, workers, rounds] of [
    ['crowd', 6, 60],
    ['idlers', 3, 30],
  ])
    it(`keeps each hit exactly once among goroutines: ${name}`, async (t) => {
      const point = pointAt('worker', 'worker, round');
      await start(name, [point]);
      assert.equal(await run.nextStop(), undefined);
      assert.deepEqual((await textsOf(point)).sort(), visits(workers, rounds).sort());
      assert.deepEqual(point.timeline.losses, []);
      const stops = new Set(point.timeline.all.map(({ snapshot }) => snapshot.moment.writes));
      t.diagnostic(`${workers * rounds} hits at ${stops.size} stops`);
    });

  it("never runs past the user's breakpoint in another goroutine", async () => {
    const point = pointAt('worker', 'round');
    await start('rivals', [point], [program.at('rival')]);
    const rounds = [];
    for (let stop = await run.nextStop(); stop; stop = await run.go('continue')) {
      isAt(stop, 'rival', 'breakpoint');
      rounds.push(Number(await run.valueOf('round', stop.id)));
    }
    assert.deepEqual(rounds, range(60));
    assert.deepEqual(await textsOf(point), range(300).map(String));
  });

  it("never runs past the program's own breakpoint or panic in another goroutine", async () => {
    await start('breaking', [pointAt('worker', 'round')]);
    const rounds = [];
    let stop = await run.nextStop();
    for (; stop?.reason === 'breakpoint'; stop = await run.go('continue')) {
      isAt(stop, 'broken', 'breakpoint');
      rounds.push(Number(await run.valueOf('round', stop.id)));
    }
    assert.deepEqual(rounds, range(25));
    assert.deepEqual([stop?.description, stop?.name], ['panic', 'runtime.fatalpanic']);
  });

  for (const [what, own, stops, logged] of [
    ['plain', {}, [0, 1, 2, 3, 4], []],
    ['with a condition', { condition: 'i == 2' }, [2], []],
    ['with a hit count', { hitCondition: '% 2' }, [1, 3], []],
    ['with a column', { column: 5, condition: 'i > 3' }, [4], []],
    ['that logs', { logMessage: 'i is {i}', condition: 'i > 3' }, [], ['> [Go 1]: i is 4']],
  ])
    it(`shares a line with the user's breakpoint, ${what}`, async () => {
      const point = pointAt('loop', 'i', 'i != 2');
      await start('loop', [point], [{ ...program.at('loop'), ...own }]);
      assert.deepEqual(
        run.answers.map(({ verified }) => verified),
        [true],
      );
      const seen = [];
      for (let stop = await run.nextStop(); stop; stop = await run.go('continue')) {
        assert.deepEqual(stop.hitBreakpointIds, [run.answers[0].id]);
        seen.push(Number(await run.valueOf('i', stop.id)));
      }
      assert.deepEqual(seen, stops);
      assert.deepEqual(await textsOf(point), ['0', '1', '3', '4']);
      assert.deepEqual(
        run.logged.filter((line) => line.startsWith('>')),
        logged,
      );
    });

  // The same steps with no points are the oracle.
  for (const [from, steps] of [
    ['calls', 'next next'],
    ['first', 'next next next next'],
    ['first', 'stepOut next'],
    ['first', 'stepIn next next next stepIn stepOut stepOut'],
    ['recurse', 'next next next'],
    ['recurse', 'stepIn next next stepOut next'],
  ])
    it(`stops where it would without points: ${steps}, from ${from}`, async () => {
      const trail = async (points) => {
        await start('steps', points, [program.at(from)]);
        const stops = [await run.nextStop()];
        await run.setBreakpoints(program.at(from).file, []);
        for (const step of steps.split(' ')) stops.push(await run.go(step));
        assert.equal(await run.go('continue'), undefined);
        await run.close();
        return stops.map(({ name, line, depth, reason }) => `${reason} ${name}:${line} ${depth}`);
      };
      const points = ['inner', 'last', 'bottom', 'unwound'].map((word) => pointAt(word, 'n'));
      assert.deepEqual(await trail(points), await trail([]));
      assert.deepEqual(await Promise.all(points.map((point) => textsOf(point))), [
        ['1', '2'],
        ['1'],
        ['0'],
        ['1', '2', '3'],
      ]);
    });

  it('finishes a step during which other goroutines hit a point that was added at a stop', async () => {
    await start('waiting', []);
    isAt(await run.nextStop(), 'wait', 'breakpoint');
    const point = pointAt('worker', 'worker, round');
    run.points.push(point);
    run.recorder.update([point.file]);
    isAt(await run.go('next'), 'waited', 'step');
    assert.deepEqual((await textsOf(point)).sort(), visits(2, 10).sort());
    assert.ok(!run.logged.some((line) => line.includes('Step interrupted')));
  });

  it("steps on from the user's breakpoint that a step has met together with a point", async () => {
    const trail = async (points) => {
      await start('meeting', points, ['meet', 'inner'].map(program.at));
      const stops = [await run.nextStop()];
      for (let round = 0; round < 12; round++)
        for (const step of round % 3 ? ['next', 'next', 'continue'] : ['next', 'continue'])
          stops.push(await run.go(step));
      await run.close();
      return stops.map(({ name, line, depth }) => `${name}:${line} ${depth}`);
    };
    assert.deepEqual(await trail([pointAt('worker', 'round')]), await trail([]));
  });

  it("ends a step in an iterator, where it leaves the loop's body just as a point is hit", async () => {
    const points = [pointAt('iterated', 'n'), pointAt('worker', 'round')];
    await start('iterating', points, [program.at('yields')]);
    await run.nextStop();
    for (let round = 0; round < 30; round++) {
      const [stepped, continued] = [await run.go('next'), await run.go('continue')];
      isAt(stepped, 'yielded', 'step');
      isAt(continued, 'yields', 'breakpoint');
      assert.equal(await run.valueOf('n', continued.id), String(round + 1));
    }
  });

  it('pauses when asked to during a hit, and runs freely once the point is gone', async () => {
    const point = pointAt('tick', 'tick');
    await start('forever', [point]);
    run.beforeRead = () => point.timeline?.total === 3 && run.request('pause', { threadId: 1 });
    isAt(await run.nextStop(), 'tick', 'pause');
    assert.deepEqual(await textsOf(point), ['0', '1', '2', '3']);
    run.points.pop();
    run.recorder.update([point.file]);
    await run.request('continue', { threadId: 1 });
    await eventually(async () => assert.equal(run.state.stop, undefined));
    assert.equal((await run.go('pause')).reason, 'pause');
    assert.equal(point.timeline.total, 4);
  });

  it('does not stop when breakpoints are changed while hits come in', async () => {
    const point = pointAt('worker', 'round');
    await start('many', [point]);
    const { file, line } = program.at('end');
    let changes = 0;
    const ended = run.nextStop();
    for (; (point.timeline?.total ?? 0) < 300 && !run.state.shownStop; changes++)
      await run.setBreakpoints(file, changes % 2 ? [] : [{ line }]);
    run.points.pop();
    run.recorder.update([point.file]);
    assert.equal(await ended, undefined);
    // A halt just as the program resumes makes Delve count the last hit again.
    const rounds = [...new Set(await textsOf(point))];
    assert.ok(rounds.length > 1);
    assert.deepEqual(rounds, range(rounds.length).map(String));
  });

  it('leaves the program stopped at a panic', async () => {
    const point = pointAt('loop', 'i');
    await start('panic', [point]);
    assert.equal((await run.nextStop()).description, 'panic');
    assert.equal(point.timeline.total, 5);
  });

  it('takes out a point whose condition has a mistake, with one message and no hit', async () => {
    const point = pointAt('loop', 'i', 'nope > 1');
    await start('loop', [point]);
    assert.equal(await run.nextStop(), undefined);
    assert.deepEqual(run.untested, ['there is no nope here']);
    assert.match(run.problems.get(point), /^its condition cannot be tested: there is no nope here/);
    assert.deepEqual(await textsOf(point), []);
  });

  it('leaves out the passes at which a condition has no value', async () => {
    const point = pointAt('loop', 'i', 'order.Items[2] != ""');
    await start('loop', [point]);
    assert.equal(await run.nextStop(), undefined);
    const panic = (length) =>
      `it panics: runtime error: index out of range [2] with length ${length}`;
    assert.deepEqual(run.untested, [panic(1), panic(2)]);
    assert.deepEqual(await textsOf(point), ['2', '3', '4']);
  });

  it("says why Delve has not taken a point, and keeps the user's breakpoints", async () => {
    const points = [{ ...pointAt('loop', 'i'), line: 1 }, pointAt('loop', 'i', 'i >')];
    await start('loop', points, [program.at('loop')]);
    isAt(await run.nextStop(), 'loop', 'breakpoint');
    assert.match(run.problems.get(points[0]), /could not find statement/);
    assert.equal(run.answers.length, 1);
    assert.match(run.problems.get(points[1]), /^its condition cannot be tested: .*expected/);
    assert.deepEqual(await textsOf(points[1]), []);
  });

  it('keeps the latest thousand hits, and says what was dropped', async () => {
    const point = pointAt('worker', 'round');
    await start('many', [point]);
    assert.equal(await run.nextStop(), undefined);
    const texts = await textsOf(point);
    assert.deepEqual([texts.length, texts[0], texts.at(-1)], [1000, '10', '1009']);
    assert.deepEqual(point.timeline.losses, [
      'The first 10 hits were dropped: Spew keeps the latest 1000 hits, or 2 million values.',
    ]);
  });
});
