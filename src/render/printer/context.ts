import { runAtOnce } from '../../base/task';
import type { Task } from '../../base/task';
import type { Settings } from '../../settings/definitions';
import type { CallLog, CallRequest } from '../../snapshot/calls';
import type { MethodEvaluator } from '../../snapshot/evaluation';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { Value } from '../../snapshot/values/values';
import { Writer } from '../document/writer';

/** What a viewer adds to the settings. */
export interface ViewerExtras {
  /** This asks for hints to be worked out. Only the panel shows them. */
  hints?: boolean;
  /** These values are to be shown raw, or by one of their methods. */
  overrides?: ReadonlyMap<Value, string>;
  /** These values are to be shown as these texts. */
  viewTexts?: ReadonlyMap<Value, string>;
  /** The user has asked so many times for more of each of these values, in the `brief` style. */
  opened?: ReadonlyMap<Value, number>;
  /** These values lead to the opened ones. */
  waysToOpened?: ReadonlySet<Value>;
  /** The reader asks for parts of this very snapshot, so even what Delve cannot read has a name. */
  namesEveryCut?: boolean;
  calls?: CallLog;
  evaluator?: MethodEvaluator;
}

export const SHOW_RAW = 'raw';

export interface RenderContext extends ViewerExtras {
  snapshot: RedactedSnapshot;
  settings: Settings;
  out: Writer;
  /** This collects why methods were not evaluated, by the name of each. */
  declined: Map<string, string>;
  /** This collects the calls that the program would have to make for a better text. */
  wantedCalls: CallRequest[];
  /** This counts the scratch texts, which are only measured, that the current text lies within. */
  scratchDepth: number;
  /** The whole text is over its limit, so each field of the root gets a share of that. */
  sharesRoom?: boolean;
}

export function showsContents({ settings, hints }: RenderContext): boolean {
  return settings.contents === 'always' || (settings.contents === 'panel' && hints === true);
}

/** Writes a whole value. */
export type Style = (context: RenderContext, root: ValuePath) => Task | void;

/** Keys that agree on this much text sort as equal. */
const SCRATCH_BYTES = 16 << 10;
/** A key can lead to a map, whose keys are measured in turn, so that nesting needs a limit. */
const MAX_SCRATCH_DEPTH = 5;

/** Writes a text that is only to be measured or sorted by. A long one is cut. */
export function scratchText(
  context: RenderContext,
  write: (context: RenderContext) => Task | void,
  limit = SCRATCH_BYTES,
): string {
  if (context.scratchDepth >= MAX_SCRATCH_DEPTH) return '';
  const out = new Writer(limit);
  runAtOnce(
    write({ ...context, out, hints: false, scratchDepth: context.scratchDepth + 1 }),
    () => out.full,
  );
  return out.finish().text;
}
