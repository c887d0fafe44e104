import { Glances } from '../../meaning/glances';
import { hasArrows } from '../../render/graph/graph';
import { isPicture } from '../../render/picture/picture';
import type { RenderContext } from '../../render/printer/context';
import { hasRows } from '../../render/table/rows';
import type { VisualKind } from '../../settings/names';
import { innermost, member } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';

/** At most this many of the values that contain the cursor are tried. */
const MAX_OUTER = 50;

/** A member's container may be one page, but a view is of the whole collection. */
function allOf(path: ValuePath): ValuePath {
  return 'first' in path.value ? innermost({ ...path, value: path.held }) : path;
}

/** Says which parts of a value have a table, a graph or a picture. It evaluates no method, and so never waits. */
export class Offers {
  private readonly glances: Glances;

  constructor(context: RenderContext) {
    const snapshot = { ...context.snapshot, pages: undefined };
    this.glances = new Glances({ ...context, snapshot, meaning: context.meaning.withoutRunning() });
  }

  fits(kind: VisualKind, path: ValuePath): boolean {
    if (kind === 'picture') return isPicture(path);
    return kind === 'table' ? hasRows(this.glances, path) : hasArrows(this.glances, path);
  }

  /**
   * Returns the part that the toolbar's button for a view shows. A graph is of the whole value. The
   * others are of the innermost part around the cursor that suits them. Failing that, a table is of
   * the root's longest list or map field.
   */
  near(kind: VisualKind, cursor: ValuePath): ValuePath | undefined {
    const around: ValuePath[] = [];
    let top = cursor;
    for (; top.parent; top = top.parent) if (around.length < MAX_OUTER) around.push(top);
    const candidates = (kind === 'graph' ? [top] : [...around, top]).map(allOf);
    return (
      candidates.find((path) => this.fits(kind, path)) ??
      (kind === 'table' ? this.longestField(top) : undefined)
    );
  }

  private longestField(root: ValuePath): ValuePath | undefined {
    const struct = this.glances.containerOf(root);
    const lengthOf = (path: ValuePath): number => {
      const value = this.glances.containerOf(path)?.value;
      return value?.kind === 'list' || value?.kind === 'map' ? value.length : 0;
    };
    const fields = struct?.value.type.fields.map((_, slot) => member(struct, slot)) ?? [];
    return fields.filter(lengthOf).sort((a, b) => lengthOf(b) - lengthOf(a))[0];
  }
}
