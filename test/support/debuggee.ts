import { delve } from '../../scripts/lib/tools.mjs';
import { Caller } from '../../src/capture/caller';
import { capture } from '../../src/capture/capture';
import { DelveProcess } from '../../src/cli/delve-process';
import { Launcher } from '../../src/cli/launch';
import { Evaluation, withEvaluation } from '../../src/inspect/evaluation';
import { renderText } from '../../src/inspect/texts';
import { currentStop } from '../../src/session/session';
import { withDefaults } from '../../src/settings/definitions';

/** A program stopped under the real Delve. */
export class Debuggee {
  /**
   * The target is a binary or a package, or another of the command line's ways to a program.
   * `server` makes a Delve that runs elsewhere, in place of the command `dlv`.
   */
  static async start(target, { breakpoint, launch, server, dlv = server ? '' : delve() } = {}) {
    const debuggee = new Debuggee();
    const output = (text) => (debuggee.output += text);
    debuggee.output = '';
    debuggee.process =
      server?.(output) ?? new DelveProcess(dlv, output, ['--check-go-version=false']);
    try {
      debuggee.connection = await debuggee.process.connect();
      const { connection } = debuggee;
      const request = connection.request.bind(connection);
      connection.request = (command, args) =>
        request(command, command === 'launch' ? { ...args, ...launch } : args);
      const program = target.kind ? target : { kind: 'launch', target, args: [] };
      const plan = { program, breakpoint, folder: debuggee.process.folder, output };
      debuggee.launcher = new Launcher(debuggee.connection, plan);
      debuggee.frameId = await debuggee.launcher.runToBreakpoint();
    } catch (error) {
      await debuggee.close();
      throw new Error(`${error.message}\n${debuggee.output}`, { cause: error });
    }
    debuggee.adapter = debuggee.connection;
    return debuggee;
  }

  get state() {
    return this.connection.state;
  }

  request(command, args) {
    return this.connection.request(command, args);
  }

  /** From now on, refuses the requests that match, as another Delve or another Go would. */
  refuse(pattern) {
    this.state.process = {};
    this.adapter = {
      request: (command, args) =>
        pattern?.test(`${command} ${args.expression ?? ''}`)
          ? Promise.reject(new Error('refused'))
          : this.request(command, args),
    };
  }

  async continue() {
    await this.request('continue', { threadId: this.state.stop.threadId });
    this.frameId = await this.launcher.awaitBreakpoint();
  }

  /** The subject is an expression, or more of what `capture` takes. */
  async capture(subject, options = {}) {
    const target = this.target(subject);
    const { snapshot, requests } = await capture(target.session, target.subject, {
      maxNodes: withDefaults({}).maxNodes,
      ...options,
    });
    const evaluation = new Evaluation(target, this.state.disturbances);
    return {
      snapshot: snapshot.isForeign ? snapshot : withEvaluation(snapshot, evaluation),
      requests,
    };
  }

  /** Gives what `inspect` takes. */
  target(subject) {
    const what = typeof subject === 'string' ? { expression: subject } : subject;
    const session = { adapter: this.adapter, state: this.state };
    return { session, subject: { stop: currentStop(this.state), frameId: this.frameId, ...what } };
  }

  /** With `methods: call` this makes real calls, and has no evaluator that would spare it those. */
  async document(subject, choices = {}, { budget = undefined, ...options } = {}) {
    const settings = withDefaults(choices);
    const { snapshot } = await this.capture(subject, { maxNodes: settings.maxNodes });
    if (settings.methods === 'call') delete snapshot.readKey;
    const frame = { stop: this.state.stop, frameId: subject.frameId ?? this.frameId };
    const caller = new Caller({ adapter: this.adapter, state: this.state }, frame, budget);
    return renderText(snapshot, settings, {
      ...options,
      calls: caller.log,
      call: (wanted) => caller.call(wanted),
    });
  }

  async text(subject, choices = {}) {
    return (await this.document(subject, choices)).text;
  }

  close() {
    return this.process.close();
  }
}
