// Builds a graph breadth first from its root, up to `GraphLimits.boxes` boxes. An arrow to anything
// further ends in a stub. The revealed members are followed beyond that, and each box that the
// user has opened then starts another such search.

import { createHash } from 'node:crypto';
import type { Task } from '../../base/task';
import type { Glances } from '../../meaning/glances';
import { innermost, member } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { heldValues, LOWEST_ADDRESS, unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { isRecursive } from './boxes';
import type { Arrow, Box, Graph, Part } from './boxes';
import { BoxContents } from './contents';
import type { Link } from './contents';
import { joinSharedMemory } from './shared-memory';

/** Each time that the user opens a box, this many boxes may be added, and its member limit is multiplied. */
const [BOXES_PER_OPENING, MEMBERS_FACTOR] = [25, 4];

export interface GraphLimits {
  boxes: number;
  /** The first search also ends when its boxes have this many parts in all. */
  parts?: number;
  /** The most members that a slice or a map shows. A struct shows twice as many. */
  members: number;
  /** Every box may show this many, whether or not it has been opened. */
  leastMembers?: number;
  /** Whether a large struct lists its zero fields, instead of counting them. */
  showsZeros?: boolean;
  /** The user has opened the boxes with these ids, in this order. */
  opened?: readonly string[];
  /** By a box's id, the indexes of the members that are shown and followed whatever the limits. */
  revealed?: ReadonlyMap<string, ReadonlySet<number>>;
}

/** `hasArrows` looks at no more than this many values in all, and this many members of each. */
const [MAX_SEARCHED, MAX_SEARCHED_MEMBERS] = [500, 50];

/** Tells whether a value has a pointer, a slice or a map among its members, near its top. */
export function hasArrows(glances: Glances, root: ValuePath): boolean {
  const queue = [root];
  for (const path of queue) {
    const container = glances.containerOf(path, true);
    const value = container?.value;
    if (path !== root && unboxed(path.value).kind === 'pointer') return true;
    const parts = value ? heldValues(value) : [];
    if (path !== root && parts.length > 0 && /^(slice|map)$/.test(value?.type.kind ?? ''))
      return true;
    const count = Math.min(parts.length, MAX_SEARCHED_MEMBERS, MAX_SEARCHED - queue.length);
    for (let slot = 0; container && slot < count; slot++) queue.push(member(container, slot));
  }
  return false;
}

export class GraphBuilder implements Graph {
  boxes: Box[] = [];
  arrows: Arrow[] = [];
  private readonly contents: BoxContents;
  private readonly byIdentity = new Map<string | Value, Box>();
  private readonly links = new Map<Box, Link[]>();
  private partCount = 0;

  constructor(
    glances: Glances,
    private readonly limits: GraphLimits,
  ) {
    this.contents = new BoxContents(glances);
  }

  *build(root: ValuePath): Task {
    const start = this.contents.subjectOf(innermost(root));
    const { boxes, parts = Infinity, revealed } = this.limits;
    const hasRoom = (): boolean => this.boxes.length < boxes && this.partCount < parts;
    yield this.search([this.add(start, idOf(start) ?? 'root')], hasRoom);
    if (revealed)
      yield this.search(
        [...this.boxes],
        ({ id }, { index = -1 }) => !!revealed.get(id)?.has(index),
      );
    for (const id of this.limits.opened ?? []) {
      const limit = this.boxes.length + BOXES_PER_OPENING;
      yield this.search(
        this.boxes.filter((box) => box.id === id),
        () => this.boxes.length < limit,
      );
    }
    for (const [from, links] of this.links) {
      const stubs = new Map<string, Box>();
      for (const link of links) this.connect(from, link, stubs);
      yield;
    }
    joinSharedMemory(this);
  }

  private add(path: ValuePath, id: string): Box {
    const box: Box = { id, path, shape: 'fields', title: '', parts: [] };
    const openings = this.limits.opened?.filter((each) => each === id).length ?? 0;
    const members = Math.max(
      this.limits.leastMembers ?? 0,
      this.limits.members * (path.value.kind === 'struct' ? 2 : 1) * MEMBERS_FACTOR ** openings,
    );
    const showsZeros = this.limits.showsZeros || openings > 0;
    const showsInternals = openings > 0 || this.boxes.length === 0;
    const revealed = this.limits.revealed?.get(id);
    this.links.set(box, this.contents.fill(box, { members, showsZeros, showsInternals, revealed }));
    this.partCount += box.parts.length;
    this.byIdentity.set(identityOf(path), box);
    this.boxes.push(box);
    return box;
  }

  private *search(queue: Box[], follows: (box: Box, part: Part) => boolean): Task {
    for (const box of queue) {
      for (const link of this.links.get(box) ?? []) {
        if (follows(box, link.part) && !this.byIdentity.has(identityOf(link.target)))
          queue.push(this.add(link.target, targetId(box, link)));
        yield;
      }
    }
  }

  private connect(from: Box, link: Link, stubs: Map<string, Box>): void {
    const { part, kind, target } = link;
    const known = this.byIdentity.get(identityOf(target));
    const arrow = {
      from,
      part,
      kind,
      label: part.name,
      targetId: known?.id ?? targetId(from, link),
    };
    // Each link field of a list or a tree gets its own stub, so that the structure stays recognisable.
    const group = isRecursive(arrow) ? part.name : '';
    let to = known ?? stubs.get(group);
    if (!to) {
      to = {
        id: `more ${group} ${from.id}`,
        path: target,
        shape: 'stub',
        title: '…',
        parts: [],
        opens: from.id,
      };
      stubs.set(group, to);
      this.boxes.push(to);
    }
    this.arrows.push({ ...arrow, to });
  }
}

/** A struct is identified by its address and type, whether it is pointed at or lies within another. */
function identityOf(path: ValuePath): string | Value {
  const { value } = path;
  return (value.type.kind !== 'slice' && idOf(path)) || value;
}

/** A slice is identified by the end of its capacity, which survives reslicing and appending in place. */
function idOf({ value, address = 0 }: ValuePath): string | undefined {
  const { type } = value;
  if (value.kind === 'map') return value.address ? `map ${value.address}` : undefined;
  if (value.kind !== 'list' || type.kind !== 'slice')
    return address >= LOWEST_ADDRESS
      ? `${type.name} ${type.descriptor ?? ''} ${address}`
      : undefined;
  const size = type.elem?.size ?? 0;
  return value.address && size > 0
    ? `[]${type.elem?.name} ${value.address + value.capacity * size}`
    : undefined;
}

/** A value with no address is identified by its path, which is hashed to keep the id short. */
function targetId(from: Box, { target, part }: Link): string {
  return (
    idOf(target) ??
    createHash('sha1').update(`${from.id} ${part.name} ${part.path?.slot}`).digest('base64')
  );
}
