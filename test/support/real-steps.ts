// Steps under Delve, and notes what really happens in each call: its lines, its variables and the calls that it makes.

import { readFileSync } from 'node:fs';
import { statementsOf } from '../../src/analyse/why/statement-lines';
import type { FunctionSource } from '../../src/go/source/function-source';
import type { SyntaxNode } from '../../src/go/source/syntax-tree';
import { SourceCache } from '../../src/inspect/frame/stopped-scope';
import { CaptureError } from '../../src/session/adapter';
import { withDefaults } from '../../src/settings/definitions';

/** A variable as Delve shows it. */
export interface RealValue {
  type: string;
  value: string;
}

export interface RealStop {
  line: number;
  pc: string;
  statement?: SyntaxNode;
  locals: Map<string, RealValue>;
  /** These are the left sides of the statement, once the call has come to another. */
  assigned: Map<string, RealValue>;
  /** These calls have been stepped into from here. */
  calls: RealCall[];
  command?: string;
  forecast?;
}

export class RealCall {
  readonly stops: RealStop[] = [];
  private readonly statements: SyntaxNode[];
  /** The steps have not followed the call to its end. */
  isCut = false;
  hasOnlyOutcome = false;
  /** This is `returns` or `panics`, with the results or the message if those are known. */
  outcome?: string;
  entry?: string;

  constructor(
    readonly name: string,
    readonly depth: number,
    readonly source: FunctionSource,
    readonly func: SyntaxNode,
  ) {
    this.statements = statementsOf(func);
  }

  /** Gives the innermost statement around a line. All that is on one line counts as its first statement. */
  statementOn(line: number): SyntaxNode | undefined {
    const lineOf = (offset) => this.source.lineOf(offset);
    const around = this.statements.filter(
      ({ from, to }) => lineOf(from) <= line && line <= lineOf(to),
    );
    return around.find(({ from }) => lineOf(from) === line) ?? around.at(-1);
  }
}

/** Gives the data of a trace or a forecast, or the reason why it is declined. */
export async function askWhy(debuggee, expression: string, why) {
  try {
    const value = await debuggee.inspect({ expression, why });
    return JSON.parse((await value.render(withDefaults({ style: 'json' }))).text);
  } catch (error) {
    if (!(error instanceof CaptureError)) throw error;
    return { declined: error.message.replace(/^Cannot (look ahead|trace .*?): /, '') };
  }
}

export class RealSteps {
  readonly calls: RealCall[] = [];
  private readonly open: RealCall[] = [];
  private latest?: RealCall;
  private readonly sources = new SourceCache();

  constructor(private readonly debuggee) {}

  async step(command: string, granularity?: string) {
    const { debuggee } = this;
    await debuggee.request(command, { threadId: debuggee.state.stop.threadId, granularity });
    debuggee.frameId = (await debuggee.launcher.awaitBreakpoint()).frame.id;
    return this.stack();
  }

  async stack() {
    const { threadId } = this.debuggee.state.stop;
    return (await this.debuggee.request('stackTrace', { threadId, levels: 100 })).stackFrames;
  }

  /** Notes the present stop, and gives it with its call. */
  async note(stack): Promise<{ call: RealCall; stop: RealStop }> {
    const [frame] = stack;
    const call = await this.callOf(frame, stack.length);
    const { scopes } = await this.debuggee.request('scopes', { frameId: frame.id });
    const { variablesReference } = scopes[0];
    const { variables } = await this.debuggee.request('variables', { variablesReference });
    const stop: RealStop = {
      line: frame.line,
      pc: frame.instructionPointerReference,
      statement: call.statementOn(frame.line),
      locals: new Map(variables.map((each) => [each.name, each])),
      assigned: new Map(),
      calls: [],
    };
    const last = call.stops.at(-1);
    if (last?.statement && last.statement !== stop.statement)
      await this.noteAssigned(call, last, stop, frame.id);
    call.stops.push(stop);
    this.latest = call;
    return { call, stop };
  }

  private async callOf(frame, depth: number): Promise<RealCall> {
    const { open } = this;
    // The body of a loop over a function has a frame of its own.
    const name = frame.name.replace(/(-range\d+)+$/, '');
    const isOver = (call) => call.depth > depth || (call.depth === depth && call.name !== name);
    while (open.length > 0 && isOver(open.at(-1))) open.pop();
    const known = open.findLast(
      (call) => call.name === name && (name !== frame.name || call.depth === depth),
    );
    const pc = frame.instructionPointerReference;
    // Delve goes from one deferred call straight to the next.
    const hasEnded = (call: RealCall) =>
      call.stops.at(-1)?.line === call.source.lineOf(call.func.to) &&
      frame.line !== call.stops.at(-1)?.line &&
      !/\b(defer|range)\b/.test(call.func.text);
    if (known && (known.entry === pc || hasEnded(known))) open.pop();
    else if (known) return known;
    const scope = await this.sources.scopeOf(frame, readFileSync(frame.source.path, 'utf8'));
    if (!scope) throw new Error(`${frame.name} is not at line ${frame.line}.`);
    const call = new RealCall(name, depth, scope.source, scope.node);
    if (frame.line === scope.source.lineOf(scope.node.from)) call.entry = pc;
    // The body of a loop over a function runs above that function.
    const caller = open.find((each) => each === this.latest) ?? open.at(-1);
    caller?.stops.at(-1)?.calls.push(call);
    open.push(call);
    this.calls.push(call);
    return call;
  }

  private async noteAssigned({ source }: RealCall, last: RealStop, now: RealStop, frameId: number) {
    const statement = last.statement as SyntaxNode;
    const targets = /^(inc|dec)_/.test(statement.kind)
      ? statement.children.slice(0, 1)
      : (statement.optional('left')?.children ?? statement.children[0]?.all('name') ?? []);
    const offset = source.offsetOfStop(now.line);
    for (const { text } of targets) {
      const names = text.match(/(?<![.\w])[a-z]\w*/gi) ?? [];
      const isInScope = names.every(
        (name) => source.resolve(name, statement.to) === source.resolve(name, offset),
      );
      if (!isInScope || text === '_') continue;
      const value =
        now.locals.get(text) ??
        (await this.debuggee.request('evaluate', { expression: text, frameId }).then(
          ({ type, result }) => ({ type, value: result }),
          () => undefined,
        ));
      if (value) last.assigned.set(text, value);
    }
  }
}
