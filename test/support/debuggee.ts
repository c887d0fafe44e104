import { delve } from '../../scripts/lib/tools.mjs';
import { DelveProcess } from '../../src/cli/delve-process';
import { Launcher } from '../../src/cli/launch';
import { inspect, withProgram } from '../../src/inspect/inspect';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { currentStop } from '../../src/session/session';
import { withDefaults } from '../../src/settings/definitions';
import { rootPath } from '../../src/snapshot/paths/value-path';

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
      debuggee.frameId = (await debuggee.launcher.runToBreakpoint()).frame.id;
    } catch (error) {
      await debuggee.close();
      throw new Error(`${error.message}\n${debuggee.output}`, { cause: error });
    }
    debuggee.adapter = debuggee.connection;
    // A test may put another adapter in between at any time.
    const adapter = { request: (command, args) => debuggee.adapter.request(command, args) };
    debuggee.session = withProgram({ adapter, state: debuggee.state });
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
    this.frameId = (await this.launcher.awaitBreakpoint()).frame.id;
  }

  /** The subject is an expression, or a part of a `Subject`. The options are those of `inspect`. */
  inspect(subject, { maxNodes = undefined, ...options } = {}) {
    return inspect(this.target(subject), withDefaults({ maxNodes }), options);
  }

  /** Gives what `inspect` takes. */
  target(subject) {
    const what = typeof subject === 'string' ? { expression: subject } : subject;
    const frame = { stop: currentStop(this.state), frameId: this.frameId };
    return { session: this.session, subject: { ...frame, ...what } };
  }

  /** With `methods: call` this makes real calls, and has no evaluator that would spare it those. */
  async document(subject, choices = {}, { callBudget = undefined, ...options } = {}) {
    const settings = withDefaults(choices);
    const permission = { objection: async () => undefined };
    const value = await inspect(this.target(subject), settings, { permission, callBudget });
    if (settings.methods === 'call') value.methods.evaluator = () => undefined;
    return value.render(settings, options);
  }

  async text(subject, choices = {}) {
    return (await this.document(subject, choices)).text;
  }

  /** Gives what a table, graph or picture is made from. `keep` may put a saved copy in the value's place. */
  async visualSubject(expression, choices = {}, keep = (value) => value) {
    const value = await keep(await inspect(this.target(expression), withDefaults(choices)));
    const context = await value.contextFor(choices);
    return new VisualSubject(context, rootPath(context.snapshot.root, context.snapshot.address));
  }

  close() {
    return this.process.close();
  }
}
