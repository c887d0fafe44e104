// Runs test/points under real Delve, with the recorder between it and a client, as a tracker is in VS Code.

import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { CACHE, ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';
import { PointRecorder } from '../../src/capture/session/points/recorder';
import { DelveProcess } from '../../src/cli/delve-process';
import { readHit } from '../../src/inspect/hits/reading';
import { Timeline } from '../../src/inspect/hits/timeline';
import { withDefaults } from '../../src/settings/definitions';
import { go } from './go';

const SOURCE = path.join(ROOT, 'test', 'points');

/** Builds a copy of the program. `at` finds the line that ends in a comment with a word. */
export function pointsProgram(name, toolchain = {}) {
  const folder = path.join(CACHE, 'work', name);
  rmSync(folder, { recursive: true, force: true });
  cpSync(SOURCE, folder, { recursive: true });
  const binary = path.join(folder, 'points.bin');
  go(['build', '-buildvcs=false', '-gcflags=all=-N -l', '-o', binary, '.'], folder, toolchain);
  const at = (word) => lineOf(word, folder);
  return { folder, binary, at, flag: (word) => `${path.basename(at(word).file)}:${at(word).line}` };
}

export function lineOf(word, folder = SOURCE) {
  for (const name of ['main.go', 'cases.go', 'main_test.go']) {
    const lines = readFileSync(path.join(SOURCE, name), 'utf8').split('\n');
    const index = lines.findIndex((line) => line.endsWith(`// ${word}`));
    if (index >= 0) return { file: path.join(folder, name), line: index + 1 };
  }
  assert.fail(`No line is marked ${word}.`);
}

export class RecordedRun {
  /** The client has seen these events. */
  events = [];
  logged = [];
  problems = new Map();
  private wake = () => {};

  /** A point is `{ file, line, expressions, condition }`. */
  static async start({ binary }, args, points, { breakpoints = [], dlv = delve() } = {}) {
    const run = Object.assign(new RecordedRun(), { points });
    run.process = new DelveProcess(dlv, () => {}, ['--check-go-version=false']);
    const connection = (run.connection = await run.process.connect());
    const { state } = connection;
    const session = { adapter: connection, state };
    run.recorder = new PointRecorder(session, run.ownerIn(session));
    const observe = state.observe.bind(state);
    state.observe = (message) => {
      observe(message);
      run.recorder[message.type === 'request' ? 'toDebugger' : 'fromDebugger'](message);
    };
    connection.onEvent = (event) => (run.events.push(event), run.wake());
    await connection.request('initialize', {
      adapterID: 'go',
      pathFormat: 'path',
      linesStartAt1: true,
      columnsStartAt1: true,
      supportsVariableType: true,
      supportsMemoryReferences: true,
    });
    await connection.request('launch', { mode: 'exec', program: binary, args });
    for (const file of new Set(breakpoints.map((each) => each.file)))
      run.answers = await run.setBreakpoints(
        file,
        breakpoints.filter((each) => each.file === file),
      );
    await connection.request('configurationDone', {});
    return run;
  }

  ownerIn(session) {
    const timelineOf = (point) => (point.timeline ??= new Timeline());
    return {
      points: () => this.points,
      record: async ({ point, stop, frame, goroutine, time, problem }) => {
        await this.beforeRead?.();
        const subject = { stop, frameId: frame.id, expression: point.expressions };
        const mark = { number: timelineOf(point).total + 1, time, goroutine };
        timelineOf(point).add(await readHit({ session, subject }, mark, withDefaults({}), problem));
      },
      onMissed: (point, hits) => timelineOf(point).noteMissed(hits),
      onPlaced: (point, problem) => this.problems.set(point, problem),
      log: (line) => this.logged.push(line),
    };
  }

  async setBreakpoints(file, breakpoints) {
    const source = { path: file };
    return (await this.connection.request('setBreakpoints', { source, breakpoints })).breakpoints;
  }

  /** Gives the next stop that the client sees, with its top frame, or nothing if the program ends. */
  async nextStop() {
    for (;;) {
      const next = this.events.shift();
      if (!next) await new Promise((resolve) => (this.wake = resolve));
      else if (next.event === 'terminated') return undefined;
      else if (next.event === 'output') this.logged.push(next.body.output.trim());
      else if (next.event === 'stopped') {
        const { threadId } = (this.stop = next.body);
        const { stackFrames } = await this.connection.request('stackTrace', { threadId });
        return { ...next.body, ...stackFrames[0], depth: stackFrames.length };
      }
    }
  }

  async go(command) {
    await this.connection.request(command, { threadId: this.stop?.threadId ?? 1 });
    return this.nextStop();
  }

  async valueOf(expression, frameId) {
    return (await this.connection.request('evaluate', { expression, frameId })).result;
  }

  close() {
    return this.process.close();
  }
}

/** Gives the text of each hit of a point, on one line. */
export async function textsOf({ timeline }, choices = {}) {
  const settings = withDefaults({ style: 'brief', separator: ' ', ...choices });
  const documents = await Promise.all((timeline?.all ?? []).map((hit) => hit.render(settings)));
  return documents.map(({ text }) => text.replace(/\s+/g, ' ').trim());
}
