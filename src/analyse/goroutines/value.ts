// Makes the value that describes all goroutines.

import { getOrMake } from '../../base/collections';
import { Pacer } from '../../base/pacer';
import type { Stack } from '../../program/goroutines/stacks';
import {
  assembledBool,
  assembledList,
  assembledText,
  INT64_TYPE,
  pointerType,
} from '../../snapshot/values/assembled';
import {
  DEADLOCK,
  FRAME,
  GOROUTINE,
  GOROUTINE_POINTER,
  GOROUTINES,
  GROUP,
  GROUPS,
  RUNTIME_GROUPS,
  TITLE,
  WAITER,
} from '../../snapshot/values/goroutines';
import { boxedAsAny, ownValue } from '../../snapshot/values/own-types';
import type { OwnFields } from '../../snapshot/values/own-types';
import type { GoType } from '../../snapshot/values/types';
import { unreadable } from '../../snapshot/values/values';
import type { Cell, Gap, SourceLine, StructValue, Value } from '../../snapshot/values/values';
import type { Deadlock } from './deadlocks';
import { isOwnFrame, lineText, listedFrames, mainFrameOf, shortName } from './goroutine';
import type { Blockers, Goroutine } from './goroutine';
import type { Group } from './groups';
import type { FrameSources } from './sources';
import { libraryCall, waitText } from './wait-texts';

interface Findings {
  groups: Group[];
  deadlocks: Deadlock[];
  /** Others wait for the locks of these goroutines. Each has the numbers of those that surely and that probably do. */
  holders: Map<Goroutine, { sure: number; likely: number }>;
  /** These are by the address of a goroutine's labels. */
  labels: Map<number, Value>;
  /** Only a goroutine that is shown by itself has its arguments read. */
  args: Map<Goroutine, Value>;
}

const LEAKED = 'leaked: nothing that can run reaches it';

/** A goroutine that waits for another is explained by that. */
function verdictOf({ blockers, isLeaked }: Goroutine): string {
  const isUnexplained = isLeaked && !blockers?.goroutines.length;
  return [blockers?.verdict, isUnexplained && LEAKED].filter(Boolean).join('; ');
}

export class GoroutinesValue {
  /** This counts the values that have been made. */
  size = 0;
  private readonly cells = new Map<Goroutine, Cell>();
  private readonly mainFrames = new Map<Stack, number>();
  private readonly shared = new Map<unknown, Value>();
  private readonly lists = new Map<Blockers, { goroutines: Value[]; evidence: Value[] }>();

  constructor(
    private readonly findings: Findings,
    private readonly sources: FrameSources,
  ) {}

  async root(): Promise<Value> {
    const { groups, deadlocks, holders } = this.findings;
    const locked = new Set(deadlocks.flatMap(({ goroutines }) => goroutines));
    const pacer = new Pacer();
    const values = new Map<Group, Value>();
    for (const group of groups) {
      const via = libraryCall(group.members[0], this.sources);
      for (const member of group.members) {
        this.cellOf(member).value = this.goroutine(
          member,
          via,
          locked.has(member) || holders.has(member),
        );
        if (pacer.due()) await pacer.rest();
      }
      values.set(group, this.group(group, via));
    }
    const mapOf = (isSystem: boolean): Value => {
      const some = groups.filter(({ members }) => members[0].isSystem === isSystem);
      const keys = some.map(({ title }) => ({ ...assembledText(title), type: TITLE }));
      return {
        kind: 'map',
        type: isSystem ? RUNTIME_GROUPS : GROUPS,
        length: some.length,
        keys,
        values: some.map((group) => values.get(group) as Value),
      };
    };
    return this.struct(GOROUTINES, {
      Count: this.number(
        groups.reduce((sum, { members }) => sum + (members[0].isSystem ? 0 : members.length), 0),
      ),
      Deadlocks: deadlocks.map(({ isProven, goroutines }) =>
        this.struct(DEADLOCK, {
          IsProven: assembledBool(isProven),
          Goroutines: this.pointers(goroutines),
          Cycle: this.cycle(goroutines),
        }),
      ),
      Holders: this.pointers([...holders.keys()].filter((each) => !locked.has(each))),
      Groups: mapOf(false),
      Runtime: mapOf(true),
    });
  }

  private cycle(goroutines: Goroutine[]): Value {
    const type = pointerType(WAITER);
    const cells = new Map(
      goroutines.map((each): [Goroutine, Cell] => [each, { isNew: true, value: this.number(0) }]),
    );
    const pointers = (some: Goroutine[]): Value => {
      const all = some.flatMap((each): Value[] => {
        const target = cells.get(each);
        return target ? [{ kind: 'pointer', type, target }] : [];
      });
      return boxedAsAny(all.length === 1 ? all[0] : assembledList(type, all));
    };
    for (const [goroutine, cell] of cells)
      cell.value = this.struct(WAITER, {
        ID: this.number(goroutine.record.id),
        At: this.line(goroutine.stack.frames[this.mainFrame(goroutine.stack)]),
        Wait: this.text(waitText(goroutine, false)),
        WaitsFor: pointers(goroutine.blockers?.goroutines ?? []),
      });
    return pointers(goroutines.slice(0, 1));
  }

  private group({ members }: Group, via: string | undefined): Value {
    const [first] = members;
    const { stack, creator, record } = first;
    const waits = new Set(members.map((each) => waitText(each, false)));
    const verdicts = new Set(members.map(verdictOf));
    const leaked = members.filter((each) => verdictOf(each).endsWith(LEAKED)).length;
    const mixed =
      leaked > 0
        ? `${leaked.toLocaleString('en')} of them ${LEAKED}`
        : 'not all for the same goroutines';
    return this.struct(GROUP, {
      Count: this.number(members.length),
      State: this.text(record.state),
      Wait: this.text(waitText(first, waits.size > 1) + (via ? ` via ${via}` : '')),
      Holder: this.text(verdicts.size > 1 ? mixed : [...verdicts][0]),
      At: this.line(stack.frames[mainFrameOf(stack)]),
      StartedBy: creator
        ? {
            ...assembledText(shortName(creator.name)),
            source: { file: creator.file, line: creator.line },
          }
        : this.text(''),
      Stack: this.stack(stack),
      Goroutines: this.pointers(members),
    });
  }

  private goroutine(goroutine: Goroutine, via: string | undefined, isByItself: boolean): Value {
    const { record, stack, blockers } = goroutine;
    const { labels, args, holders } = this.findings;
    const frame = stack.frames[this.mainFrame(stack)];
    const lists =
      blockers &&
      getOrMake(this.lists, blockers, () => ({
        goroutines: this.pointers(blockers.goroutines),
        evidence: blockers.evidence.map((each) => this.text(each)),
      }));
    const held = args.get(goroutine);
    return this.struct(GOROUTINE, {
      ID: this.number(record.id),
      Function: frame
        ? this.once(`function ${frame.name}`, () => assembledText(shortName(frame.name)))
        : this.text(''),
      At: this.line(frame),
      Wait: this.text(waitText(goroutine, false) + (via ? ` via ${via}` : '')),
      Holder: this.text(verdictOf(goroutine)),
      WaitsFor: lists?.goroutines,
      Blocks: this.number(holders.get(goroutine)?.sure ?? 0),
      MayBlock: this.number(holders.get(goroutine)?.likely ?? 0),
      Parent: this.number(record.parentId ?? 0),
      Labels: labels.get(record.labels),
      Evidence: lists?.evidence,
      Arguments: held && boxedAsAny(held),
      Stack: isByItself ? this.stack(stack) : undefined,
    });
  }

  private mainFrame(stack: Stack): number {
    return getOrMake(this.mainFrames, stack, () => mainFrameOf(stack));
  }

  private stack(stack: Stack): Value {
    return this.once(stack, () => {
      const frames = listedFrames(stack).map((frame) =>
        this.struct(FRAME, {
          Function: this.text(frame.name),
          At: this.line(frame),
          IsOwn: assembledBool(isOwnFrame(frame)),
        }),
      );
      const type = GROUP.fields.find(({ name }) => name === 'Stack')?.type as GoType;
      return this.list(
        type,
        frames,
        stack.cut ? unreadable(`the outer frames are missing, as ${stack.cut}`) : undefined,
      );
    });
  }

  private cellOf(goroutine: Goroutine): Cell {
    return getOrMake(this.cells, goroutine, () => ({
      address: goroutine.record.address,
      value: this.number(0),
    }));
  }

  private pointers(goroutines: Goroutine[]): Value[] {
    return goroutines.map((each) => ({
      kind: 'pointer',
      type: GOROUTINE_POINTER,
      target: this.cellOf(each),
    }));
  }

  private struct(type: GoType, given: OwnFields): StructValue {
    this.size += type.fields.length;
    return ownValue(type, given, this.shared);
  }

  private list(type: GoType, items: Value[], gap?: Gap): Value {
    return { kind: 'list', type, length: items.length, capacity: 0, items, gap };
  }

  private number(value: number): Value {
    return { kind: 'int', type: INT64_TYPE, value };
  }

  private text(text: string): Value {
    return this.once(`text ${text}`, () => assembledText(text));
  }

  private line(at: SourceLine | undefined): Value {
    if (!at?.file) return this.text('');
    return this.once(at, () => ({
      ...assembledText(lineText(at)),
      source: { file: at.file, line: at.line },
    }));
  }

  private once(key: unknown, make: () => Value): Value {
    return getOrMake(this.shared, key, make);
  }
}
