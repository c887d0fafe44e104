// This is the one way from a debug session to anything that a user sees. A front end calls
// `inspect`, and asks the result for a view. Calls, redaction and rendering are wired in this
// folder and no other.

import { logTiming } from '../base/log';
import { Caller } from '../capture/caller';
import { capture } from '../capture/capture';
import type { Settings } from '../settings/definitions';
import type { Snapshot } from '../snapshot/snapshot';
import { isUnreadable, readOrEvaluate } from './evaluated-expressions';
import { Evaluation, withEvaluation } from './evaluation';
import { Inspection, readLimitsOf } from './inspection';
import type { CallPermission, Target } from './inspection';

export interface InspectOptions {
  /** Without a permission, no code is run in the program. */
  permission?: CallPermission;
  /** Two values that share their calls have one budget for them, and no method is called twice. */
  sharesCallsWith?: Inspection;
  /** The value is only to be shown in the style of the settings, so nothing else need be read. */
  isForOneText?: boolean;
  signal?: AbortSignal;
  onProgress?: (values: number) => void;
  /** The read loads more of a value that was read at this stop. */
  continues?: boolean;
  /** The same expression is read at the same line again and again. */
  isHit?: boolean;
  /** This is called with what the first screen shows, while the rest is being read. */
  onFirstPart?: (part: Inspection) => Promise<void>;
}

const NO_CALLS: CallPermission = { objection: async () => 'No methods are called for a copy.' };

function needsContents({ style, contents }: Settings): boolean {
  return contents === 'always' || style === 'go' || style === 'go-file' || style === 'brief';
}

/** Reads a value from a stopped program. */
export async function inspect(
  target: Target,
  settings: Settings,
  options: InspectOptions = {},
): Promise<Inspection> {
  const { permission = NO_CALLS, sharesCallsWith, onFirstPart, signal, onProgress } = options;
  const { session, subject } = target;
  const limits = readLimitsOf(target, settings);
  const before = session.state.disturbances;
  let evaluation: Evaluation | undefined;
  const inspectionOf = (snapshot: Snapshot, requests = 0): Inspection => {
    const caller = sharesCallsWith?.origin?.caller ?? new Caller(session, subject);
    const { disturbances } = session.state;
    if (!snapshot.isForeign) evaluation = new Evaluation(target, before, evaluation?.reads);
    const origin = { target, limits, permission, caller, evaluation, disturbances, requests };
    return new Inspection(evaluation ? withEvaluation(snapshot, evaluation) : snapshot, origin);
  };
  const mayRunCode = limits.wantsLazy && !(await permission.objection());
  const started = performance.now();
  const { snapshot, requests } = await capture(session, subject, {
    maxNodes: limits.maxNodes,
    mayRunCode,
    continues: options.continues,
    isHit: options.isHit,
    skipsContents: options.isForOneText && !needsContents(settings),
    signal,
    onProgress,
    onFirstPart:
      onFirstPart &&
      ((part) => onFirstPart(Object.assign(inspectionOf(part), { isFirstPart: true }))),
  }).catch((error: unknown) => {
    const isTyped = !subject.locals && !subject.callee && !subject.shown?.container;
    if (!session.state.isDelve || !isTyped || !isUnreadable(error)) throw error;
    return readOrEvaluate(target, error, settings, signal);
  });
  logTiming(`Read ${snapshot.size} values in ${requests} requests`, started);
  return inspectionOf(snapshot, requests);
}
