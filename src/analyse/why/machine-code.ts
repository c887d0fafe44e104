// A line does not say how much of its statement has run, and a `range` loop keeps its place in slots that have
// no name. The instructions of a function that was built without optimisation say both.

import { appendTo } from '../../base/collections';
import { decodedFunction } from '../../program/functions/lookup';
import type { PausedProgram } from '../../program/paused-program';
import { endsFlow, isGoto, isHarmless, isJump, isNoOperation, slotUsesIn } from './instructions';
import type { SlotUse } from './instructions';

/** A longer function is not disassembled, as Delve does nothing else meanwhile. */
const MAX_CODE_BYTES = 200_000;
const INSTRUCTIONS_PER_REQUEST = 500;
/** An instruction of this kind has a fixed size, and a jump counts in those. */
const RELATIVE_TARGET = /(-?\d+)\(PC\)$/;

interface Instruction {
  address: number;
  text: string;
  line: number;
}

/** The first and the last line of some code. */
export type Lines = readonly [number, number];

type InstructionTest = (text: string) => boolean;

/** How the code of a loop's first line uses the frame, in the order of its instructions. */
export interface LoopSlots {
  /** These come once, before the first turn. */
  setUp: SlotUse[];
  /** These come only after a turn. */
  updating: SlotUse[];
  /** These come before each turn. */
  beginning: SlotUse[];
  /** The test for another turn compares these slots. */
  tested: number[];
}

export function isWithin(line: number, [first, last]: Lines): boolean {
  return first <= line && line <= last;
}

export class MachineCode {
  private readonly indexes: Map<number, number>;
  private readonly predecessors = new Map<number, number[]>();

  constructor(private readonly code: Instruction[]) {
    this.indexes = new Map(code.map(({ address }, at) => [address, at]));
    // Padding follows a jump, and nothing leads to it.
    const reached = new Set([0]);
    for (const at of reached)
      for (const next of this.successorsOf(at)) {
        reached.add(next);
        appendTo(this.predecessors, next, at);
      }
  }

  /** Gives nothing if the function cannot be disassembled. */
  static at(program: PausedProgram, pc: number): Promise<MachineCode | undefined> {
    return decodedFunction(program, pc, (table, { record, entry }) => ({
      entry,
      size: table.sizeOf(record),
    })).then((found) =>
      found && found.size <= MAX_CODE_BYTES
        ? program.fact(`code ${found.entry}`, () => disassemble(program, found.entry, found.size))
        : undefined,
    );
  }

  /**
   * Gives the lines from which the program may have come to `pc`, if all instructions since then are of `lines`
   * and pass a test. The function's entry counts as line 0.
   */
  arrivals(pc: number, lines: Lines[], passes: InstructionTest): number[] | undefined {
    const start = this.indexes.get(pc);
    // Only the runtime leads to the code that follows a recovered panic.
    if (start === undefined || (start > 0 && !this.predecessors.has(start))) return undefined;
    const [walked, found] = [new Set([start]), new Set<number>()];
    for (const at of walked) {
      if (at === 0) found.add(0);
      for (const before of at === 0 ? [] : (this.predecessors.get(at) ?? [])) {
        if (!this.isOn(before, lines)) found.add(this.code[before].line);
        else if (passes(this.code[before].text)) walked.add(before);
        else return undefined;
      }
    }
    return [...found];
  }

  /** Tells whether all instructions of some lines that lie before `pc` pass a test. */
  passesBefore(pc: number, lines: Lines, passes: InstructionTest): boolean {
    return this.code.every(
      ({ address, line, text }) => address >= pc || !isWithin(line, lines) || passes(text),
    );
  }

  /** Tells whether the program would do the same from `pc` as from the first instruction of some lines. */
  isAtStart(pc: number, lines: Lines[]): boolean {
    const first = this.code.findIndex((_, at) => this.isOn(at, lines));
    return first >= 0 && this.isAsGoodAs(first, pc);
  }

  /** Tells whether the program would do the same from `pc` as from the end of a loop's body. */
  isAtTurnsEnd(pc: number, header: Lines, whole: Lines): boolean {
    const goesOn = (at: number): boolean =>
      this.flowFrom([at], header).some((to) => !this.isOn(to, [header]) && this.isOn(to, [whole]));
    return this.waysInto(header, whole, true).some((at) => this.isAsGoodAs(at, pc) && goesOn(at));
  }

  get firstLine(): number {
    return this.code[0].line;
  }

  instructionsOn(lines: Lines): Instruction[] {
    return this.code.filter(({ line }) => isWithin(line, lines));
  }

  /** Tells whether no jump leads to `pc`. */
  isOnlyReachedInOrder(pc: number): boolean {
    const at = this.indexes.get(pc) ?? 0;
    return this.predecessors.get(at)?.join() === `${at - 1}`;
  }

  /** Gives the address of the instruction that ends at `pc`. */
  before(pc: number): number | undefined {
    return this.code.findLast(({ address }) => address < pc)?.address;
  }

  /** Lists the lines of the instructions that change something, from `pc` up to the next jump. */
  linesStraightAhead(pc: number): number[] {
    const rest = this.code.slice(this.indexes.get(pc));
    const end = rest.findIndex(({ text }) => isJump(text) || endsFlow(text));
    return rest.slice(0, end).flatMap(({ line, text }) => (isHarmless(text) ? [] : [line]));
  }

  /** Lists the instructions of some lines that follow `pc`, and the first of other lines that those lead to. */
  ahead(pc: number, lines: Lines): Instruction[] {
    return this.flowFrom([this.indexes.get(pc) ?? 0], lines).map((at) => this.code[at]);
  }

  /** Gives the first instruction of another line, if a jump leads there from `pc` and nothing is done on the way. */
  landing(pc: number): Instruction | undefined {
    const start = this.indexes.get(pc);
    if (start === undefined) return undefined;
    const way = this.idleFrom(start).map((at) => this.code[at]);
    return way.find(({ line }) => line !== way[0].line);
  }

  /** `header` must have no code but that of one loop, which has all of `whole`. */
  loopSlots(header: Lines, whole: Lines): LoopSlots {
    const { code } = this;
    const own = [...code.keys()].filter((at) => this.isOn(at, [header]));
    const [first, later] = [false, true].map((isFromBody) =>
      this.flowFrom(this.waysInto(header, whole, isFromBody), header),
    );
    const usesIn = (some: number[]): SlotUse[] => some.flatMap((at) => slotUsesIn(code[at].text));
    const usesWhere = (isFirst: boolean, isLater: boolean): SlotUse[] =>
      usesIn(own.filter((at) => first.includes(at) === isFirst && later.includes(at) === isLater));
    const test: number[] = [];
    const isBranch = ({ text }: Instruction): boolean => isJump(text) && !isGoto(text);
    const branch = later.find((at) => own.includes(at) && isBranch(code[at])) ?? 0;
    for (let at = branch - 1; own.includes(at) && !isJump(code[at].text); at--) test.push(at);
    return {
      setUp: usesWhere(true, false),
      updating: usesWhere(false, true),
      beginning: usesWhere(true, true),
      tested: [...new Set(usesIn(test).map(({ slot }) => slot))],
    };
  }

  /** Lists the instructions of a loop's first lines that its body leads to, or else those that other code does. */
  private waysInto(header: Lines, whole: Lines, isFromBody: boolean): number[] {
    const isWay = (from: number): boolean =>
      !this.isOn(from, [header]) && this.isOn(from, [whole]) === isFromBody;
    return [...this.code.keys()].filter(
      (at) => this.isOn(at, [header]) && this.predecessors.get(at)?.some(isWay),
    );
  }

  private isAsGoodAs(at: number, pc: number): boolean {
    const start = this.indexes.get(pc);
    return start !== undefined && this.idleFrom(at).at(-1) === this.idleFrom(start).at(-1);
  }

  /** Follows plain jumps, up to the first instruction that does something. */
  private idleFrom(start: number): number[] {
    const walked = new Set([start]);
    for (const at of walked) {
      const { text } = this.code[at];
      if (isGoto(text) || isNoOperation(text)) walked.add(this.successorsOf(at)[0] ?? at);
    }
    return [...walked];
  }

  private isOn(at: number, lines: Lines[]): boolean {
    return lines.some((each) => isWithin(this.code[at].line, each));
  }

  private flowFrom(starts: number[], lines: Lines): number[] {
    const walked = new Set(starts);
    for (const at of walked)
      if (this.isOn(at, [lines])) for (const next of this.successorsOf(at)) walked.add(next);
    return [...walked];
  }

  private successorsOf(at: number): number[] {
    const { text } = this.code[at];
    const goesOn = !endsFlow(text) && at + 1 < this.code.length;
    const target = isJump(text) ? this.targetOf(at) : undefined;
    return [...(goesOn ? [at + 1] : []), ...(target === undefined ? [] : [target])];
  }

  private targetOf(at: number): number | undefined {
    const { text } = this.code[at];
    const relative = RELATIVE_TARGET.exec(text)?.[1];
    const target = relative
      ? at + Number(relative)
      : this.indexes.get(Number(/0x[\da-f]+$/.exec(text)?.[0]));
    return target !== undefined && target in this.code ? target : undefined;
  }
}

async function disassemble(
  program: PausedProgram,
  entry: number,
  size: number,
): Promise<MachineCode | undefined> {
  const code: Instruction[] = [];
  for (let [address, line] = [entry, 0]; address < entry + size;) {
    const listed = await program.delve.disassemble(address, INSTRUCTIONS_PER_REQUEST);
    const [from, known] = [address, code.length];
    for (const each of listed ?? []) {
      const start = Number(each.address);
      if (start < from || start >= entry + size || !each.instructionBytes) continue;
      // Delve names a line only where it changes.
      line = each.line ?? line;
      code.push({ address: start, text: each.instruction, line });
      address = start + each.instructionBytes.length / 2;
    }
    if (code.length === known) return undefined;
  }
  return new MachineCode(code);
}
