import { runAtOnce } from '../../base/task';
import type { Task } from '../../base/task';
import type { ViewContext } from '../../meaning/context';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { Writer } from '../document/writer';

export interface RenderContext extends ViewContext {
  out: Writer;
  /** How many scratch texts, which are only measured, the current text is nested in. */
  scratchDepth?: number;
  /** The whole text is longer than `maxSize`, so each field of the root gets a share of that limit. */
  sharesMaxSize?: boolean;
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
  const { scratchDepth = 0 } = context;
  if (scratchDepth >= MAX_SCRATCH_DEPTH) return '';
  const out = new Writer(limit);
  runAtOnce(
    write({ ...context, out, hints: false, scratchDepth: scratchDepth + 1 }),
    () => out.full,
  );
  return out.finish().text;
}
