import { quote } from '../../../go/quote';
import type { Delve } from '../../../session/delve/client';
import type { Kind } from '../../../snapshot/values/types';
import { lookupName } from './spelling';

/**
 * Number types to compare a sample with, as name, kind and size. A binary has only the types that it
 * uses, so C's names are listed where the Go runtime may not use Go's.
 */
const NUMBERS: [string, Kind, number][] = [
  ['int32', 'int32', 4],
  ['int64', 'int64', 8],
  ['uint32', 'uint32', 4],
  ['uint64', 'uint64', 8],
  ['C.char', 'int8', 1],
  ['C.unsigned char', 'uint8', 1],
  ['C.double', 'float64', 8],
  ['C.float', 'float32', 4],
  ['C.short int', 'int16', 2],
  ['C.short', 'int16', 2],
  ['uint16', 'uint16', 2],
  ['C.signed char', 'int8', 1],
  ['bool', 'bool', 1],
  ['complex64', 'complex64', 8],
  ['complex128', 'complex128', 16],
  ['C.complex float', 'complex64', 8],
  ['C.complex double', 'complex128', 16],
];

/**
 * Asks Delve about a C type through a sample, which is an expression of that type. The type's name
 * is not enough, as `int` is also a Go type, and each C file may have its own `struct node`.
 */
export class TypeQuestions {
  private readonly lastNumbers = new Map<string, (typeof NUMBERS)[number]>();

  constructor(private readonly delve: Delve) {}

  /** Delve converts a pointer only to one whose target is of the same class and size. */
  async isLike(sample: string, typeName: string): Promise<boolean> {
    return (await this.delve.word(`(*${quote(typeName)})(&${sample})`)) !== undefined;
  }

  async number(sample: string, typeName: string): Promise<[Kind, number] | undefined> {
    const likeliest = this.lastNumbers.get(typeName);
    for (const entry of likeliest ? [likeliest, ...NUMBERS] : NUMBERS) {
      const [like, kind, size] = entry;
      if (!(await this.isLike(sample, like))) continue;
      this.lastNumbers.set(typeName, entry);
      return [kind, size];
    }
    return undefined;
  }

  /** Returns the name under which Delve finds the sample's type, unless that finds another type. */
  async trustedName(sample: string, typeName: string): Promise<string | undefined> {
    const name = lookupName(typeName);
    return name && (await this.isLike(sample, name)) ? name : undefined;
  }

  /** Returns the type behind any typedefs, as in `union either`, from the error of a bad conversion. */
  async definition(sample: string, typeName: string): Promise<string> {
    const name = await this.trustedName(sample, typeName);
    const cause = await this.delve.refusalOf(name ? `(${quote(name)})("")` : `${sample} == 1`);
    return /^can not convert (?:"\\"\\""|1 constant) to (.*)$/s.exec(cause ?? '')?.[1] ?? typeName;
  }

  /** Delve takes a `char *` for a string, and follows neither that nor a `void *`. */
  async canFollow(pointer: string): Promise<boolean> {
    const cause = await this.delve.refusalOf(`uintptr(&*${pointer})`);
    return !cause?.endsWith(' can not be dereferenced');
  }
}
