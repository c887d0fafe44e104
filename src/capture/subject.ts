// What a reader is asked for, and what it gives back.

import type { Callee } from '../go/source/callee';
import type { HomePackage, Snapshot } from '../snapshot/snapshot';
import type { Value } from '../snapshot/values/values';
import type { ShownRow } from './session/stop';
import type { Frame } from './session/session';

/** What to read, and where. */
export interface Subject extends Frame {
  /** One expression, or several between commas. With one of the next, it is only a label. */
  expression: string;
  shown?: ShownRow;
  /** Instead of one value, the frame's arguments to this function, as a struct. */
  callee?: Callee;
  /** Likewise all of the frame's variables. The expression is then empty. */
  locals?: boolean;
}

export interface ReadOptions {
  onProgress?: (values: number) => void;
  /** The user has allowed calls, so the lazy values of other languages are read. */
  mayRunCode?: boolean;
}

export interface Root {
  name: string;
  value?: Value;
  address?: number;
}

export interface ReadResult extends Pick<Snapshot, 'names' | 'caveats' | 'isForeign'> {
  roots: Root[];
  home: HomePackage;
}
