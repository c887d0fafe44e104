import { Block } from '../../../program/memory/block';
import { readRegisters } from '../../../program/memory/routes';
import { Refusal } from '../../../session/adapter';
import { parseInteger, parseUnreadable } from '../../../session/delve/row-text';
import type { Row, ShownRow } from '../../../session/stop';
import { declaredName } from '../rows/steps';
import type { Deliver, ValueReader } from '../values/reader';
import { namesIn, parseAccess } from './access';
import type { AccessStep } from './access';
import { CDescriber } from './describer';
import { CLocations } from './locations';
import type { CLocation } from './locations';
import { unknownCType } from './types';
import { readC, readPointer } from './values';

const IN_REGISTERS = 'optimised into registers, which Delve misreads here';
const NO_COMPUTING =
  'Delve computes wrongly with this C value, so Spew reads only the value and its parts';

/**
 * Reads the root value of a capture if it is a C value. The `read…` methods return false if it is
 * not. No request is sent unless the frame is a C function's, or the expression has a `C.name`.
 */
export class CRoots {
  private readonly describer: CDescriber;
  private readonly locations: CLocations;
  readonly isInC: boolean;

  constructor(
    private readonly reader: ValueReader,
    frameName: string,
    private readonly isTopFrame: boolean,
  ) {
    this.describer = new CDescriber(reader.program);
    this.locations = new CLocations(reader.memory);
    this.isInC = frameName.startsWith('C.');
  }

  async readExpression(expression: string, deliver: Deliver): Promise<boolean> {
    const location = await this.locate(expression);
    if (location) return this.read(location, deliver);
    const operands = await this.operandsOf(expression);
    // If the expression has any other name, such as a conversion's, an `int` result may be Go's `int`.
    if (operands.length === 0 || operands.length < namesIn(expression).length) return false;
    const row = await this.reader.program.delve.evaluate(expression);
    const type = operands.find(({ cType }) => cType.type.name === row.type)?.cType.type;
    if (type) this.reader.walker.walk(row, type, deliver);
    return type !== undefined;
  }

  async readShownRow(shown: ShownRow, deliver: Deliver): Promise<boolean> {
    const chain = [shown];
    while (chain[0].parent) chain.unshift(chain[0].parent);
    const [top, ...below] = chain;
    let location = await (top.container === undefined
      ? this.locate(top.row.name)
      : this.locateListed(top));
    if (!location) return false;
    for (const each of below) location = await this.child(location, each);
    return this.read(location, deliver);
  }

  private async child(parent: CLocation, { row, siblings }: ShownRow): Promise<CLocation> {
    const { cType } = parent;
    if (cType.form === 'unknown') return this.unreadableAt(row, cType.reason);
    if (cType.form === 'struct' || cType.form === 'number')
      return this.locations.slot(parent, siblings.indexOf(row));
    // A row is named `[2]` for an element and `[0..99]` for a range. A pointer's target has no name.
    const [first = 0, last] = row.name.match(/\d+/g)?.map(Number) ?? [];
    return last === undefined
      ? this.locations.element(parent, first)
      : this.locations.range(parent, first, last + 1);
  }

  private read(location: CLocation, deliver: Deliver): true {
    const { reader } = this;
    if ('address' in location) readC(reader, location.address, location.cType, deliver);
    else if (location.cType.form !== 'number')
      readPointer(reader, location.word, location.cType, deliver);
    else
      deliver(
        reader.decode(
          Block.ofWords([location.word], reader.program.machine),
          0,
          location.cType.type,
        ),
      );
    return true;
  }

  private async locate(expression: string): Promise<CLocation | undefined> {
    const access = parseAccess(expression);
    let location = access && (await this.variable(access.variable));
    for (const step of access?.steps ?? []) location &&= await this.applyStep(location, step);
    return location;
  }

  private async applyStep(location: CLocation, step: AccessStep): Promise<CLocation> {
    switch (step.take) {
      case 'address':
        return this.locations.pointerTo(location);
      case 'target':
        return this.locations.element(location, 0);
      case 'member':
        return this.locations.member(location, step.name);
      case 'element':
        return this.locations.element(location, await this.index(step.index));
      case 'range': {
        const to = step.to.trim() ? await this.index(step.to) : undefined;
        return this.locations.range(location, await this.index(step.from.trim() || '0'), to);
      }
    }
  }

  private async index(expression: string): Promise<number> {
    await this.operandsOf(expression);
    const index = parseInteger((await this.reader.program.delve.evaluate(expression)).value);
    if (typeof index !== 'number') throw new Refusal(`${expression} is not an index`);
    return index;
  }

  /**
   * Returns the C variables in an expression for Delve to compute. It throws unless they are
   * pointers or numbers, as Delve gets the rest wrong, and `unsigned char` too.
   */
  private async operandsOf(expression: string): Promise<CLocation[]> {
    if (/\(\**"?C\.[\w ]+"?\)\(/.test(expression) && (await this.meansC('C.')))
      throw new Refusal('Spew does not convert to C types');
    const operands: CLocation[] = [];
    for (const name of namesIn(expression)) {
      const location = await this.variable(name);
      if (!location) continue;
      const { form, type } = location.cType;
      const isBarePointer =
        (form === 'pointer' || form === 'address') && !/[*&.[]/.test(expression);
      if (!isBarePointer && (form !== 'number' || type.kind === 'uint8'))
        throw new Refusal(NO_COMPUTING);
      operands.push(location);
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
      return cause === undefined ? undefined : this.unreadableAt(row, cause);
    }
    if (typeof address === 'number')
      return { cType: await this.describer.describe(name, row), address };
    // Below the top frame, Delve shows the registers of another function.
    const cType = this.isTopFrame ? await this.describer.describe(name, row) : undefined;
    const { machine } = this.reader.program;
    const size = cType && !['struct', 'array'].includes(cType.form) ? cType.type.size : 0;
    const bytes =
      size > 0 && size <= machine.wordSize && (await readRegisters(delve, address, size));
    if (!cType || !bytes || bytes.length < size) return this.unreadableAt(row, IN_REGISTERS);
    return { cType, word: new Block(undefined, bytes, machine).unsigned(0, size) };
  }

  /** Finds a row of a scope. No expression leads to one that is shadowed, or named as a Go keyword. */
  private async locateListed({
    row,
    container = 0,
    siblings,
  }: ShownRow): Promise<CLocation | undefined> {
    const expression = row.evaluateName ?? row.name;
    const name = declaredName(row);
    const isVariable = expression === name || expression === `C.${name}`;
    if (!isVariable || !(await this.meansC(expression))) return undefined;
    const location = name === row.name ? await this.variable(expression) : undefined;
    if (location || !this.isInC) return location;
    const isFirst = siblings.find((each) => declaredName(each) === name) === row;
    const child = isFirst && (await this.reader.program.delve.childLocation(container, name));
    const cType = await this.describer.describeByName(row.type ?? '');
    return child && typeof child.address === 'number' && child.size === cType.type.size
      ? { cType, address: child.address }
      : this.unreadableAt(row, parseUnreadable(row.value) ?? 'Delve cannot locate this variable');
  }

  private unreadableAt({ type = '' }: Row, reason: string): CLocation {
    return { cType: unknownCType(type, reason), address: 0 };
  }
}
