// A recursive function has several frames, each with variables of its own. Follow reads in the nearest,
// which may be another at each stop.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { getOrMake } from '../base/collections';
import { RequestChannel } from '../session/request-channel';
import type { Stop } from '../session/stop';
import type { Snapshot } from '../snapshot/snapshot';
import type { Inspection, Target } from './inspection';

/** A longer stack trace would hold up the user's next step. */
const MAX_FRAMES = 1000;

/** Where the outer calls of a frame's own function stand, outermost first. */
type Chain = string[];

/** The value was read in another call than at the stop before. */
export interface OtherCall {
  functionName: string;
  /** The outermost call has 1. It is absent if a stack was too deep to tell the calls apart. */
  depth?: number;
}

/** Remembers which call each value was read in. */
export class CallChains {
  private readonly byStop = new WeakMap<Stop, Map<number, Chain | 'too deep'>>();

  /** Call it while the program is at the target's stop. */
  async note({ session, subject: { stop, frameId } }: Target): Promise<void> {
    const known = getOrMake(this.byStop, stop, () => new Map());
    const depth = stop.frameDepths.get(frameId);
    if (known.has(frameId) || depth === undefined || session.state.stop !== stop) return;
    // The program may go on meanwhile, and the call then stays unknown.
    const body = await new RequestChannel(session.adapter)
      .request<DebugProtocol.StackTraceResponse['body']>('stackTrace', {
        threadId: stop.threadId,
        levels: MAX_FRAMES,
      })
      .catch(() => undefined);
    const frames = body?.stackFrames;
    const { name, line } = stop.frame(frameId);
    // The user may have picked a frame of another goroutine.
    if (frames?.[depth]?.name !== name || frames[depth].line !== line) return;
    const outer = frames.slice(depth + 1).filter((frame) => frame.name === name);
    const chain = outer.map((frame) => frame.instructionPointerReference ?? `${frame.line}`);
    known.set(frameId, frames.length < MAX_FRAMES ? chain.reverse() : 'too deep');
  }

  /** Finds the last of some earlier values that is the same variable as `value`. */
  counterpartOf(value: Inspection, earlier: Inspection[]): Inspection | undefined {
    const own = this.chainOf(value);
    for (const other of earlier.toReversed()) {
      const chain = this.chainOf(other);
      if (!own || !chain || isSameObject(value.snapshot, other.snapshot)) return other;
      // At a stop that is not within the value's call, that call had not begun.
      const isWithin =
        own !== 'too deep' && chain !== 'too deep' && own.every((site, at) => site === chain[at]);
      if (!isWithin) return undefined;
      if (chain.length === own.length) return other;
    }
    return undefined;
  }

  otherCall(value: Inspection, previous: Inspection): OtherCall | undefined {
    if (this.counterpartOf(value, [previous])) return undefined;
    const chains = [value, previous].map((each) => this.chainOf(each));
    const depth = chains.includes('too deep') ? undefined : (chains[0]?.length ?? 0) + 1;
    return { functionName: value.snapshot.site.functionName, depth };
  }

  private chainOf(value: Inspection): Chain | 'too deep' | undefined {
    if (value.liveness === 'kept') return undefined;
    const { stop, frameId } = value.target.subject;
    return this.byStop.get(stop)?.get(frameId);
  }
}

/** Every call sees the same package variable, and the same target of a pointer or map that is passed on. */
function isSameObject(a: Snapshot, b: Snapshot): boolean {
  const [first, second] = [a, b].map(
    ({ root, address }) =>
      (root.kind === 'pointer' && root.target.address) ||
      (root.kind === 'map' && root.address) ||
      address,
  );
  return !!first && first === second;
}
