// The types of the evaluator, as the source declares them. Each type is one object, so `===` tells
// whether two are identical. A named type reads its declaration only when its shape is asked for,
// which keeps most packages from being loaded at all.

import { isExported } from '../../go/type-syntax';
import type { ChanDirection } from '../../go/type-syntax';
import { KINDS } from '../../snapshot/values/types';
import type { Kind } from '../../snapshot/values/types';
import type { GenericOperand } from '../compile/operand';
import { OverLimit, unsupported } from '../declined';
import type { Func } from '../runtime/data';

/** What a type is made of. A named type shares the shape of its underlying type. */
export interface TypeStructure {
  kind: Kind;
  elem?: Type;
  key?: Type;
  length?: number;
  direction?: ChanDirection;
  fields?: StructField[];
  params?: Type[];
  results?: Type[];
  /** The last parameter is a slice, written with `...`. */
  variadic?: boolean;
  methods?: InterfaceMethod[];
  /** A constraint with a single term, such as `~[]E`, has that term here. */
  core?: Type;
  /** That term has no `~`, so it is the only type that fits. */
  isCoreExact?: boolean;
}

/** `path` is the package that an unexported name belongs to, and is empty for an exported one. */
export interface MemberName {
  name: string;
  path: string;
}

export interface StructField extends MemberName {
  readonly type: Type;
  embedded: boolean;
  tag: string;
}

export interface InterfaceMethod extends MemberName {
  signature: Type;
}

/** A method that is declared on a named type. */
export interface Method {
  onPointer: boolean;
  /** The signature, without the receiver. */
  signature: Type;
  /** Calls the method, with the receiver as the first argument. */
  invoke: Func;
  /** A method with type parameters of its own is in no method set. Its instances take the receiver first. */
  generic?: GenericOperand;
}

interface TypeName {
  /** The import path is empty for a predeclared type. */
  path: string;
  name: string;
  args: Type[];
  /** The type is declared inside a function. */
  isLocal?: boolean;
  /** Tells whether only the debugger knows the type, as with one that is declared inside a function. */
  isUndeclared?(): boolean;
  method?(name: string): Method | undefined;
}

/** Type arguments can double the length of a type's spelling at each level. */
const MAX_SPELLED_PARTS = 10_000;

let lastId = 0;

export class Type {
  readonly id = ++lastId;
  /** Interns the unnamed types whose newest part is this type. */
  readonly derived = new Map<string, Type>();
  /** How many types its spelling names. `MAX_SPELLED_PARTS` limits that. */
  readonly spelledParts: number;
  /** Its spelling names a type that is declared inside a function. */
  readonly hasLocalPart: boolean;
  private resolved?: TypeStructure;

  constructor(
    readonly name: TypeName | undefined,
    private readonly resolve: () => TypeStructure,
    parts = name?.args ?? [],
  ) {
    this.spelledParts = parts.reduce((count, part) => count + part.spelledParts, 1);
    this.hasLocalPart = name?.isLocal === true || parts.some((part) => part.hasLocalPart);
    if (this.spelledParts > MAX_SPELLED_PARTS)
      throw new OverLimit('it uses a type that is too large');
  }

  get shape(): TypeStructure {
    return (this.resolved ??= this.resolve());
  }

  get isResolved(): boolean {
    return this.resolved !== undefined;
  }

  get kind(): Kind {
    return this.shape.kind;
  }

  get elem(): Type {
    return this.shape.elem ?? unsupported(`the elements of a ${this.kind}`);
  }

  get key(): Type {
    return this.shape.key ?? unsupported(`the keys of a ${this.kind}`);
  }

  get length(): number {
    return this.shape.length ?? 0;
  }

  get fields(): StructField[] {
    return this.shape.fields ?? [];
  }

  get params(): Type[] {
    return this.shape.params ?? [];
  }

  get results(): Type[] {
    return this.shape.results ?? [];
  }

  get methods(): InterfaceMethod[] {
    return this.shape.methods ?? [];
  }

  /** A struct or an array is copied when it is assigned. */
  get isAggregate(): boolean {
    return this.kind === 'struct' || this.kind === 'array';
  }

  get isInteger(): boolean {
    return /^u?int(\d*|ptr)$/.test(this.kind);
  }

  get isFloat(): boolean {
    return this.kind === 'float32' || this.kind === 'float64';
  }

  get isComplex(): boolean {
    return this.kind === 'complex64' || this.kind === 'complex128';
  }
}

export function partsOf({
  elem,
  key,
  core,
  params = [],
  results = [],
  fields = [],
  methods = [],
}: TypeStructure): Type[] {
  const members = [...fields.map(({ type }) => type), ...methods.map(({ signature }) => signature)];
  return [key, elem, core, ...params, ...results, ...members].filter((part) => part !== undefined);
}

/** Gives the interned unnamed type that has this shape. */
export function unnamed(shape: TypeStructure): Type {
  const {
    kind,
    length,
    direction,
    variadic = false,
    params = [],
    fields = [],
    methods = [],
  } = shape;
  const parts = partsOf(shape);
  const members = [
    ...fields.map(({ name, path, embedded, tag }) => [name, path, embedded, tag]),
    ...methods.map(({ name, path }) => [name, path]),
  ];
  const key = JSON.stringify([
    kind,
    length,
    direction,
    variadic,
    shape.isCoreExact === true,
    params.length,
    members,
    parts.map(({ id }) => id),
  ]);
  // The type is interned in its newest part, so that it is freed with the program that the part is from.
  const { derived } = parts.reduce((a, b) => (a.id > b.id ? a : b), BOOL);
  let type = derived.get(key);
  if (!type) derived.set(key, (type = new Type(undefined, () => shape, parts)));
  return type;
}

export function pointerTo(elem: Type): Type {
  let type = elem.derived.get('*');
  if (!type) elem.derived.set('*', (type = unnamed({ kind: 'pointer', elem })));
  return type;
}

/** Gives the signature of a method as that of a function whose first argument is the receiver. */
export function withReceiver(receiver: Type, signature: Type): Type {
  return unnamed({ ...signature.shape, params: [receiver, ...signature.params] });
}

export function isSliceOf(type: Type, kind: Kind): boolean {
  return type.kind === 'slice' && type.elem.kind === kind;
}

export function sliceOf(elem: Type): Type {
  return unnamed({ kind: 'slice', elem });
}

function basic(kind: Kind, name: string = kind, path = ''): Type {
  return new Type({ path, name, args: [] }, () => ({ kind }));
}

const BASIC_KINDS = KINDS.filter((kind) =>
  /^(bool|string|u?int(\d*|ptr)|float\d+|complex\d+)$/.test(kind),
);
const BASIC = new Map(BASIC_KINDS.map((kind) => [kind, basic(kind)]));

export function basicType(kind: Kind): Type {
  return BASIC.get(kind) ?? unsupported(`the type ${kind}`);
}

export const [BOOL, STRING, INT, BYTE, RUNE, FLOAT64] = (
  ['bool', 'string', 'int', 'uint8', 'int32', 'float64'] as const
).map(basicType);
export const UNSAFE_POINTER = basic('unsafe.Pointer', 'Pointer', 'unsafe');
export const ANY = unnamed({ kind: 'interface' });
const ERROR = new Type({ path: '', name: 'error', args: [] }, () => ({
  kind: 'interface',
  methods: [{ name: 'Error', path: '', signature: unnamed({ kind: 'func', results: [STRING] }) }],
}));

export const PREDECLARED_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ...BASIC,
  ['byte', BYTE],
  ['rune', RUNE],
  ['any', ANY],
  ['comparable', ANY],
  ['error', ERROR],
]);

export function memberName(name: string, packagePath: string): MemberName {
  return { name, path: isExported(name) ? '' : packagePath };
}
