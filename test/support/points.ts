// Runs a Go program under real Delve, with Spew's tracker between it and a client, as in VS Code.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';
import { sendLogTo } from '../../src/base/log';
import { DelveProcess } from '../../src/cli/delve-process';
import { RemoteDelve } from '../../src/cli/remote-delve';
import { SessionTracker } from '../../src/extension/debug/tracker';
import { Sweeper } from '../../src/extension/points/sweeper';
import { loadParser } from '../../src/go/source/syntax-tree';
import { testCondition } from '../../src/inspect/hits/conditions';
import { readHit } from '../../src/inspect/hits/reading';
import { Timeline } from '../../src/inspect/hits/timeline';
import { withDefaults } from '../../src/settings/definitions';
import { build, DEBUG, sharedBuild, workspace } from './go';

sendLogTo({ info() {}, error: console.error });

const SOURCE = path.join(ROOT, 'test', 'points');

/** Builds a copy of the program that is the caller's own. */
export function pointsProgram(name, toolchain = {}, source = SOURCE) {
  const flags = ['-buildvcs=false', ...DEBUG];
  return located(build(workspace(name, {}, source), '.', { flags, toolchain }));
}

/** Gives the build that all test files share. None may write into its folder. */
export function sharedPointsProgram(source = SOURCE) {
  return located(sharedBuild('.', {}, source));
}

/** `at` finds the line that ends in a comment with a word. */
function located(binary) {
  const folder = path.dirname(binary);
  const at = (word) => lineOf(word, folder);
  return { folder, binary, at, flag: (word) => `${path.basename(at(word).file)}:${at(word).line}` };
}

export function lineOf(word, folder = SOURCE) {
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.go'))) {
    const lines = readFileSync(path.join(folder, name), 'utf8').split('\n');
    const index = lines.findIndex((line) => line.endsWith(`// ${word}`));
    if (index >= 0) return { file: path.join(folder, name), line: index + 1 };
  }
  assert.fail(`No line is marked ${word}.`);
}

/** One debug session. The test is the editor's window, and sends its requests by `request`. */
export class RecordedRun {
  /** The client has seen these events. */
  events = [];
  logged = [];
  problems = new Map();
  untested = [];
  private wake = () => {};

  /** A point is `{ file, line, expressions, condition }`. */
  static async start({ binary }, args, points, { breakpoints = [], dlv = delve(), ...more } = {}) {
    const server = new DelveProcess(dlv, () => {}, ['--check-go-version=false']);
    const run = await RecordedRun.open(server, points, more);
    await run.request('launch', { mode: 'exec', program: binary, args });
    for (const file of new Set(breakpoints.map((each) => each.file)))
      run.answers = await run.setBreakpoints(
        file,
        breakpoints.filter((each) => each.file === file),
      );
    await more.configure?.(run);
    await run.request('configurationDone', {});
    return run;
  }

  /** Attaches to a `dlv --headless`. The caller sets breakpoints, and sends `configurationDone`. */
  static async attach(port, points, options = {}) {
    const address = { host: '127.0.0.1', port };
    const run = await RecordedRun.open(new RemoteDelve(address), points, options);
    await run.request('attach', { mode: 'remote', ...address });
    return run;
  }

  /** `seen` gives the tracker its view of a message, which on some hosts may be only a copy. */
  static async open(server, points, { leftFiles = [], seen = (message) => message }) {
    const run = Object.assign(new RecordedRun(), { points, server, leftFiles });
    const connection = (run.connection = await server.connect());
    let onSwept;
    run.swept = new Promise((resolve) => (onSwept = resolve));
    const sweeper = new Sweeper(path.join(ROOT, 'dist/sweep.js'), (_, isClean) => onSwept(isClean));
    const tracker = (run.tracker = new SessionTracker(
      (command, args) => run.request(command, args),
      {},
      ({ session }) => ({ owner: run.ownerIn(session), sweeper, onFirstPoint: () => {} }),
    ));
    Object.assign(run, { sweeper, recorder: tracker.recorder, state: tracker.session.state });
    connection.state.observe = (message) => {
      tracker[message.type === 'request' ? 'toDebugger' : 'fromDebugger'](seen(message));
    };
    connection.onEvent = (event) => {
      if (event.event === 'closed') tracker.end();
      run.events.push(event);
      run.wake();
    };
    await Promise.all([connection.initialize(), loadParser()]);
    return run;
  }

  /** Requests keep their order, but as in VS Code, other messages pass while one is on its way. */
  request(command, args) {
    return new Promise((resolve) =>
      setImmediate(() => resolve(this.connection.request(command, structuredClone(args)))),
    );
  }

  ownerIn(session) {
    const timelineOf = (point) => (point.timeline ??= new Timeline());
    return {
      points: () => this.points,
      onRunBegun: () => this.leftFiles,
      record: async ({ point, stop, frame, goroutine, time }) => {
        await this.beforeRead?.();
        const subject = { stop, frameId: frame.id, expression: point.expressions };
        const mark = { number: timelineOf(point).total + 1, time, goroutine };
        await readHit({ session, subject }, mark, withDefaults({})).then(
          (hit) => timelineOf(point).add(hit),
          (error) => assert.ok(session.state.stop !== stop, error),
        );
      },
      testCondition: ({ point, stop, frame }) => {
        const subject = { stop, frameId: frame.id, expression: point.condition };
        return testCondition({ session, subject }, withDefaults({}));
      },
      onMissed: (point, hits) => timelineOf(point).noteMissed(hits),
      onUntested: (_, cause) => this.untested.push(cause),
      onPlaced: (point, problem) => this.problems.set(point, problem),
      log: (line) => this.events.push({ event: 'output', body: { output: line } }),
    };
  }

  async setBreakpoints(file, breakpoints) {
    const source = { path: file };
    return (await this.request('setBreakpoints', { source, breakpoints })).breakpoints;
  }

  setPoints(points) {
    const files = [...this.points, ...points].map(({ file }) => file);
    this.points = points;
    this.recorder.update(files);
  }

  /** Gives the next stop that the client sees, with its top frame, or nothing if the program ends. */
  async nextStop() {
    for (;;) {
      const next = this.events.shift();
      if (!next) await new Promise((resolve) => (this.wake = resolve));
      else if (next.event === 'terminated' || next.event === 'closed') return undefined;
      else if (next.event === 'output') this.logged.push(next.body.output.trim());
      else if (next.event === 'stopped') {
        const { threadId } = (this.stop = next.body);
        const { stackFrames } = await this.request('stackTrace', { threadId });
        return { ...next.body, ...stackFrames[0], depth: stackFrames.length };
      }
    }
  }

  async go(command, args = {}) {
    await this.request(command, { threadId: this.stop?.threadId ?? 1, ...args });
    return this.nextStop();
  }

  async valueOf(expression, frameId) {
    return (await this.request('evaluate', { expression, frameId })).result;
  }

  /** Ends the session so that nothing can be taken out of Delve, as when the network is gone. */
  loseConnection() {
    this.sweeper.setPlan(undefined);
    this.sweeper.setPlan = () => {};
    this.connection.socket.destroy();
  }

  close() {
    return this.server.close();
  }
}

/** Gives the text of each hit of a point, on one line. */
export async function textsOf({ timeline }, choices = {}) {
  const settings = withDefaults({ style: 'brief', separator: ' ', ...choices });
  const documents = await Promise.all((timeline?.all ?? []).map((hit) => hit.render(settings)));
  return documents.map(({ text }) => text.replace(/\s+/g, ' ').trim());
}
