import type { Task } from '../../base/task';
import { libraryType } from '../../libraries/registry';
import { CONTENTS_SLOT, isContainer } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { identityOf } from '../../snapshot/sharing/analysis';
import { unboxed } from '../../snapshot/values/values';
import type { Cell, Value } from '../../snapshot/values/values';
import type { RenderContext } from './context';

/**
 * Writes the contents of values within a library's text. No library's rule says how often they are
 * to be shown, so each thing in them is written once, which also ends every cycle.
 */
export class ShownContents {
  /** How many values' contents the current value lies within. */
  private depth = 0;
  private readonly shown = new Map<Cell | Value, { offset: number; path: ValuePath }>();

  constructor(
    private readonly context: RenderContext,
    private readonly seeEarlier: (offset: number, first: ValuePath) => void,
  ) {}

  get isWithin(): boolean {
    return this.depth > 0;
  }

  /** Writes a link in place of what contents have shown before, and tells whether it did. */
  linksBack(path: ValuePath): boolean {
    const { value, held, slot } = path;
    const isRoot =
      slot === CONTENTS_SLOT && value === held && /^(struct|interface)$/.test(value.kind);
    const identity = identityOf(value) ?? (isRoot && isLong(unboxed(value)) ? value : undefined);
    if (!identity) return false;
    const earlier = this.shown.get(identity);
    const { offset, windows } = this.context.out;
    const first = earlier?.path ?? windows?.shownEarlier(identity, path);
    if (first) this.seeEarlier(earlier?.offset ?? offset, first);
    else this.shown.set(identity, { offset, path });
    return first !== undefined;
  }

  *write(contents: ValuePath, areDetails: boolean, print: () => Task | void): Task {
    const { out, settings } = this.context;
    out.hasPanelContents ||= settings.contents === 'panel';
    out.closesNextFold = areDetails;
    out.enter(contents.parent?.value ?? contents.value, CONTENTS_SLOT);
    this.depth++;
    yield print();
    this.depth--;
    out.leave();
    out.closesNextFold = false;
  }
}

function isLong(value: Value): boolean {
  return (
    isContainer(value) &&
    (value.kind !== 'struct' || value.fields.length > 0) &&
    !libraryType(value.type)?.methods
  );
}
