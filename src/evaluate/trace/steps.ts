// What a trace is made of.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { SourceLine, Value } from '../../snapshot/values/values';
import { Declined } from '../declined';

/** A `header` is a part of a loop's first line, such as `i++`. */
export type StepKind =
  'call' | 'statement' | 'return' | 'branch' | 'case' | 'loop' | 'header' | 'turn' | 'dropped';

/** A place in the code. Each time that it runs is a step. */
export interface StepSite {
  kind: StepKind;
  node: SyntaxNode;
  /** This is the code on one line. For a call, it is the function's name. */
  code: string;
  /** Typed code has none. */
  place?: SourceLine;
}

export interface NamedValue {
  /** A value that has no name in the source has an empty one. */
  name: string;
  value: Value;
}

export interface TraceStep {
  site: StepSite;
  /** The steps are numbered as they begin, and those that are dropped count too. */
  number: number;
  /** These are a call's arguments, or the values that have decided a branch. */
  inputs: NamedValue[];
  results: NamedValue[];
  steps: TraceStep[];
  /** A step that has not ended is where the trace does. */
  ending?: 'done' | 'panic';
  /** The condition of a branch has given this. */
  holds?: boolean;
  /** This is a turn's number, a loop's count of turns, or the count of some dropped steps. */
  count?: number;
  /** The loop was under way when the trace began, so its turns count from there. */
  isResumed?: boolean;
  /** The call has run code of this package, which is not traced. */
  closedPackage?: string;
}

/** A statement cannot be compiled, so its step has never begun. */
export class UncompiledStep extends Declined {
  constructor(
    message: string,
    readonly site: StepSite,
  ) {
    super(message);
  }
}
