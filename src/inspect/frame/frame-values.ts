// The variables of one frame at one moment. Each is read when it is first wanted, and only once.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { getOrMake } from '../../base/collections';
import { declaredName } from '../../capture/delve/rows/steps';
import type { Skim } from '../../capture/subject';
import type { LocalName } from '../../go/source/function-source';
import type { ShownRow } from '../../session/stop';
import { withDefaults } from '../../settings/definitions';
import type { Choices, Settings } from '../../settings/definitions';
import type { Target } from '../inspection';
import { listFrame, prefetchDrafts } from './listing';
import type { FrameInSession, Listing } from './listing';
import type { ShownCall, ShownCalls } from './shown-calls';
import { SkimmedValue } from './skimmed-value';
import type { StoppedScope } from './stopped-scope';

/** A variable of the frame, or an expression. */
export interface FrameEntry {
  name: string;
  /** At another stop of the same call, the same variable has the same key. */
  key: string;
  isShadowed: boolean;
  /** A shadowed variable's name is in parentheses, as in the Variables view. */
  label: string;
  local?: LocalName;
  /** The variable's memory does not hold its value yet. */
  isUnset?: boolean;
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
    readonly scope: StoppedScope | undefined,
    private readonly call: ShownCall | undefined,
  ) {
    const { methods } = request.choices;
    // Nothing that shows by itself may run code in the program.
    const safeMethods = methods === 'call' ? 'evaluate' : methods;
    this.settings = withDefaults({ ...request.choices, style: 'brief', methods: safeMethods });
  }

  /** Lists the frame's variables, while the source is parsed. `calls` has what was shown at earlier stops. */
  static async list(
    request: FrameRequest,
    calls: ShownCalls,
    findScope: () => Promise<StoppedScope | undefined>,
  ): Promise<FrameValues> {
    const { ownCalls } = request.session.state;
    const [listing, scope] = await Promise.all([listFrame(request), findScope()]);
    const variables = entriesOf(request, listing, scope, ownCalls);
    const isAtEntry = scope?.isAtEntry === true;
    // A variable whose declaration is under way is new once that has ended.
    const keys = variables.filter(({ isUnset }) => !isUnset || isAtEntry).map(({ key }) => key);
    const call = calls.enter(request, listing.stack, { variables: keys, isAtEntry });
    return new FrameValues(request, listing, variables, scope, call);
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

/** `ownCalls` is the session's count at the time of the listing. */
export function entriesOf(
  { session, stop, frameId }: Omit<FrameInSession, 'threadId'>,
  { scope: { variablesReference: container, name: scopeName }, siblings, rows, addresses }: Listing,
  scope: StoppedScope | undefined,
  ownCalls: number,
): FrameEntry[] {
  const names = rows.map(declaredName);
  const entries = rows.flatMap((row, at): FrameEntry[] => {
    const name = names[at];
    const countIn = (some: string[]): number => some.filter((each) => each === name).length;
    const outer = countIn(names.slice(0, at));
    const { local, state } = scope?.pair(name, countIn(names))[outer] ?? {};
    if (state === 'moved') return [];
    const shown: ShownRow = { row, frameId, container, siblings, scope: scopeName };
    const entry: FrameEntry = {
      name,
      label: row.name,
      key: local ? `${name} at ${local.from}` : `${name} ${outer}`,
      isShadowed: name !== row.name,
      local,
      isUnset: state === 'unset',
      target: { session, subject: { stop, frameId, expression: name, shown } },
      // A real call, which a panel may make, can move the stack.
      address: () => (session.state.ownCalls === ownCalls ? addresses[at] : undefined),
    };
    return [entry];
  });
  // Delve lists the variables of one line in no particular order.
  const order = ({ local }: FrameEntry): number =>
    (local && scope?.source.locals.indexOf(local)) ?? NaN;
  return entries.every(({ local }) => local)
    ? entries.sort((a, b) => order(a) - order(b))
    : entries;
}
