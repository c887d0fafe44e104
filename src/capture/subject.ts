// These types say what a reader is asked for, and what it gives back.

import type { Callee } from '../go/source/callee';
import type { MemoryPart } from '../program/memory/parts';
import type { Frame } from '../session/session';
import type { ShownRow } from '../session/stop';
import type { ValueName } from '../snapshot/secrets/names';
import type { HomePackage, Snapshot } from '../snapshot/snapshot';
import type { TraceMoment } from '../snapshot/values/traces';
import type { Integer, Value } from '../snapshot/values/values';
import type { KeptMemory } from './delve/pages/kept-memory';

/** What to read, and where. */
export interface Subject extends Frame {
  /**
   * This is one expression, or several between commas. If one of the fields below is set, it is
   * only a label.
   */
  expression: string;
  shown?: ShownRow;
  /** If this is set, the frame's arguments to this function are read, as one struct. */
  callee?: Callee;
  /**
   * If this is set, all of the frame's variables are read, as one struct. The expression is then
   * empty.
   */
  locals?: boolean;
  /** If this is set, these values are read, with no expression. */
  parts?: MemoryPart[];
  /** If this is set, all goroutines are read. */
  goroutines?: boolean;
  /**
   * If this is set, the expression is read in the same frame of each goroutine in the group of this one, whose
   * frame is the subject's. With no goroutine, it is read in the user's frame of the largest group.
   */
  across?: { goroutine?: number };
  /** If this is set, the expression is traced. */
  why?: Why;
  /** If this is set, it is asked of the expression's value, or of the type that it names. */
  heap?: 'sizes' | 'holders' | 'instances';
}

export interface Why {
  /** The rest of the frame's function is traced, or the statement at which it has panicked. The expression is only a label. */
  isAhead?: boolean;
  /** Only this value of the trace is wanted, whole. */
  moment?: TraceMoment;
}

export type DelvesPart = 'locate' | 'compute';

export interface ReadOptions {
  onProgress?: (values: number) => void;
  /** The user has allowed calls, so the lazy values of other languages are read. */
  mayRunCode?: boolean;
  /** What hides behind unsafe pointers and in the runtime is not needed. */
  skipsContents?: boolean;
  /** The same expression is read at the same line again and again. */
  isHit?: boolean;
  /** Only so much is read as a few words about the value need. */
  skim?: Skim;
  /** Long collections are not decoded, but get pages that are read from this memory. */
  keptMemory?: KeptMemory;
  /** With `keptMemory`, what a library's internals refer to is not decoded either. */
  leavesInternals?: boolean;
  /** A map that does not fit in the budget is not read at all. */
  skipsLargeMaps?: boolean;
  /**
   * What Delve may do with a typed expression: only find the value at the end of a path, or compute one
   * too. Anything else is refused with `NeedsEvaluation`. Spew's own expressions have no such limit.
   */
  delveMay?: DelvesPart;
}

export interface Skim {
  values: number;
  /** What a library's internals refer to is not read. */
  isDraft?: boolean;
  /** The subject is a variable that has been listed. This gives its address, if that is still known. */
  address?: () => Integer | undefined;
}

export interface Root {
  name: string;
  value?: Value;
  address?: number;
  /** These names led to the value. Without them, those in its expression count. */
  reachedBy?: ValueName[];
}

export interface ReadResult extends Pick<Snapshot, 'names' | 'caveats' | 'isForeign' | 'bytes'> {
  roots: Root[];
  home: HomePackage;
}
