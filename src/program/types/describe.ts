import { embeddedName, isExported } from '../../go/type-syntax';
import type { NamedSyntax, TypeSyntax } from '../../go/type-syntax';
import { Refusal } from '../../session/adapter';
import { UNMAPPED_ADDRESS, valueAt } from '../../session/delve/client';
import type { Delve } from '../../session/delve/client';
import { parseComplex, parseInteger } from '../../session/delve/row-text';
import type { Row } from '../../session/stop';
import type { Field, GoType, Kind } from '../../snapshot/values/types';
import { delveName, parseLeadingType } from './delve-names';
import type { Parts } from './type-table';

// To see how Delve shows a type, an address in the runtime is cast to it. The words at these two
// addresses point at nothing readable, as Delve can take for ever to load data of the wrong type.
export const ZEROS = '&"runtime".emptymspan';
/**
 * The address of the descriptor of a string type, whose first words are two tiny numbers and a huge
 * one. It is reached through `stringEface`, as Delve could find `runtime.stringType` in Kubernetes'
 * package `runtime` instead.
 */
export const TINY_TINY_HUGE = '*(*uintptr)(uintptr(&"runtime".stringEface))';

interface Description extends Parts {
  kind: Kind;
  size: number;
}

/**
 * Learns a named type by asking Delve. That takes several requests, so it is only for the types
 * whose descriptors the linker dropped.
 *
 * An unmapped address is cast to the type, as an array or a struct still shows its parts there. For
 * any other type, zeroed memory is cast, and its size and Delve's text for that value give its kind.
 * The kind is `invalid` if the answers fit none.
 */
export class Describer {
  private readonly name: string;

  constructor(
    private readonly delve: Delve,
    private readonly syntax: NamedSyntax,
    private readonly resolve: (syntax: TypeSyntax) => Promise<GoType>,
  ) {
    this.name = delveName(syntax);
  }

  async describe(wordSize: number): Promise<Description> {
    const [size, bare] = await Promise.all([
      this.delve.sizeOf(this.name),
      this.delve.evaluate(valueAt(this.name, UNMAPPED_ADDRESS)),
    ]);
    const afterName = bare.value.startsWith(this.name) ? bare.value.slice(this.name.length) : '';
    // Delve cuts a summary at 256 characters, which a generic type's name alone may exceed.
    const isCompound =
      afterName !== '' || (bare.variablesReference > 0 && !bare.value.startsWith('('));
    if (isCompound && (bare.indexedVariables || afterName.startsWith(' ['))) {
      const length = bare.indexedVariables ?? 0;
      const elem = await this.typeOf(`${valueAt(this.name, UNMAPPED_ADDRESS)}[0]`);
      return { kind: 'array', size, length, elem };
    }
    if (isCompound && (bare.variablesReference > 0 || afterName.startsWith(' {'))) {
      return { kind: 'struct', size, fields: await this.fields(bare) };
    }
    return { ...(await this.describeZero(size, wordSize)), size };
  }

  /** Asks for the offsets in a struct that Go's rules do not explain, such as one from C. */
  async askOffsets(fields: Field[]): Promise<void> {
    await Promise.all(
      fields.map(async (field) => {
        if (field.name !== '_')
          field.offset = await this.delve.offsetOf(this.name, `.${field.name}`);
      }),
    );
  }

  private async fields(struct: Row): Promise<Field[]> {
    const fields: Field[] = [];
    for (const { name, type: typeName } of await this.delve.children(struct)) {
      const { syntax, rest } = parseLeadingType(typeName ?? '');
      if (rest && !rest.startsWith('(')) throw new Refusal(`the type ${typeName} is not from Go`);
      fields.push({
        name,
        type: await this.resolve(syntax),
        offset: 0,
        embedded: embeddedName(syntax) === name,
        path: isExported(name) ? '' : this.syntax.path,
        tag: '',
      });
    }
    return fields;
  }

  private async describeZero(size: number, wordSize: number): Promise<Parts & { kind: Kind }> {
    const zero = await this.castAt(ZEROS);
    const { value } = await this.delve.evaluate(zero);
    if (value === 'false') return { kind: 'bool' };
    if (value === '""' || value === '') return { kind: 'string' };
    if (value === 'nil') return { kind: 'func' };
    if (value.startsWith('unsafe.Pointer(')) return { kind: 'unsafe.Pointer' };
    if (parseComplex(value)) return { kind: size === 8 ? 'complex64' : 'complex128' };
    if (parseInteger(value) === 0) {
      // Delve does not tell `int` from `int64`, nor `uintptr` from `uint64`.
      const isFloat = (await this.delve.probe(`${zero} + 0.5`))?.value === '0.5';
      const family = isFloat ? 'float' : value.endsWith('0x0') ? 'uint' : 'int';
      return { kind: `${family}${size * 8}` as Kind };
    }
    if (size === 3 * wordSize) {
      const slice = await this.castAt(TINY_TINY_HUGE, wordSize);
      return { kind: 'slice', elem: await this.typeOf(`${slice}[0]`) };
    }
    if (size === 2 * wordSize) return { kind: 'interface' };
    if (size !== wordSize) return { kind: 'invalid' };
    if (value.startsWith('*')) {
      return {
        kind: 'pointer',
        elem: await this.typeOf(`*${await this.castAt(TINY_TINY_HUGE)}`),
      };
    }
    return { kind: (await this.delve.probe(`cap(${zero})`)) ? 'chan' : 'map' };
  }

  private async castAt(address: string, offset = 0): Promise<string> {
    return valueAt(this.name, (await this.delve.number(address)) + offset);
  }

  private async typeOf(expression: string): Promise<GoType | undefined> {
    const name = await this.delve.typeOf(expression);
    return name ? this.resolve(parseLeadingType(name).syntax) : undefined;
  }
}
