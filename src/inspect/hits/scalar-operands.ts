// Opening the program's memory takes more requests than most conditions have operands. So if all that a
// condition takes from the frame is a few numbers and strings, Delve shows each of those. They may be
// the fields of a struct, which are added as the code turns out to need them.

import type { SureExpressions } from '../../capture/delve/sure-expressions';
import { hasCall, isCount } from '../../go/source/expression-forms';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { PausedProgram } from '../../program/paused-program';
import { unlessRefused } from '../../session/adapter';
import type { Delve } from '../../session/delve/client';
import type { GoType } from '../../snapshot/values/types';
import type { Cell } from '../../snapshot/values/values';
import { indexedIn, operandNodes } from './operand-nodes';
import type { OperandNode } from './operand-nodes';
import { ShownPart } from './shown-part';

/** Each part takes a request, and opening the memory takes about this many. */
const MAX_PARTS = 6;
/** Delve looks a key up by going through the entries. In a larger map, Spew's own lookup is quicker. */
const MAX_SEARCHED_ENTRIES = 100;

export class ScalarOperands {
  private constructor(
    /** The condition, with a name in the place of each operand. */
    readonly code: string,
    private readonly parts: ShownPart[],
    /** The operands look keys up in these maps, the innermost first. */
    private readonly maps: Set<string>,
    private readonly mayTellZeros: boolean,
  ) {}

  /** Gives nothing if the condition takes anything else from the frame. */
  static async of(
    whole: SyntaxNode,
    locals: ReadonlySet<string>,
    program: PausedProgram,
    sure: SureExpressions,
  ): Promise<ScalarOperands | undefined> {
    const found = operandNodes(whole, locals);
    const byText = new Map(found?.map((each) => [each.node.text, each]));
    if (!found || byText.size > MAX_PARTS) return undefined;
    const [parts, maps] = [new Map<string, ShownPart>(), new Set<string>()];
    for (const [text, operand] of byText) {
      if (!(await sure.has(operand.path.text))) return undefined;
      for (const indexed of indexedIn(operand.path))
        if ((await typeOf(program, indexed))?.kind === 'map') maps.add(indexed);
      const part = await partFor(operand, program);
      if (!part?.canBeShown) return undefined;
      parts.set(text, part);
    }
    // A call that writes through one operand would miss the copy that a path has given.
    const isWritable = ({ node, isReceiver }: OperandNode): boolean =>
      isReceiver || !parts.get(node.text)?.isScalar;
    const mayBeMissed = (copy: OperandNode): boolean =>
      copy.node.kind !== 'identifier' && found.some((each) => each !== copy && isWritable(each));
    if (found.some(mayBeMissed)) return undefined;
    const code = found.reduceRight(
      (rest, { node: { from, to, text } }) =>
        rest.slice(0, from - whole.from) +
        nameOf([...parts.keys()].indexOf(text)) +
        rest.slice(to - whole.from),
      whole.text,
    );
    const mayTellZeros = hasCall(whole) || whole.text.includes('/');
    return new ScalarOperands(code, [...parts.values()], maps, mayTellZeros);
  }

  /** Gives the operands by their names, or nothing if one of them is in any doubt. */
  async read(delve: Delve): Promise<Record<string, Cell> | undefined> {
    for (const map of this.maps)
      if (!(Number(await delve.word(`len(${map})`)) <= MAX_SEARCHED_ENTRIES)) return undefined;
    const cells = await Promise.all(this.parts.map((part) => part.read(delve, this.mayTellZeros)));
    if (!cells.every((cell) => cell !== undefined)) return undefined;
    return Object.fromEntries(cells.map((cell, at) => [nameOf(at), cell]));
  }

  /** Has later reads take the field that a gap stands for. Tells whether they can. */
  add(gap: unknown): boolean {
    const parts = [...this.parts];
    for (const { fields } of parts) parts.push(...fields.filter(({ isNeeded }) => isNeeded));
    const wanted = parts.flatMap(({ fields }) => fields).find((field) => field.gap === gap);
    if (!wanted?.canBeShown || parts.length >= MAX_PARTS) return false;
    wanted.isNeeded = true;
    return true;
  }
}

function nameOf(index: number): string {
  return `spewOperand${index}`;
}

async function partFor(
  { node, path }: OperandNode,
  program: PausedProgram,
): Promise<ShownPart | undefined> {
  const holder = node.kind === 'index_expression' ? node.part('operand').text : undefined;
  const map = holder ? await typeOf(program, holder) : undefined;
  // Delve does not say which of several lookups has found no key.
  const role = indexedIn(path).length === 1 ? 'entry' : undefined;
  if (map?.kind === 'map' && map.elem) return new ShownPart(node.text, map.elem, role);
  const type =
    node === path
      ? await typeOf(program, node.text)
      : await program.types.named(isCount(node) ? 'int' : 'bool');
  return type && new ShownPart(node.text, type);
}

/** Delve would load all of a larger value to show it, so it is asked only for the type. */
async function typeOf({ delve, types }: PausedProgram, text: string): Promise<GoType | undefined> {
  const name = await delve.typeOf(text);
  return name ? unlessRefused(types.named(name)) : undefined;
}
