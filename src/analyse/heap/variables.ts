// Names the roots: the package variables by the executable's symbols, and the slots of frames by what Delve lists.

import { appendTo } from '../../base/collections';
import { typeNameOf as typeNameInRow } from '../../capture/delve/computed';
import { declaredName, isDeclared } from '../../capture/delve/rows/steps';
import { escapePath } from '../../go/symbols';
import { isIdentifier } from '../../go/type-syntax';
import { Certainty, WORD } from '../../program/heap/graph';
import type { ScannedGoroutine } from '../../program/heap/roots';
import type { Heap } from '../../program/heap/scan';
import type { PausedProgram } from '../../program/paused-program';
import { addressOf, typeNameOf } from '../../program/symbols/places';
import { loadedVariables } from '../../program/symbols/variables';
import { globalExpression } from '../../program/types/delve-names';
import { unlessRefused } from '../../session/adapter';
import type { Stop } from '../../session/stop';
import { isOwnFrame, isPlumbing, shortName } from '../goroutines/goroutine';
import type { FrameOf, Goroutine } from '../goroutines/goroutine';
import { FramePlaces } from '../goroutines/places';
import { UNKNOWN } from './places';
import type { Place, Shape } from './places';

/** Delve is asked about this many variables of packages, and this many different frames. */
const [MAX_VARIABLES, MAX_FRAMES] = [4000, 200];
/** A variable may point at data that the linker has laid out, of about this size at most. */
const STATIC_BYTES = 1024;

export interface Root extends Place {
  /** This is a variable's name, or a few words about a root that has none. */
  name: string;
  /** This reads the variable. */
  expression?: string;
  frame?: FrameOf;
  /** The root's edges count up to this. */
  certainty: Certainty;
}

export interface NamedRoots {
  /** The user's come first. */
  variables: Root[];
  /** These cover all areas, and are followed once the variables have been. */
  others: Root[];
  caveats: string[];
}

export async function nameRoots(
  program: PausedProgram,
  heap: Heap,
  stop: Stop,
  executable: string | undefined,
  isOwn: (path: string) => boolean,
): Promise<NamedRoots> {
  const { graph } = heap;
  await program.types.indexByName();
  const globals = await packageVariables(program, heap, executable, isOwn);
  const frames = await frameVariables(program, heap, stop);
  const areas = graph.areas.flatMap(({ kind, size }, at): Root[] =>
    kind === 'stack'
      ? []
      : [
          {
            node: graph.spans.objectCount + at,
            from: 0,
            to: size,
            shape: UNKNOWN,
            name: kind,
            certainty: Certainty.Sure,
          },
        ],
  );
  const all = [...(globals ?? []), ...frames.variables];
  const rank = ({ frame, isOwn = false }: Root & { isOwn?: boolean }): number =>
    frame ? (isOwnFrame(frame.goroutine.stack.frames[frame.index]) ? 1 : 3) : isOwn ? 0 : 2;
  return {
    variables: all.filter(({ shape }) => shape !== UNKNOWN).sort((a, b) => rank(a) - rank(b)),
    others: [...frames.rests, ...all.filter(({ shape }) => shape === UNKNOWN), ...areas],
    caveats: [
      ...(globals
        ? []
        : [
            "Package variables have no names here, as the executable's symbols cannot be read on this machine.",
          ]),
      ...(frames.isCut ? [`The variables of only ${MAX_FRAMES} different frames have names.`] : []),
    ],
  };
}

async function packageVariables(
  program: PausedProgram,
  { graph }: Heap,
  executable: string | undefined,
  isOwn: (path: string) => boolean,
): Promise<Root[] | undefined> {
  const listed = await program.fact('package variables', () =>
    loadedVariables(program, executable),
  );
  const symbols = listed?.toSorted((a, b) => a.address - b.address);
  if (!symbols) return undefined;
  const leadsToHeap = (node: number, from: number, to: number, hops: number): boolean => {
    for (
      let edge = graph.edgeFrom(node, from);
      edge < graph.firstEdges[node + 1] && graph.offsets[edge] < to;
      edge++
    ) {
      const [target, start] = [graph.targets[edge], graph.interiors[edge]];
      if (
        !graph.areaOf(target) ||
        (hops > 0 && leadsToHeap(target, start, start + STATIC_BYTES, hops - 1))
      )
        return true;
    }
    return false;
  };
  const segments = graph.areas.flatMap((area, at) =>
    area.kind === 'package data' ? [{ ...area, node: graph.spans.objectCount + at }] : [],
  );
  const wanted = symbols.flatMap((symbol, at) => {
    const segment = segments.find(
      ({ start, size }) => symbol.address >= start && symbol.address < start + size,
    );
    if (!segment || !isIdentifier(symbol.name)) return [];
    const [{ node, start }, end] = [segment, symbols[at + 1]?.address ?? Infinity];
    const place = { node, from: symbol.address - start, to: Math.min(end - start, segment.size) };
    return leadsToHeap(node, place.from, place.to, isOwn(symbol.path) ? 2 : 1)
      ? [{ symbol, place }]
      : [];
  });
  const roots = wanted
    .slice(0, MAX_VARIABLES)
    .map(async ({ symbol, place }): Promise<Root & { isOwn: boolean }> => {
      const expression = globalExpression(symbol);
      const root = {
        ...place,
        shape: UNKNOWN,
        name: shortName(`${escapePath(symbol.path)}.${symbol.name}`),
        certainty: Certainty.Sure,
        isOwn: isOwn(symbol.path),
      };
      // The runtime's own types lead nowhere that a program's author would know.
      if (symbol.path === 'runtime') return { ...root, name: 'the runtime' };
      const [address, typeName] = await Promise.all([
        addressOf(program, expression),
        typeNameOf(program, expression),
      ]);
      // The file may be of another build, and Delve may have found a namesake.
      if (address !== symbol.address) return { ...root, name: 'package data' };
      const type = typeName ? await unlessRefused(program.types.named(typeName)) : undefined;
      return type
        ? { ...root, to: place.from + type.size, shape: { form: 'value', type }, expression }
        : root;
    });
  return Promise.all(roots);
}

interface Slot {
  name: string;
  isShadowed: boolean;
  /** The variable is this many bytes from the frame's stack pointer. */
  offset: number;
  shape: Shape;
}

interface Frame extends FrameOf {
  node: number;
  from: number;
  to: number;
}

async function frameVariables(
  program: PausedProgram,
  heap: Heap,
  stop: Stop,
): Promise<{ variables: Root[]; rests: Root[]; isCut: boolean }> {
  const alike = new Map<string, Frame[]>();
  for (const goroutine of heap.goroutines)
    for (const frame of framesOf(goroutine, heap)) {
      const { pc, name } = goroutine.stack.frames[frame.index];
      appendTo(alike, `${pc} ${name}`, frame);
    }
  const codeOf = ([{ goroutine, index }]: Frame[]): Goroutine['stack']['frames'][0] =>
    goroutine.stack.frames[index];
  const groups = [...alike.values()].sort(
    (a, b) => Number(isOwnFrame(codeOf(b))) - Number(isOwnFrame(codeOf(a))) || b.length - a.length,
  );
  const places = new FramePlaces(program, stop, MAX_FRAMES);
  const [variables, rests]: Root[][] = [[], []];
  let asked = 0;
  for (const group of groups) {
    const isWanted = !isPlumbing(codeOf(group)) && asked++ < MAX_FRAMES;
    const { slots = [], isComplete = false } =
      (isWanted && (await unlessRefused(slotsOf(program, heap, places, group[0])))) || {};
    for (const { node, from, to, ...frame } of group) {
      for (const { name, isShadowed, offset, shape } of slots) {
        const place = {
          node,
          from: from + offset,
          to: from + offset + (shape.form === 'value' ? shape.type.size : WORD),
          shape,
        };
        variables.push({
          ...place,
          name,
          expression: isShadowed ? undefined : name,
          frame,
          certainty: Certainty.Maybe,
        });
      }
      // Beside its variables, a frame with no map has only temporary values, which are mostly left from earlier lines.
      const certainty = isComplete ? Certainty.Sure : Certainty.Maybe;
      rests.push({
        node,
        from,
        to,
        shape: UNKNOWN,
        name: isPlumbing(codeOf(group)) ? 'the runtime' : 'a temporary value',
        frame,
        certainty,
      });
    }
  }
  return { variables, rests, isCut: asked > MAX_FRAMES };
}

/** Lists the frames of a goroutine that may have pointers. The arguments of a call lie in the frame of its caller. */
function framesOf({ record, stack, node }: ScannedGoroutine, { graph }: Heap): Frame[] {
  const goroutine: Goroutine = { record, stack, isSystem: false };
  const { frames } = stack;
  return frames.flatMap(({ offset: from = 0 }, index) => {
    const [to = graph.sizeOf(node), end = graph.sizeOf(node)] = new Set(
      frames
        .slice(index + 1, index + 12)
        .flatMap(({ offset = 0 }) => (offset > from ? [offset] : [])),
    );
    for (
      let edge = graph.edgeFrom(node, from);
      edge < graph.firstEdges[node + 1] && graph.offsets[edge] < end;
      edge++
    )
      if (graph.certainties[edge] !== Certainty.Stale)
        return [{ goroutine, index, node, from, to }];
    return [];
  });
}

async function slotsOf(
  program: PausedProgram,
  { graph }: Heap,
  places: FramePlaces,
  frame: Frame,
): Promise<{ slots: Slot[]; isComplete: boolean } | undefined> {
  const id = await places.frameId(frame);
  if (id === undefined) return undefined;
  const delve = program.delve.inFrame(id);
  const scope = await delve.locals();
  const rows = (await delve.children(scope)).filter(isDeclared);
  const { node, from } = frame;
  const [names, start] = [rows.map(declaredName), graph.startOf(node)];
  const found = rows.map(async (row, at): Promise<Slot | undefined> => {
    const [name, isShadowed] = [names[at], names[at] !== row.name];
    // Only the innermost and the outermost of several namesakes have an address that can be asked for.
    const isFirst = names.indexOf(name) === at;
    const asking = !isShadowed
      ? delve.word(`&${name}`)
      : isFirst
        ? delve.childAddress(scope.variablesReference, name)
        : undefined;
    const [address, type] = await Promise.all([
      asking,
      unlessRefused(program.types.named(typeNameInRow(row))),
    ]);
    if (typeof address !== 'number' || !type) return undefined;
    if (address >= start && address < start + graph.sizeOf(node))
      return { name, isShadowed, offset: address - start - from, shape: { form: 'value', type } };
    const pointers: number[] = [];
    for (
      let edge = graph.edgeFrom(node, from);
      edge < graph.firstEdges[node + 1] && graph.offsets[edge] < frame.to;
      edge++
    )
      if (graph.addressOf(edge) === address) pointers.push(edge);
    const [edge] = pointers.sort((a, b) => graph.certainties[a] - graph.certainties[b]);
    return edge === undefined
      ? undefined
      : { name, isShadowed, offset: graph.offsets[edge] - from, shape: { form: 'moved', type } };
  });
  const slots = (await Promise.all(found)).filter((slot) => !!slot);
  return { slots, isComplete: slots.length === rows.length && !scope.name.includes('optimized') };
}
