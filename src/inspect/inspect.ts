// This is the one way from a debug session to anything that a user sees. A front end calls
// `inspect`, and asks the result for a view. Calls, redaction and rendering are wired in this
// folder and no other.

import { logTiming } from '../base/log';
import { Caller } from '../capture/caller';
import type { CallBudget } from '../capture/caller';
import { capture } from '../capture/capture';
import type { Captured } from '../capture/capture';
import type { Skim, Subject } from '../capture/subject';
import { Program } from '../program/program';
import type { ProgramSession } from '../program/program';
import { takesPages } from '../render/render';
import type { Session } from '../session/session';
import { withDefaults } from '../settings/definitions';
import type { Settings } from '../settings/definitions';
import type { Snapshot } from '../snapshot/snapshot';
import { Evaluation } from './evaluation';
import type { Target } from './inspection';
import { LiveInspection, readLimitsOf } from './live-inspection';
import type { CallPermission } from './live-inspection';
import { misplacedCaveats } from './misplaced-frame';
import { TypedExpressions } from './typed-expressions';

export interface InspectOptions {
  /** Without a permission, no code is run in the program. */
  permission?: CallPermission;
  /** Two values that share their calls have one budget for them, and no method is called twice. */
  sharesCallsWith?: LiveInspection;
  callBudget?: CallBudget;
  /** The value is only to be shown in the style of the settings, so nothing else need be read. */
  isForOneText?: boolean;
  /** The value is for a text with windows, so its long collections need not be decoded at once. */
  hasWindows?: boolean;
  signal?: AbortSignal;
  onProgress?: (values: number) => void;
  /** The read loads more of a value that was read at this stop. */
  continues?: boolean;
  /** Of a variable or a path, only so much is read as a few words about it need. */
  skim?: Skim;
  /** The same expression is read at the same line again and again. */
  isHit?: boolean;
  /** This is called with what the first screen shows, while the rest is being read. */
  onFirstPart?: (part: LiveInspection) => Promise<void>;
}

/** This is enough of a value to know where it is, and what it refers to. */
const FEW_VALUES = 8;
const NO_CALLS: CallPermission = { objection: async () => 'No methods are called for a copy.' };

function needsContents({ style, contents }: Settings): boolean {
  return contents === 'always' || style === 'go' || style === 'go-file' || style === 'brief';
}

/** Whoever lowers `maxNodes` wants no more read than that, in pages or not. */
function wantsPages(
  settings: Settings,
  { hasWindows = false, isForOneText }: InspectOptions,
): boolean {
  const { maxNodes, methods } = settings;
  const isLowered = maxNodes > 0 && maxNodes < withDefaults({}).maxNodes;
  const isWorthIt = (hasWindows || isForOneText === true) && takesPages(settings, hasWindows);
  return isWorthIt && !isLowered && methods !== 'call';
}

/** Gives a debug session the caches that its reads share. Call it once for each session. */
export function withProgram(session: Session): ProgramSession {
  return { ...session, program: new Program(session.state) };
}

/** Reads a value from a stopped program. */
export async function inspect(
  target: Target,
  settings: Settings,
  options: InspectOptions = {},
): Promise<LiveInspection> {
  const { permission = NO_CALLS, sharesCallsWith, onFirstPart, signal, onProgress } = options;
  const { session, subject } = target;
  const limits = readLimitsOf(target, settings);
  const before = session.state.disturbances;
  let firstPart: LiveInspection | undefined;
  const inspectionOf = (
    snapshot: Snapshot,
    requests: number,
    isFirstPart = false,
  ): LiveInspection =>
    new LiveInspection(snapshot, {
      target,
      limits,
      permission,
      caller: sharesCallsWith?.read.caller ?? new Caller(session, subject, options.callBudget),
      evaluation: snapshot.isForeign
        ? undefined
        : new Evaluation(target, before, firstPart?.evaluation?.reads, isFirstPart),
      disturbances: session.state.disturbances,
      requests,
      isFirstPart,
    });
  const mayRunCode = limits.wantsLazy && !(await permission.objection());
  const started = performance.now();
  const read = (): Promise<Captured> =>
    capture(session, subject, {
      maxNodes: limits.maxNodes,
      skim: options.skim,
      mayRunCode,
      continues: options.continues,
      isHit: options.isHit,
      delveMay: 'locate',
      inPages: wantsPages(settings, options),
      // A secret within those may be repeated anywhere.
      leavesInternals: options.isForOneText && settings.redact.length === 0,
      skipsContents: options.isForOneText && !needsContents(settings),
      signal,
      onProgress,
      onFirstPart:
        onFirstPart && ((part) => onFirstPart((firstPart = inspectionOf(part, 0, true)))),
    });
  const isTyped = !subject.locals && !subject.callee && !subject.parts && !subject.shown?.container;
  const readIn = async (frame: Subject): Promise<Snapshot> =>
    (await inspect({ session, subject: frame }, settings, { signal, continues: true })).snapshot;
  const readSubject = async (): Promise<Captured> => {
    if (subject.goroutines) return (await import('./goroutines/all')).allGoroutines(target, signal);
    if (subject.why) return (await import('./why/why')).why(target, settings, signal);
    if (subject.heap)
      return (await import('./heap/heap')).answerOfHeap(target, settings, options, async () => {
        const plain = { session, subject: { ...subject, heap: undefined } };
        return (await inspect(plain, settings, { signal, skim: { values: FEW_VALUES } })).snapshot;
      });
    if (subject.across)
      return (await import('./goroutines/across')).acrossGroup(target, settings, signal, readIn);
    const warnings = await misplacedCaveats(target);
    const captured = await (session.state.isDelve && isTyped
      ? new TypedExpressions(target, settings, signal, options.isHit).resultOf(read)
      : read());
    if (warnings.length > 0)
      captured.snapshot = {
        ...captured.snapshot,
        caveats: [...warnings, ...captured.snapshot.caveats],
      };
    return captured;
  };
  const { snapshot, requests, abandonedPart } = await readSubject();
  if (firstPart && abandonedPart) firstPart.snapshot = abandonedPart;
  logTiming(`Read ${snapshot.size} values in ${requests} requests`, started);
  return inspectionOf(snapshot, requests);
}
