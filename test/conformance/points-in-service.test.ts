// Points in a program that runs on under `dlv --headless`. Each case is one that the random test may miss.

import assert from 'node:assert/strict';
import { afterEach, before, beforeEach, describe, it } from 'node:test';
import { loadParser } from '../../src/go/source/syntax-tree';
import { eventually } from '../support/eventually';
import { sharedPointsProgram, RecordedRun, textsOf } from '../support/points';
import { LAPS, startService } from '../support/service';

describe('points in a service', () => {
  let program, service, run, file;
  before(async () => {
    program = sharedPointsProgram(LAPS);
    ({ file } = program.at('lap'));
    await loadParser();
  });
  beforeEach(async () => {
    service = await startService(program.binary);
    await service.runsOn();
  });
  afterEach(async () => {
    run?.connection.socket.destroy();
    await service.stop();
  });

  const pointAt = (word) => ({ ...program.at(word), expressions: 'n' });
  const breakAt = (word, settings) => [{ line: program.at(word).line, ...settings }];
  const stops = () => run.events.filter(({ event }) => event === 'stopped');
  const hasHits = (point) => eventually(() => assert.ok(point.timeline.total > 3));

  async function attach(points, { breakpoints, ...options } = {}) {
    run = await RecordedRun.attach(service.port, points, options);
    if (breakpoints) run.answers = await run.setBreakpoints(file, breakpoints);
    await run.request('configurationDone', {});
    await service.runsOn();
  }

  async function disconnect() {
    // Delve closes the connection at once, which may lose its answer.
    await run.request('disconnect', {}).catch(() => {});
    assert.equal(await run.swept, true);
  }

  async function lapHasNoStop() {
    await service.runsFreely();
    assert.deepEqual(stops(), []);
  }

  it('runs on after a Disconnect in the middle of a hit, with nothing left', async () => {
    const point = pointAt('busy');
    await attach([point, pointAt('turn')]);
    await hasHits(point);
    await new Promise((resolve) => (run.beforeRead = () => resolve(disconnect())));
    await service.runsFreely();
    await attach([]);
    await lapHasNoStop();
  });

  it('runs on after the connection is closed without a word', async () => {
    const point = pointAt('busy');
    await attach([point]);
    await hasHits(point);
    run.connection.socket.destroy();
    assert.equal(await run.swept, true);
    await service.runsFreely();
  });

  it("keeps the user's own breakpoint and its stop over a Disconnect", async () => {
    await attach([pointAt('turn')], { breakpoints: breakAt('turn', { condition: 'n == 1' }) });
    service.startLap();
    assert.equal(await run.valueOf('n', (await run.nextStop()).id), '1');
    await disconnect();
    run = await RecordedRun.attach(service.port, []);
    const [frame] = (await run.request('stackTrace', { threadId: 1 })).stackFrames;
    assert.deepEqual(
      [frame.line, await run.valueOf('n', frame.id)],
      [program.at('turn').line, '1'],
    );
  });

  it('clears at the next attach what a lost connection has left', async () => {
    await attach([pointAt('turn')]);
    run.loseConnection();
    await eventually(() => assert.ok(run.state.ended));
    await attach([], { leftFiles: [file] });
    await lapHasNoStop();
  });

  it("does not stop where a point is added to a logpoint's line in mid-run", async () => {
    await attach([], { breakpoints: breakAt('turn', { logMessage: 'turn {n}' }) });
    await lapHasNoStop();
    const point = pointAt('turn');
    run.setPoints([point]);
    await eventually(() => assert.ok(run.problems.has(point)));
    await lapHasNoStop();
    assert.deepEqual([await textsOf(point), point.timeline.losses], [['0', '1', '2'], []]);
    const logs = run.events.flatMap(({ body }) => /turn \d/.exec(body?.output)?.[0] ?? []);
    assert.equal(logs.join(), 'turn 0,turn 1,turn 2,turn 0,turn 1,turn 2');
  });

  it('records on the line of a breakpoint whose hit count has gone by', async () => {
    await attach([], { breakpoints: breakAt('turn', { hitCondition: '1' }) });
    service.startLap();
    await run.nextStop();
    await run.request('continue', { threadId: 1 });
    await lapHasNoStop();
    const point = pointAt('turn');
    run.setPoints([point]);
    await eventually(() => assert.deepEqual([...run.problems], [[point, undefined]]));
    await lapHasNoStop();
    assert.deepEqual(await textsOf(point), ['0', '1', '2']);
  });

  it('does not stop for a function breakpoint whose hit count is far off', async () => {
    const point = pointAt('turn');
    await attach([point]);
    const breakpoints = [{ name: 'main.leaf', hitCondition: '500' }];
    await run.request('setFunctionBreakpoints', { breakpoints });
    await lapHasNoStop();
    assert.deepEqual(await textsOf(point), ['0', '1', '2']);
  });

  it('does not stop for a breakpoint that was hit before this attach', async () => {
    const breakpoints = breakAt('lap', { condition: 'n == 0' });
    await attach([pointAt('finish')], { breakpoints });
    service.startLap();
    await run.nextStop();
    await run.request('continue', { threadId: 1 });
    await eventually(() => assert.ok(service.isIdle()));
    await disconnect();
    const point = pointAt('busy');
    await attach([point], { breakpoints });
    await hasHits(point);
    await lapHasNoStop();
  });

  it("leaves a hit count such as 1_000 to Delve on a point's line", async () => {
    const breakpoints = breakAt('turn', { hitCondition: '1_000' });
    await attach([], { breakpoints });
    const plain = run.answers.map(({ verified, message }) => [verified, message]);
    await run.request('disconnect', {}).catch(() => {});
    const point = pointAt('turn');
    await attach([point], { breakpoints });
    assert.deepEqual(
      run.answers.map(({ verified, message }) => [verified, message]),
      plain,
    );
    await lapHasNoStop();
    assert.deepEqual(await textsOf(point), ['0', '1', '2']);
  });

  for (const [what, from, steps, words, lines] of [
    ["in an iterator, past its loop's body", 'produce', 'next next stepOut', 'body', [31, 29, 46]],
    [
      'past the start of a function that is deferred too',
      'turn',
      'next stepOut',
      'entry body',
      [39, 70],
    ],
    ['into a line that runs a deferred function', 'finish', 'next stepIn', 'leaf', [48, 70]],
  ])
    it(`finishes a step ${what}`, async () => {
      await attach(words.split(' ').map(pointAt), { breakpoints: breakAt(from) });
      service.startLap();
      await run.nextStop();
      await run.setBreakpoints(file, []);
      const reached = [];
      for (const step of steps.split(' ')) reached.push((await run.go(step)).line);
      assert.deepEqual(reached, lines);
    });

  it('shows the halt that a failed restart leaves, and goes on recording', async () => {
    const point = pointAt('busy');
    await attach([point]);
    await hasHits(point);
    // Delve answers yes at once, halts the program, and then answers again with the failure.
    await run.request('restart', { arguments: { request: 'launch', rebuild: 'wrong' } });
    assert.equal((await run.nextStop()).reason, 'pause');
    const { total } = point.timeline;
    await run.request('continue', { threadId: 1 });
    await eventually(() => assert.ok(point.timeline.total > total + 3));
    await lapHasNoStop();
  });

  for (const [host, seen] of [
    ['copies', structuredClone],
    ['frozen copies', (message) => Object.freeze(structuredClone(message))],
  ])
    it(`finds out that a host gives a tracker ${host}, and leaves the debugging alone`, async () => {
      await attach([pointAt('turn')], { seen, breakpoints: breakAt('finish') });
      assert.equal(await run.tracker.hostCheck.run(), false);
      run.recorder.turnOff();
      service.startLap();
      assert.equal((await run.nextStop()).line, program.at('finish').line);
      assert.ok(run.state.shownStop);
    });

  it("finds out that a tracker's changes take effect", async () => {
    await attach([]);
    assert.equal(await run.tracker.hostCheck.run(), true);
  });
});
