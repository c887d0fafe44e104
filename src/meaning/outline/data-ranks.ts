// Says how likely a value within a library's struct is to be the program's data, and not the library's
// bookkeeping. A rank adds up the cost of the way to the value and that of the value. Lower is likelier.

import { isDeepStrictEqual } from 'node:util';
import { asText } from '../../go/code/string-code';
import { splitSymbol } from '../../go/symbols';
import { libraryType } from '../../libraries/registry';
import { isOwnPackage } from '../../snapshot/snapshot';
import type { HomePackage, Snapshot } from '../../snapshot/snapshot';
import { isInterfaceWithMethods } from '../../snapshot/values/types';
import type { Field, GoType } from '../../snapshot/values/types';
import type { BytesValue, FuncValue, StructValue, Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';

export const COST = {
  /** A value or a function of the program's own module can only have been put there by the program. */
  own: -6,
  /** A library keeps what it is given in an `any`, an `error` or a type parameter. */
  given: -4,
  /** It keeps many of a kind in a slice or a map. */
  collected: -3,
  text: 0,
  /** The value is a time, an address, a named constant or the like. */
  named: 1,
  exportedField: 1,
  privateField: 2,
  /** Another module's struct, or an interface with methods, is more often a logger or a writer than a store. */
  tool: 2,
  number: 3,
  /** Only the type of the value in an interface says something, or the value is binary data. */
  opaque: 5,
  flag: 6,
  /** A text beside data, or on the way to it, is its name. It ranks at most this much worse. */
  label: 2,
  /** The same text has been found elsewhere. */
  repeated: 6,
};

/** This many bytes tell whether a slice holds text. */
const SAMPLED_BYTES = 64;
const MIN_BUFFER_BYTES = 512;

export function isOwnType({ syntax }: GoType, home: HomePackage): boolean {
  return syntax.form === 'named' && syntax.path !== '' && isOwnPackage(syntax.path, home);
}

/** Returns the module of a struct that is not the program's own, or what stands for that in the standard library. */
export function libraryOf({ kind, syntax, fields }: GoType, home: HomePackage): string | undefined {
  if (kind !== 'struct') return undefined;
  const path = syntax.form === 'named' ? syntax.path : fields.find((field) => field.path)?.path;
  return path && path !== 'C' && !isOwnPackage(path, home)
    ? path.split('/', 3).join('/')
    : undefined;
}

/** Tells whether a value is zero, has no elements, or points at a zero struct. */
export function isBlankValue(value: Value): boolean {
  if (value.kind === 'pointer')
    return value.target.value.kind === 'struct' && isZero(value.target.value);
  const isCollection = value.kind === 'list' || value.kind === 'map' || value.kind === 'bytes';
  return isZero(value) || (isCollection && value.length === 0 && !value.gap);
}

/** That a map at the top of a library's object is empty is an answer too. Deeper down it is only noise. */
export function isWorthListing(value: Value, isInternal: boolean): boolean {
  return !isBlankValue(value) || (value.kind === 'map' && !isInternal);
}

/** Returns the cost of the step into a field. One that only wraps the rest of its struct costs nothing. */
export function costOfField(field: Field, isOnlyField: boolean, isCollected: boolean): number {
  const { type, embedded, path } = field;
  const toTool =
    isInterfaceWithMethods(type) && type.name !== 'error' && !isCollected ? COST.tool : 0;
  if (embedded || isOnlyField) return toTool;
  return toTool + (path ? COST.privateField : COST.exportedField);
}

/** Tells whether a field has whatever the library's caller chose to put there. */
export function holdsWhatIsGiven({ type: struct }: StructValue, { type }: Field): boolean {
  const args = struct.syntax.form === 'named' ? struct.syntax.args : [];
  return [type, type.elem].some(
    (held) =>
      held &&
      (held.name === 'error' ||
        (held.kind === 'interface' && !isInterfaceWithMethods(held)) ||
        args.some((arg) => isDeepStrictEqual(arg, held.syntax))),
  );
}

/** Returns the cost of a value that is shown as one text. It is infinite for one that is never data. */
export function costOfLeaf(value: Value, { site, names }: Snapshot): number | undefined {
  if (value.kind === 'missing') return value.gap.reason === 'masked' ? COST.text : COST.opaque;
  if (isOwnType(value.type, site.home) && value.kind !== 'struct' && !('length' in value))
    return value.kind === 'func' ? costOfFunction(value, site.home) : COST.own;
  const entry = libraryType(value.type);
  if (entry?.isLock || (entry?.hint && !entry.methods && !entry.contents)) return Infinity;
  if (
    entry?.methods &&
    !entry.methods.Error &&
    value.kind !== 'map' &&
    (!entry.contents || entry.contents.areDetails)
  )
    return COST.named;
  switch (value.kind) {
    case 'string':
      return /\S/.test(value.text) ? COST.text : COST.flag;
    case 'bytes':
      if (isScratchBuffer(value)) return Infinity;
      return asText(value.data.subarray(0, SAMPLED_BYTES)) ? COST.text : COST.opaque;
    case 'int':
      if (value.type.kind === 'uintptr') return Infinity;
      return names.constants.get(value.type)?.has(value.value) ? COST.named : COST.number;
    case 'float':
    case 'complex':
      return COST.number;
    case 'bool':
      return COST.flag;
    case 'func':
      return costOfFunction(value, site.home);
    case 'map':
      return isBlankValue(value) ? COST.flag : undefined;
    case 'nil':
    case 'unsafe':
      return Infinity;
    default:
      return undefined;
  }
}

/** A buffer that is made at its full length has stale bytes in it, or none. */
function isScratchBuffer({ length }: BytesValue): boolean {
  return length >= MIN_BUFFER_BYTES && Number.isInteger(Math.log2(length));
}

/** A library's closure is no data, but what it has captured may be. */
function costOfFunction({ name, hidden }: FuncValue, home: HomePackage): number | undefined {
  if (name && isOwnPackage(splitSymbol(name).path, home)) return COST.own;
  return hidden?.kind === 'struct' ? undefined : Infinity;
}

export function isFlat({ fields }: StructValue, snapshot: Snapshot): boolean {
  return fields.every(
    (value) =>
      isBlankValue(value) ||
      (!/^(func|unsafe|missing)$/.test(value.kind) && costOfLeaf(value, snapshot) !== undefined),
  );
}
