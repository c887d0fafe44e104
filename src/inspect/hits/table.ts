// A timeline as a table. The hits are made into one list of structs, which is then shown like any other.

import { ChangedParts } from '../../render/changed-parts';
import { withDefaults } from '../../settings/definitions';
import type { Choices } from '../../settings/definitions';
import { member, rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Snapshot } from '../../snapshot/snapshot';
import {
  ANY_TYPE,
  assembledInteger,
  assembledList,
  assembledText,
  plainField,
  structWithFields,
} from '../../snapshot/values/assembled';
import { missing, unreadable } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { factsOfAll } from '../joining';
import { KeptInspection } from '../kept-inspection';
import { VisualSubject } from '../visuals/subject';
import { clockTime } from './timeline';
import type { ComparedHit, Timeline } from './timeline';

/** These columns come after the values, and are in brackets so that no expression has the same name. */
const MARK_COLUMNS = ['<time>', '<goroutine>', '<hit>'];
const ABSENT = missing(ANY_TYPE, unreadable('it was not read at this hit'));

export class HitsSubject extends VisualSubject {
  private hits: ComparedHit[] = [];
  private expressions: string[] = [];

  static async of(timeline: Timeline, choices: Choices): Promise<HitsSubject> {
    const hits = await timeline.compared(withDefaults(choices));
    const values = hits.map(({ snapshot }) => valuesOf(snapshot));
    const expressions = [...new Set(values.flatMap((each) => [...each.keys()]))];
    const rows = hits.map(({ inspection: { hit } }, index): Value[] => [
      ...expressions.map((expression) => values[index].get(expression) ?? ABSENT),
      assembledText(clockTime(hit?.time ?? 0)),
      assembledInteger(hit?.goroutine ?? 0),
      assembledInteger(hit?.number ?? 0),
    ]);
    const fields = [...expressions, ...MARK_COLUMNS].map((name, slot) =>
      plainField(name, rows[0][slot].type),
    );
    const row = structWithFields(fields, []);
    const snapshots = hits.map(({ snapshot }) => snapshot);
    const table: Snapshot = {
      ...factsOfAll(snapshots),
      expression: 'hits',
      site: snapshots[0].site,
      root: assembledList(
        row.type,
        rows.map((own) => ({ ...row, fields: own })),
      ),
    };
    const kept = hits.flatMap(({ inspection }) => inspection.values);
    const { evaluation } = hits[hits.length - 1].inspection;
    const context = await new KeptInspection(table, kept, { evaluation }).contextFor(choices);
    return Object.assign(new HitsSubject(context, rootPath(context.snapshot.root)), {
      hits,
      expressions,
    });
  }

  hitAt(row: number): KeptInspection | undefined {
    return this.hits[row]?.inspection;
  }

  override numberOf(row: number): number {
    return this.hitAt(row)?.hit?.number ?? row;
  }

  /** A cell is marked if it differs from that of the hit before. */
  override changedCells(): ChangedParts {
    const parts = new ChangedParts();
    for (const [index, { snapshot, changes = [] }] of this.hits.entries()) {
      const row = member(this.path, index);
      for (const { kind, after } of changes) {
        if (kind === 'unknown') continue;
        const top = outermost(after, snapshot.several ? 1 : 0);
        const slot = this.expressions.indexOf(top.field?.name ?? snapshot.expression);
        parts.add(after, kind !== 'removed');
        if (slot >= 0) parts.add(member(row, slot), top === after && kind !== 'removed');
      }
    }
    return parts;
  }
}

function valuesOf({ root, several, expression }: Snapshot): Map<string, Value> {
  return several && root.kind === 'struct'
    ? new Map(root.fields.map((value, slot) => [root.type.fields[slot].name, value]))
    : new Map([[expression, root]]);
}

/** Returns the ancestor of a path that lies `level` levels below its root. */
function outermost(path: ValuePath, level: 0 | 1): ValuePath {
  while (path.parent && (level === 0 || path.parent.parent)) path = path.parent;
  return path;
}
