// Remembers the values that were last shown in each call, so that a change is marked only between two
// values of the same variable. A recursive function has a call for each of its frames.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Frame, Session } from '../../session/session';
import type { LiveInspection } from '../live-inspection';
import type { Earlier } from './skimmed-value';

/** In a deeper stack, the calls are not told apart, and no change is marked. */
export const MAX_FRAMES = 200;
const MAX_CALLS = 20;

interface Position {
  variables: string[];
  isAtEntry: boolean;
}

/** What a call had at one moment of the program. */
interface Moment extends Position {
  disturbances: number;
  values: Map<string, LiveInspection>;
}

export class ShownCall {
  private before?: Moment;
  private now?: Moment;

  moveTo(disturbances: number, position: Position): void {
    if (this.now?.disturbances === disturbances) return;
    const { now } = this;
    const wasShown = now && (now.values.size > 0 || now.variables.length === 0);
    // A step may pass the function's first line again, where Delve lists no locals.
    if (wasShown && !(now.isAtEntry && this.before)) this.before = now;
    this.now = { ...position, disturbances, values: new Map() };
  }

  earlier(key: string, isVariable: boolean): Earlier {
    const { before } = this;
    return isVariable && before?.variables.includes(key) === false
      ? 'absent'
      : before?.values.get(key);
  }

  note(key: string, value: LiveInspection): void {
    this.now?.values.set(key, value);
  }
}

export class ShownCalls {
  private calls = new Map<string, ShownCall>();
  private process?: object;

  /** Gives the call that a frame belongs to, and forgets those of its goroutine that have returned. */
  enter(
    { session, stop, frameId, threadId }: Frame & { session: Session; threadId: number },
    stack: DebugProtocol.StackFrame[] | undefined,
    position: Position,
  ): ShownCall | undefined {
    const { process, disturbances } = session.state;
    if (process !== this.process) this.clear();
    this.process = process;
    if (!stack || stack.length >= MAX_FRAMES) return undefined;
    const keys = keysOf(stack, threadId);
    const own = keys[stop.frameDepths.get(frameId) ?? -1];
    if (!own) return undefined;
    const call = this.calls.get(own) ?? new ShownCall();
    const isKept = (key: string): boolean =>
      key !== own && (keys.includes(key) || !key.startsWith(`${threadId} `));
    const others = [...this.calls].filter(([key]) => isKept(key));
    this.calls = new Map([...others.slice(1 - MAX_CALLS), [own, call]]);
    call.moveTo(disturbances, position);
    return call;
  }

  clear(): void {
    this.calls.clear();
  }
}

/** A call is known by its function, and by where each of its callers stands. */
function keysOf(stack: DebugProtocol.StackFrame[], threadId: number): string[] {
  const keys: string[] = [];
  let callers = `${threadId} `;
  for (const { name, line, instructionPointerReference } of stack.toReversed()) {
    // The body of a loop over a function is a frame of its own, with the variables of the function around it.
    const owner = name.replace(/(-range\d+)+$/, '');
    const ownersKey = owner !== name && keys.findLast((key) => key.endsWith(` ${owner}`));
    keys.push(ownersKey || callers + name);
    callers += `${instructionPointerReference ?? line} `;
  }
  return keys.reverse();
}
