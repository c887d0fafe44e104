// Plays a seeded sequence of a user's actions on test/laps, and gives all that the user has seen.
// Spew points come and go by dice of their own, so the user does the same with them and without.

import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { inspect } from 'node:util';
import { eventually } from './eventually';
import { RecordedRun } from './points';
import { picker } from './seeded';
import { startService } from './service';

const IN_LAP = 'entry leaf back bottom recurse unwound produce begin turn write body tail finish';
const SETTINGS = [
  {},
  {},
  { condition: 'n == 1' },
  { condition: 'clock%3 == 0' },
  { hitCondition: '2' },
  { hitCondition: '% 3' },
  { hitCondition: '>= 4' },
  { condition: 'n != 1', hitCondition: '% 2' },
  { logMessage: 'n is {n} at {clock}' },
  { logMessage: 'again at {clock}', hitCondition: '% 2' },
  { condition: '6/n > 2' },
];
const REFUSED = [{ hitCondition: '1_000' }, { logMessage: 'open {n' }, { condition: 'n >' }];
/** The background's lines are passed at any time, so a breakpoint there must never stop. */
const SILENT = [{ hitCondition: '> 100000000' }, { condition: 'n < 0' }];
const POINT_CONDITIONS = [undefined, undefined, undefined, 'n%2 == 0', '4/n > 0', 'nope'];
const ACTION_LIMIT_MS = 60_000;

function inTime(work) {
  const limit = delay(ACTION_LIMIT_MS, undefined, { ref: false });
  return Promise.race([work, limit.then(() => assert.fail('An action has not ended.'))]);
}

export class RandomUser {
  seen = [];
  hits = 0;
  /** `idle` is running and between laps. A pause leaves the program at a place that no seed decides. */
  private state = 'idle';
  private isStepping = false;
  private points = [];
  private settings = [];
  private lines = new Map();
  private lists = { Function: [], Instruction: [], Data: [] };
  /** Delve's count for these lines may include passes at which a condition was false. */
  private conditioned = new Set();
  private uncountable = new Set();

  constructor(program, seed, hasPoints) {
    const [pick, pickForPoints] = [picker(seed), picker(-seed)];
    Object.assign(this, { program, pick, pickForPoints, hasPoints });
    this.file = program.at('lap').file;
  }

  async play(actions) {
    this.service = await startService(this.program.binary);
    try {
      await this.service.runsOn();
      await this.attach();
      for (let count = 0; count < actions; count++) {
        if (this.hasPoints && (count === 0 || this.pickForPoints([true, false, false])))
          await this.changePoints();
        const action = this.pick(this.choices);
        const points = this.points.map(({ line, condition }) => [line, condition]);
        const setting = inspect([points, this.lines, this.lists], {
          depth: 4,
          breakLength: Infinity,
          compact: true,
        });
        this.settings.push({ at: this.seen.push(action) - 1, setting });
        await inTime(this[action]());
      }
      this.seen.push('leave');
      await inTime(this.leave());
    } catch (error) {
      const side = this.hasPoints ? 'With' : 'Without';
      throw new Error(`${side} points: ${error.message} ${this.describe(this.seen.length)}`, {
        cause: error,
      });
    } finally {
      this.run?.connection.socket.destroy();
      await this.service.stop();
    }
  }

  /** Says what had happened up to an entry of `seen`, with the points and the breakpoints of that time. */
  describe(index, expected) {
    const { setting } = this.settings.findLast(({ at }) => at <= index) ?? {};
    const seen = this.seen.slice(
      Math.max(0, index - Number(process.env.SHOWN_ACTIONS ?? 12)),
      index + 2,
    );
    return JSON.stringify({ setting, seen: seen.join('; '), expected }, null, 1);
  }

  private get choices() {
    const changes = 'changeLine changeLine changeFunction';
    if (this.state === 'paused') return `${changes} continue continue continue restart reattach`;
    const leaving = this.isStepping ? '' : ' reattach loseConnection restart';
    if (this.state === 'idle') return `${changes} lap lap lap lap lap pause pause${leaving}`;
    const steps = this.top.name === 'main.main' ? 'next' : 'next stepIn stepOut';
    const moves = `continue ${steps} next ${steps} ${steps} stepInstruction`;
    return `${changes} changeInstruction changeData ${moves} ${moves} restart reattach`;
  }

  /** Waits until the program stops, or has nothing left to do. */
  private async settle() {
    const { run, service } = this;
    const hasStopped = () => run.events.some(({ event }) => event === 'stopped');
    for (let waited = 0; !hasStopped() && !service.isIdle(); waited++) {
      assert.ok(waited < 10_000, `The program is frozen after ${this.seen.slice(-12).join('; ')}`);
      await delay(2);
    }
    if (hasStopped()) return this.noteStop();
    this.state = 'idle';
    // A stop that should not be would come now.
    await service.runsOn();
    assert.ok(!hasStopped(), `A stop has come by itself, after ${this.seen.join('; ')}`);
  }

  private async noteStop() {
    const { run } = this;
    const { reason, name, line, depth, id } = (this.top = await run.nextStop());
    this.isStepping = false;
    this.state = reason === 'pause' ? 'paused' : 'stopped';
    const clock = await run.valueOf('main.clock', id);
    // Where a step ends at a logpoint, Delve by itself logs whatever the hit count says.
    const { logMessage, hitCondition } = this.lines.get(line) ?? {};
    const isLogged = (text) => !(logMessage && hitCondition && text.endsWith(`again at ${clock}`));
    this.seen.push(
      ...run.logged.splice(0).filter((text) => text.startsWith('> [Go') && isLogged(text)),
    );
    // Where a step ends at a breakpoint, either may be given as the reason.
    const kind = /^(pause|exception|data)/.test(reason) ? reason : 'stop';
    this.seen.push(`${kind} at ${clock}${reason === 'pause' ? '' : `, ${name}:${line} ${depth}`}`);
  }

  private async resume(command, args) {
    this.isStepping = command !== 'continue';
    await this.run.request(command, { threadId: this.run.stop.threadId, ...args });
    await this.settle();
  }

  continue = () => this.resume('continue');
  next = () => this.resume('next');
  stepIn = () => this.resume('stepIn');
  stepOut = () => this.resume('stepOut');

  /** In `main`, this could lead into the gate, and elsewhere into the runtime. */
  async stepInstruction() {
    if (this.top.name === 'main.leaf') await this.resume('next', { granularity: 'instruction' });
  }

  lap() {
    this.service.startLap();
    return this.settle();
  }

  async pause() {
    await this.run.request('pause', { threadId: 1 });
    await this.noteStop();
  }

  changeLine() {
    const word = this.pick(`${IN_LAP} lap busy poll`);
    const { line } = this.program.at(word);
    const old = this.lines.get(line);
    const isSilent = word === 'busy' || word === 'poll';
    // Delve keeps a part of its old settings when it refuses a change, so only a new one is wrong.
    const settings = this.pick(isSilent ? SILENT : old ? SETTINGS : [...SETTINGS, ...REFUSED]);
    if (old && (REFUSED.includes(old) || this.pick([true, false]))) this.lines.delete(line);
    else if (!settings.hitCondition || !this.uncountable.has(line)) this.lines.set(line, settings);
    if (settings.condition) this.conditioned.add(line);
    return this.sendLines();
  }

  changeFunction() {
    const name = this.pick('main.leaf main.descend main.lap');
    const settings = this.pick([{}, { hitCondition: '500' }, { hitCondition: '% 5' }]);
    return this.send('Function', this.pick([[], [{ name, ...settings }]]));
  }

  changeInstruction() {
    const instructionReference = this.top.instructionPointerReference;
    return this.send('Instruction', this.pick([[], [{ instructionReference }]]));
  }

  changeData() {
    const watch = { dataId: '-1,0,main.watched', accessType: 'write' };
    return this.send('Data', this.pick([[], [watch]]));
  }

  private async sendLines() {
    const breakpoints = [...this.lines].map(([line, settings]) => ({ line, ...settings }));
    this.noteAnswers(await this.run.setBreakpoints(this.file, breakpoints));
  }

  private async send(kind, breakpoints = this.lists[kind]) {
    this.lists[kind] = breakpoints;
    const body = await this.run.request(`set${kind}Breakpoints`, { breakpoints });
    this.noteAnswers(body.breakpoints);
  }

  private noteAnswers(answers) {
    // Delve says this of a breakpoint whose hit count has gone by, unless it shares its line with a point.
    const isSet = ({ verified, message }) => verified || message === 'unable to set breakpoint';
    this.seen.push(`set: ${answers.map(isSet)}`);
  }

  private async changePoints() {
    const pick = this.pickForPoints;
    const added = Array.from({ length: pick([0, 2, 4, 8]) }, () => {
      const word = pick(`${IN_LAP} range lap busy busy poll`);
      // Delve drops a logpoint's message if a condition fails in another goroutine at that instant.
      const conditions = word === 'busy' ? POINT_CONDITIONS.slice(0, -2) : POINT_CONDITIONS;
      return { ...this.program.at(word), expressions: 'n', condition: pick(conditions) };
    });
    const all = [...this.points.filter(() => pick([true, true, false])), ...added];
    // A step that began without points cannot be finished, as its frame is unknown.
    if (this.isStepping && !this.run.recorder.hasPoints) return;
    this.points = all.filter(({ line }, at) => all.findIndex((it) => it.line === line) === at);
    this.run.setPoints(this.points);
    await delay(50);
  }

  private async configure() {
    this.run.beforeRead = () => void this.hits++;
    await this.sendLines();
    for (const kind of Object.keys(this.lists)) await this.send(kind);
    await this.run.request('configurationDone', {});
    await this.settle();
  }

  private async attach() {
    for (const line of this.conditioned) {
      this.uncountable.add(line);
      if (this.lines.get(line)?.hitCondition) this.lines.set(line, { condition: 'n < 0' });
    }
    this.run = await RecordedRun.attach(this.service.port, this.points, { leftFiles: [this.file] });
    await this.configure();
  }

  async restart() {
    const { run } = this;
    // Delve cannot carry a breakpoint on data over a restart.
    if (this.lists.Data.length > 0) {
      if (this.state === 'idle') await this.pause();
      await this.send('Data', []);
    }
    run.events.length = 0;
    await run.request('restart', { arguments: { request: 'launch', rebuild: false } });
    await eventually(() => assert.ok(run.events.some(({ event }) => event === 'initialized')));
    // Delve tells of its halt for the restart in its own time.
    await delay(100);
    run.events.length = 0;
    this.service.forgetIdle();
    this.isStepping = false;
    await this.configure();
  }

  private async disconnect() {
    const { run } = this;
    const needsSweep = run.recorder.sweepPlan !== undefined;
    // Delve closes the connection at once, which may lose its answer.
    await run.request('disconnect', {}).catch(() => {});
    if (needsSweep) assert.equal(await run.swept, true);
    if (this.state === 'idle') await this.service.runsOn();
  }

  async reattach() {
    await this.disconnect();
    await this.attach();
  }

  /** Nothing can be cleared, and the points are removed before the next attach. */
  async loseConnection() {
    this.run.loseConnection();
    this.points = [];
    await delay(50);
    await this.attach();
  }

  private async leave() {
    if (this.state === 'idle') await this.pause();
    this.lines.clear();
    await this.sendLines();
    for (const kind of Object.keys(this.lists)) await this.send(kind, []);
    await this.continue();
    await this.disconnect();
    await this.service.runsFreely();
  }
}
