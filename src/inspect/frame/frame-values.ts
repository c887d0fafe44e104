// The variables of one frame at one moment. Each is read when it is first wanted, and only once.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { getOrMake } from '../../base/collections';
import { declaredName } from '../../capture/delve/rows/steps';
import type { Skim } from '../../capture/subject';
import type { ShownRow } from '../../session/stop';
import { withDefaults } from '../../settings/definitions';
import type { Choices, Settings } from '../../settings/definitions';
import type { Target } from '../inspection';
import { listFrame, prefetchDrafts } from './listing';
import type { FrameInSession, Listing } from './listing';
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
  address?: Skim['address'];
}

export interface FrameRequest extends FrameInSession {
  choices: Choices;
}

export class FrameValues {
  readonly settings: Settings;
  private prefetched?: Promise<void>;
  private readonly values = new Map<string, Promise<SkimmedValue>>();

  private constructor(
    readonly request: FrameRequest,
    private readonly listing: Listing,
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
    const { session, stop, frameId } = request;
    const { ownCalls } = session.state;
    const listing = await listFrame(request);
    const { scope, siblings, rows, addresses, stack } = listing;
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
        // A real call, which a panel may make, can move the stack.
        address: () => (session.state.ownCalls === ownCalls ? addresses[at] : undefined),
        target: { session, subject: { stop, frameId, expression: name, shown } },
      };
    });
    const keys = variables.map(({ key }) => key);
    return new FrameValues(request, listing, variables, calls.enter(request, stack, keys));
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

  async draftOf({ target, address }: FrameEntry): Promise<SkimmedValue> {
    const { settings, request } = this;
    await (this.prefetched ??= prefetchDrafts(request, this.listing));
    return SkimmedValue.draft({
      target,
      address,
      settings,
      signal: request.signal,
      earlier: undefined,
    });
  }
}
