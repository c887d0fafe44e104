import { Block } from '../../../program/memory/block';
import { readRegisters } from '../../../program/memory/routes';
import { Refusal } from '../../../session/adapter';
import { parseInteger, parseUnreadable } from '../../../session/delve/row-text';
import type { Row, ShownRow } from '../../../session/stop';
import type { Deliver, ValueReader } from '../values/reader';
import { namesIn, parseAccess } from './access';
import type { AccessStep } from './access';
import { CDescriber } from './describer';
import { CLocations } from './places';
import type { CLocation } from './places';
import { unknownShape } from './shapes';
import { readC, readPointer } from './values';

const IN_REGISTERS = 'optimised into registers, which Delve misreads here';
const NO_COMPUTING =
  'Delve computes wrongly with this C value, so Spew reads only the value and its parts';

/**
 * Finds the first value of a capture if it belongs to C. Each method that reads tells whether it
 * did. Nothing is asked of Delve unless the frame is C's, or the expression names something of `C`.
 */
export class CRoots {
  private readonly describer: CDescriber;
  private readonly places: CLocations;
  private readonly isInC: boolean;

  constructor(
    private readonly reader: ValueReader,
    frameName: string,
    private readonly isTopFrame: boolean,
  ) {
    this.describer = new CDescriber(reader.program);
    this.places = new CLocations(reader.memory);
    this.isInC = frameName.startsWith('C.');
  }

  async readExpression(expression: string, deliver: Deliver): Promise<boolean> {
    const place = await this.placeOf(expression);
    if (place) return this.read(place, deliver);
    const operands = await this.operandsOf(expression);
    // With any other name in it, such as a conversion's, the result may be of Go's `int`.
    if (operands.length === 0 || operands.length < namesIn(expression).length) return false;
    const row = await this.reader.program.delve.evaluate(expression);
    const type = operands.find(({ shape }) => shape.type.name === row.type)?.shape.type;
    if (type) this.reader.walker.walk(row, type, deliver);
    return type !== undefined;
  }

  async readShownRow(shown: ShownRow, deliver: Deliver): Promise<boolean> {
    const way = [shown];
    while (way[0].parent) way.unshift(way[0].parent);
    const [top, ...below] = way;
    let place = await (top.container === undefined ? this.placeOf(top.row.name) : this.listed(top));
    if (!place) return false;
    for (const each of below) place = await this.child(place, each);
    return this.read(place, deliver);
  }

  private async child(parent: CLocation, { row, siblings }: ShownRow): Promise<CLocation> {
    const { shape } = parent;
    if (shape.form === 'unknown') return this.lost(row, shape.reason);
    if (shape.form === 'struct' || shape.form === 'number')
      return this.places.slot(parent, siblings.indexOf(row));
    // A row is named `[2]` for an element and `[0..99]` for a range. A pointer's target has no name.
    const [first = 0, last] = row.name.match(/\d+/g)?.map(Number) ?? [];
    return last === undefined
      ? this.places.element(parent, first)
      : this.places.range(parent, first, last + 1);
  }

  private read(place: CLocation, deliver: Deliver): true {
    const { reader } = this;
    if ('address' in place) readC(reader, place.address, place.shape, deliver);
    else if (place.shape.form !== 'number') readPointer(reader, place.word, place.shape, deliver);
    else
      deliver(
        reader.decode(Block.ofWords([place.word], reader.program.machine), 0, place.shape.type),
      );
    return true;
  }

  private async placeOf(expression: string): Promise<CLocation | undefined> {
    const access = parseAccess(expression);
    let place = access && (await this.variable(access.variable));
    for (const step of access?.steps ?? []) place &&= await this.take(place, step);
    return place;
  }

  private async take(place: CLocation, step: AccessStep): Promise<CLocation> {
    switch (step.take) {
      case 'address':
        return this.places.pointerTo(place);
      case 'target':
        return this.places.element(place, 0);
      case 'member':
        return this.places.member(place, step.name);
      case 'element':
        return this.places.element(place, await this.index(step.index));
      case 'range': {
        const to = step.to.trim() ? await this.index(step.to) : undefined;
        return this.places.range(place, await this.index(step.from.trim() || '0'), to);
      }
    }
  }

  private async index(expression: string): Promise<number> {
    await this.operandsOf(expression);
    const index = parseInteger((await this.reader.program.delve.evaluate(expression)).value);
    if (typeof index !== 'number') throw new Refusal(`${expression} is not an index`);
    return index;
  }

  /** Gives the C variables in a computation. Delve is right only about addresses and most numbers. */
  private async operandsOf(expression: string): Promise<CLocation[]> {
    if (/\(\**"?C\.[\w ]+"?\)\(/.test(expression) && (await this.meansC('C.')))
      throw new Refusal('Spew does not convert to C types');
    const operands: CLocation[] = [];
    for (const name of namesIn(expression)) {
      const place = await this.variable(name);
      if (!place) continue;
      const { form, type } = place.shape;
      const isBarePointer =
        (form === 'pointer' || form === 'address') && !/[*&.[]/.test(expression);
      if (!isBarePointer && (form !== 'number' || type.kind === 'uint8'))
        throw new Refusal(NO_COMPUTING);
      operands.push(place);
    }
    return operands;
  }

  /** In a Go frame, `C.x` may also be a field of a variable that is called `C`. */
  private async meansC(name: string): Promise<boolean> {
    if (this.isInC) return true;
    return name.startsWith('C.') && !(await this.reader.program.delve.probe('C'));
  }

  private async variable(name: string): Promise<CLocation | undefined> {
    const { delve } = this.reader.program;
    const row = (await this.meansC(name)) && (await delve.probe(name));
    if (!row) return undefined;
    const address = await delve.word(`&${name}`);
    if (address === undefined) {
      const cause = parseUnreadable(row.value);
      return cause === undefined ? undefined : this.lost(row, cause);
    }
    if (typeof address === 'number')
      return { shape: await this.describer.describe(name, row), address };
    // Below the top frame, Delve shows the registers of another function.
    const shape = this.isTopFrame ? await this.describer.describe(name, row) : undefined;
    const { machine } = this.reader.program;
    const size = shape && !['struct', 'array'].includes(shape.form) ? shape.type.size : 0;
    const bytes =
      size > 0 && size <= machine.wordSize && (await readRegisters(delve, address, size));
    if (!shape || !bytes || bytes.length < size) return this.lost(row, IN_REGISTERS);
    return { shape, word: new Block(undefined, bytes, machine).unsigned(0, size) };
  }

  /** Finds a row of a scope. No expression leads to one that is shadowed, or named as a Go keyword. */
  private async listed({ row, container = 0, siblings }: ShownRow): Promise<CLocation | undefined> {
    const expression = row.evaluateName ?? row.name;
    const name = row.name.replace(/^\((.*)\)$/, '$1');
    const isVariable = expression === name || expression === `C.${name}`;
    if (!isVariable || !(await this.meansC(expression))) return undefined;
    const place = name === row.name ? await this.variable(expression) : undefined;
    if (place || !this.isInC) return place;
    const isFirst = siblings.find((each) => [name, `(${name})`].includes(each.name)) === row;
    const child = isFirst && (await this.reader.program.delve.childLocation(container, name));
    const shape = await this.describer.describeByName(row.type ?? '');
    return child && typeof child.address === 'number' && child.size === shape.type.size
      ? { shape, address: child.address }
      : this.lost(row, parseUnreadable(row.value) ?? 'Delve gives no way to this variable');
  }

  private lost({ type = '' }: Row, reason: string): CLocation {
    return { shape: unknownShape(type, reason), address: 0 };
  }
}
