// A line does not say how much of its statement has run, and a `range` loop keeps its place in slots that have
// no name. The instructions of a function that was built without optimisation say both.

import { appendTo } from '../../base/collections';
import { decodedFunction } from '../../program/functions/lookup';
import type { PausedProgram } from '../../program/paused-program';

/** A longer function is not disassembled, as Delve does nothing else meanwhile. */
const MAX_CODE_BYTES = 200_000;
const INSTRUCTIONS_PER_REQUEST = 500;
const ENDS_FLOW = /^(JMP|RET|UD2|UNDEF)\b/;
const JUMP = /^(J\w+|B(EQ|NE|L[TEOS]|G[TE]|H[IS]|C[CS]|MI|PL|V[CS])|[CT]BN?Z\w*)\s/;
const PANICS = /^CALL runtime\.(gopanic|goPanic|panic|throw)/;
const ONLY_READS = /^(CMP|CMN|TEST|TST|NOO?P|UCOMIS|FCMP|BT[LQ]|HINT)/;
const STACK_SLOT = /(?:^|[\s,])(0x[\da-f]+|\d*)\(R?SP\)/g;
/** An instruction of this kind has a fixed size, and a jump counts in those. */
const RELATIVE_TARGET = /(-?\d+)\(PC\)$/;

interface Instruction {
  address: number;
  text: string;
  line: number;
}

/** The first and the last line of some code. */
export type Lines = readonly [number, number];

/** Where a loop keeps what it needs from turn to turn, as offsets from the stack pointer. */
interface LoopSlots {
  /** These are used once, before the first turn. */
  setUp: number[];
  /** The test for another turn uses these. */
  tested: number[];
  /** These are used after each turn. */
  updated: number[];
  /** These are used by the loop's own code in any turn. */
  live: number[];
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
   * Gives the lines from which the program may have come to `pc`, if all instructions since then are of `lines` and
   * have changed nothing. With `isPure`, the source says that none of those lines' instructions does.
   */
  arrivals(pc: number, lines: Lines[], isPure: boolean): number[] | undefined {
    const start = this.indexes.get(pc);
    if (start === undefined) return undefined;
    const [walked, found] = [new Set([start]), new Set<number>()];
    for (const at of walked)
      for (const before of this.predecessors.get(at) ?? []) {
        const { line, text } = this.code[before];
        if (!lines.some((each) => isWithin(line, each))) found.add(line);
        else if (isPure || isHarmless(text)) walked.add(before);
        else return undefined;
      }
    return [...found];
  }

  /** Tells whether an instruction of some lines that may change something lies before `pc`. */
  hasEffectBefore(pc: number, lines: Lines): boolean {
    return this.code.some(
      ({ address, line, text }) => address < pc && isWithin(line, lines) && !isHarmless(text),
    );
  }

  /** Tells whether the instructions of `header` lead from `pc` to one of `body`. */
  leadsInto(pc: number, header: Lines, body: Lines): boolean {
    const walked = new Set([this.indexes.get(pc) ?? 0]);
    for (const at of walked) {
      const { line } = this.code[at];
      if (isWithin(line, header)) for (const next of this.successorsOf(at)) walked.add(next);
      else if (isWithin(line, body)) return true;
    }
    return false;
  }

  /** `header` must have no code but that of one loop. */
  loopSlots(header: Lines): LoopSlots | undefined {
    const { code } = this;
    const isOwn = (at: number): boolean => at in code && isWithin(code[at].line, header);
    const own = [...code.keys()].filter(isOwn);
    const firstOfBody = own.find((at) => !isOwn(at + 1)) ?? Infinity;
    const [back, other] = own.filter((at) => {
      const target = /^JMP/.test(code[at].text) ? this.targetOf(at) : undefined;
      return target !== undefined && at > firstOfBody && target <= firstOfBody && isOwn(target);
    });
    if (back === undefined || other !== undefined) return undefined;
    const test = this.targetOf(back) as number;
    const testEnd = own.find((at) => at >= test && JUMP.test(code[at].text)) ?? test;
    let update = back;
    while (isOwn(update - 1)) update--;
    const slotsFrom = (from: number, to: number): number[] =>
      own.flatMap((at) => (from <= at && at < to ? slotsIn(code[at].text) : []));
    return {
      setUp: slotsFrom(0, test),
      tested: [...new Set(slotsFrom(test, testEnd))],
      updated: slotsFrom(update, back),
      live: slotsFrom(test, back),
    };
  }

  private successorsOf(at: number): number[] {
    const { text } = this.code[at];
    const goesOn = !ENDS_FLOW.test(text) && !PANICS.test(text) && at + 1 < this.code.length;
    const target = JUMP.test(text) ? this.targetOf(at) : undefined;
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

/** In Go's assembly the destination comes last, and is memory if it has parentheses around one register. */
function isHarmless(text: string): boolean {
  if (JUMP.test(text) || ONLY_READS.test(text)) return true;
  return (
    !/^(CALL|REP|LOCK|XCHG|STOS|MOVS[BWLQ]\b|PUSH|POP|RET|\?)/.test(text) &&
    !/\((\w+|\w+\*\d)\)$/.test(text)
  );
}

function slotsIn(text: string): number[] {
  return Array.from(text.matchAll(STACK_SLOT), ([, offset]) => Number(offset));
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
