// The variables of one frame at one moment. Each is read when it is first wanted, and only once.

import { setImmediate } from 'node:timers/promises';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { getOrMake } from '../../base/collections';
import { declaredName, isDeclared } from '../../capture/delve/rows/steps';
import { prefetchRuntimeFacts } from '../../capture/delve/values/first-screen';
import type { PausedProgram } from '../../program/paused-program';
import type { ProgramSession } from '../../program/program';
import { unlessRefused } from '../../session/adapter';
import { Delve } from '../../session/delve/client';
import { runExclusive } from '../../session/session';
import type { Frame } from '../../session/session';
import type { Row, ShownRow, Stop } from '../../session/stop';
import { withDefaults } from '../../settings/definitions';
import type { Choices, Settings } from '../../settings/definitions';
import type { Integer } from '../../snapshot/values/values';
import type { Target } from '../inspection';
import { MAX_FRAMES } from './shown-calls';
import type { ShownCall, ShownCalls } from './shown-calls';
import { SkimmedValue } from './skimmed-value';

/** A variable of the frame, or an expression. */
export interface FrameEntry {
  name: string;
  /** At another stop of the same call, the same variable has the same key. */
  key: string;
  isShadowed: boolean;
  /** A shadowed variable's name is in parentheses, as in the Variables view. */
  label: string;
  target: Target;
  address?: Integer;
}

export interface FrameRequest extends Frame {
  session: ProgramSession;
  threadId: number;
  choices: Choices;
  /** This ends all reads of the frame. */
  signal?: AbortSignal;
}

export class FrameValues {
  readonly settings: Settings;
  private readonly values = new Map<string, Promise<SkimmedValue>>();

  private constructor(
    readonly request: FrameRequest,
    /** Of several variables with one name, the outermost comes first. */
    readonly variables: FrameEntry[],
    private readonly call: ShownCall | undefined,
  ) {
    const { methods } = request.choices;
    // Nothing that shows by itself may run code in the program.
    const safeMethods = methods === 'call' ? 'evaluate' : methods;
    this.settings = withDefaults({ ...request.choices, style: 'brief', methods: safeMethods });
  }

  /** Lists the frame's variables. `calls` has what was shown at earlier stops. */
  static async list(request: FrameRequest, calls: ShownCalls): Promise<FrameValues> {
    const { session, stop, frameId, threadId, signal } = request;
    const { result } = await runExclusive(session, request, signal, (channel) => {
      type Trace = DebugProtocol.StackTraceResponse['body'];
      // In the editor a round trip takes longer than Delve's work, so all of this is asked at once.
      return Promise.all([
        listVariables(new Delve(channel, frameId, session.state.capabilities)),
        unlessRefused(channel.request<Trace>('stackTrace', { threadId, levels: MAX_FRAMES })),
        session.program
          .open(request, channel)
          .then((program) => prefetch(program, stop.frame(frameId).name)),
      ]);
    });
    const [{ scope, siblings, rows, addresses }, trace] = result;
    const variables = rows.map((row, at): FrameEntry => {
      const name = declaredName(row);
      const outer = rows.slice(0, at).filter((each) => declaredName(each) === name).length;
      const container = scope.variablesReference;
      const shown: ShownRow = { row, frameId, container, siblings, scope: scope.name };
      return {
        name,
        key: `${name} ${outer}`,
        isShadowed: name !== row.name,
        label: row.name,
        address: addresses[at],
        target: { session, subject: { stop, frameId, expression: name, shown } },
      };
    });
    const keys = variables.map(({ key }) => key);
    return new FrameValues(request, variables, calls.enter(request, trace?.stackFrames, keys));
  }

  get frame(): DebugProtocol.StackFrame {
    return this.request.stop.frame(this.request.frameId);
  }

  expression(expression: string): FrameEntry {
    const { session, stop, frameId } = this.request;
    const target = { session, subject: { stop, frameId, expression } };
    return {
      name: expression,
      label: expression,
      key: `= ${expression}`,
      isShadowed: false,
      target,
    };
  }

  valueOf({ key, target, address }: FrameEntry): Promise<SkimmedValue> {
    return getOrMake(this.values, key, async () => {
      const { settings, call } = this;
      const earlier = call?.earlier(key, !!target.subject.shown);
      const { signal } = this.request;
      const value = await SkimmedValue.read({ target, settings, signal, earlier, address });
      if (value.inspection.liveness === 'stopped' && !signal?.aborted)
        call?.note(key, value.inspection);
      return value;
    });
  }

  draftOf({ target, address }: FrameEntry): Promise<SkimmedValue> {
    const { settings, request } = this;
    return SkimmedValue.draft({
      target,
      address,
      settings,
      signal: request.signal,
      earlier: undefined,
    });
  }
}

/** Learns what any first read needs, which takes no frame. A failure is left to that read to report. */
export async function prepareProgram(session: ProgramSession, stop: Stop): Promise<void> {
  // The editor's own requests go first.
  await setImmediate();
  await runExclusive(session, { stop }, undefined, async (channel) =>
    learnRuntime(await session.program.open({ stop }, channel)),
  ).catch(() => {});
}

function learnRuntime(program: PausedProgram): Promise<void> {
  return program.fact('has runtime facts', () => prefetchRuntimeFacts(program));
}

/** Fetches the pages that a function's values took at the stop before. */
async function prefetch(program: PausedProgram, functionName: string): Promise<void> {
  await Promise.all([program.prefetchHit(`values of ${functionName}`), learnRuntime(program)]);
}

interface Listing {
  scope: Row;
  siblings: Row[];
  /** These are the rows of declared variables. Only the first of each name has an address. */
  rows: Row[];
  addresses: (Integer | undefined)[];
}

async function listVariables(delve: Delve): Promise<Listing> {
  const scope = await delve.locals();
  const siblings = await delve.children(scope);
  const rows = siblings.filter(isDeclared);
  const names = rows.map(declaredName);
  const addresses = await Promise.all(
    names.map((name, at) =>
      names.indexOf(name) === at ? delve.childAddress(scope.variablesReference, name) : undefined,
    ),
  );
  return { scope, siblings, rows, addresses };
}
