// Finds where an expression's value lies in the frames of many goroutines. Delve is asked about one frame of
// each stack, and the others are worked out from that wherever their variables lie alike.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { appendTo, getOrMake } from '../../base/collections';
import type { StackFrame } from '../../program/goroutines/stacks';
import { isAddress } from '../../program/memory/memory';
import type { PausedProgram } from '../../program/paused-program';
import { unlessRefused } from '../../session/adapter';
import type { Stop } from '../../session/stop';
import { isSameFrame } from '../../session/user-frames';
import type { Field, GoType } from '../../snapshot/values/types';
import type { FrameOf, Goroutine } from './goroutine';

interface Place {
  address: number;
  type: GoType;
}

const FIELD_PATH = /^[\p{L}_][\p{L}\p{N}_]*(\.[\p{L}_][\p{L}\p{N}_]*)*$/u;
/** Delve may list this many frames more than Spew, such as those of a signal handler. */
const EXTRA_FRAMES = 20;

/** Tells whether an expression is a variable with only fields after it. */
export function isFieldPath(expression: string): boolean {
  return FIELD_PATH.test(expression);
}

/** Finds a frame among those that Delve lists for its goroutine. */
export function listedFrame(
  listed: DebugProtocol.StackFrame[],
  { goroutine, index }: FrameOf,
): DebugProtocol.StackFrame | undefined {
  const { frames } = goroutine.stack;
  const isAlike = (other: { line: number; name: string }): boolean =>
    isSameFrame(other, frames[index]);
  return listed.filter(isAlike)[frames.slice(0, index).filter(isAlike).length];
}

export class FramePlaces {
  /** Some frame was not looked into, as Delve had been asked about `maxAsked` goroutines. */
  isCut = false;
  private readonly listed = new Map<Goroutine, Promise<DebugProtocol.StackFrame[]>>();
  private readonly answers = new Map<string, Promise<Place | undefined>>();

  constructor(
    private readonly program: PausedProgram,
    private readonly stop: Stop,
    private readonly maxAsked: number,
  ) {}

  /** Gives Delve's id for a frame. */
  async frameId({ goroutine, index }: FrameOf): Promise<number | undefined> {
    if (!this.listed.has(goroutine) && this.listed.size >= this.maxAsked)
      return void (this.isCut = true);
    const { frames } = goroutine.stack;
    const all = await getOrMake(this.listed, goroutine, async () => {
      const levels = frames.length + EXTRA_FRAMES;
      const stack = (await this.program.delve.stack(goroutine.record.id, levels)) ?? [];
      this.stop.noteFrames(0, stack);
      return stack;
    });
    return listedFrame(all, { goroutine, index })?.id;
  }

  /** Gives the place of an expression in each of some frames, where it has one. */
  async of(expression: string, frames: FrameOf[]): Promise<(Place | undefined)[]> {
    if (!isFieldPath(expression))
      return Promise.all(frames.map((frame) => this.ask(expression, frame)));
    const [root, ...fields] = expression.split('.');
    const alike = new Map<StackFrame, FrameOf[]>();
    for (const frame of frames) appendTo(alike, frame.goroutine.stack.frames[frame.index], frame);
    const roots = new Map<FrameOf, Place | undefined>();
    for (const some of alike.values())
      (await this.variablePlaces(root, some)).forEach((place, at) => roots.set(some[at], place));
    let places = frames.map((frame) => roots.get(frame));
    // The first name may be a package's.
    if (fields.length > 0 && places.every((place) => !place))
      return Promise.all(frames.map((frame) => this.ask(expression, frame)));
    for (const name of fields) places = await this.select(places, (field) => field.name === name);
    return places;
  }

  /** Steps through pointers, and then to the shallowest field that passes a test, which may be a promoted one. */
  async select(
    places: (Place | undefined)[],
    test: (field: Field) => boolean,
  ): Promise<(Place | undefined)[]> {
    const ways = new Map<GoType, Field[]>();
    let current = await this.targets(places);
    const steps = current.map((place) =>
      place ? getOrMake(ways, place.type, () => wayTo(place.type, test)) : [],
    );
    current = current.map((place, at) => (steps[at].length > 0 ? place : undefined));
    for (let depth = 0; steps.some((way) => way.length > depth); depth++) {
      const holders = await this.targets(
        current.map((place, at) => (steps[at][depth] ? place : undefined)),
      );
      current = current.map((place, at) => {
        const [field, holder] = [steps[at][depth], holders[at]];
        return field
          ? holder && { address: holder.address + field.offset, type: field.type }
          : place;
      });
    }
    return current;
  }

  /** Gives what each pointer points at, also one in an interface. Any other place stays as it is. */
  async targets(places: (Place | undefined)[]): Promise<(Place | undefined)[]> {
    const {
      memory,
      types,
      machine: { wordSize },
    } = this.program;
    const isReference = (place?: Place): boolean =>
      /^(pointer|interface)$/.test(place?.type.kind ?? '');
    await memory.load(
      places.flatMap((place) =>
        place && isReference(place) ? { address: place.address, size: place.type.size } : [],
      ),
    );
    const targetOf = async ({ address, type }: Place): Promise<Place | undefined> => {
      const isBoxed = type.kind === 'interface';
      const first = memory.number(address);
      const pointer = isBoxed && first ? (await types.dynamic(type, first, address)).type : type;
      const target = isBoxed ? memory.number(address + wordSize) : first;
      return pointer.kind === 'pointer' && pointer.elem && isAddress(target)
        ? { address: target, type: pointer.elem }
        : undefined;
    };
    const targets: (Place | undefined)[] = [];
    for (const place of places)
      targets.push(place && isReference(place) ? await unlessRefused(targetOf(place)) : place);
    return targets;
  }

  /** The frames are at the same instruction of equal stacks. */
  private async variablePlaces(
    name: string,
    [first, ...others]: FrameOf[],
  ): Promise<(Place | undefined)[]> {
    const place = await this.ask(name, first);
    if (!place || others.length === 0) return [place];
    const { stack, record } = first.goroutine;
    const frame = stack.frames[first.index];
    // The arguments lie in the caller's frame. A generic function's variables may have other types in another call.
    const bounds = [...new Set(stack.frames.slice(first.index).map(({ offset }) => offset))];
    const offset = place.address - record.sp;
    const isInFrame =
      offset >= (bounds[0] ?? Infinity) && offset < (bounds[2] ?? record.stackEnd - record.sp);
    if (isInFrame && !frame.name.includes('['))
      return [
        place,
        ...others.map(({ goroutine }) => ({ ...place, address: goroutine.record.sp + offset })),
      ];
    if (await this.isStatic(place.address)) return [first, ...others].map(() => place);
    return [place, ...(await Promise.all(others.map((other) => this.ask(name, other))))];
  }

  /** Tells whether an address is that of a package's variable. */
  private async isStatic(address: number): Promise<boolean> {
    const bounds = await unlessRefused(
      Promise.all(['noptrdata', 'end'].map((name) => this.program.moduleField(name))),
    );
    return !!bounds && bounds[0] <= address && address < bounds[1];
  }

  private async ask(expression: string, frame: FrameOf): Promise<Place | undefined> {
    const frameId = await this.frameId(frame);
    if (frameId === undefined) return undefined;
    return getOrMake(this.answers, `${frameId} ${expression}`, () =>
      this.read(expression, frameId),
    );
  }

  private async read(expression: string, frameId: number): Promise<Place | undefined> {
    const delve = this.program.delve.inFrame(frameId);
    const [name, address = 0] = await Promise.all([
      delve.typeOf(expression),
      delve.word(`&(${expression})`),
    ]);
    const type = name && (await unlessRefused(this.program.types.named(name)));
    return type && isAddress(address) ? { address, type } : undefined;
  }
}

/** Gives the fields that some names select one after another, with the embedded ones between them. */
export function fieldsOnPath(type: GoType, names: string[]): Field[] {
  const fields: Field[] = [];
  for (const name of names) {
    const holder = fields.at(-1)?.type ?? type;
    const struct = holder.kind === 'pointer' ? (holder.elem ?? holder) : holder;
    fields.push(...wayTo(struct, (field) => field.name === name));
  }
  return fields;
}

/** Searches a struct and those that it embeds, level by level as Go does. It is empty if no one field is found. */
export function wayTo(struct: GoType, test: (field: Field) => boolean): Field[] {
  const seen = new Set([struct]);
  for (let level = struct.fields.map((field) => [field]); level.length > 0;) {
    const found = level.filter((way) => test(way[way.length - 1]));
    if (found.length > 0) return found.length === 1 ? found[0] : [];
    level = level.flatMap((way) => {
      const { embedded, type } = way[way.length - 1];
      const inner = type.kind === 'pointer' ? (type.elem ?? type) : type;
      if (!embedded || seen.has(inner)) return [];
      seen.add(inner);
      return inner.fields.map((field) => [...way, field]);
    });
  }
  return [];
}
