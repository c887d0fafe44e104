import type { Code } from '../go/code/code';
import { qualifiedName } from '../snapshot/values/types';
import type { Field, GoType } from '../snapshot/values/types';
import type { InterfaceValue } from '../snapshot/values/values';
import { BYTES } from './bytes';
import { CONTEXT } from './context';
import { ERRORS } from './errors/errors';
import { FS } from './io-fs';
import { KUBERNETES } from './kubernetes';
import { MATH_BIG } from './math-big';
import { NET } from './net';
import { NET_HTTP } from './net-http';
import { NETIP } from './net-netip';
import { NET_URL } from './net-url';
import { OS } from './os';
import { PROTOBUF } from './protobuf';
import { REGEXP } from './regexp';
import { STRCONV } from './strconv';
import { STRINGS } from './strings';
import { SYNC } from './sync/sync';
import { SYSCALL } from './syscall';
import { TIME } from './time/time';
import type { GeneratedMethod, Library, LibraryType } from './toolkit/entry';
import type { RecipeScope } from './toolkit/recipe';
import { UUID } from './uuid';

/** To add a library, write its file and list it here. */
export const LIBRARIES: Library[] = [
  BYTES,
  CONTEXT,
  ERRORS,
  FS,
  KUBERNETES,
  MATH_BIG,
  NET,
  NET_HTTP,
  NETIP,
  NET_URL,
  OS,
  PROTOBUF,
  REGEXP,
  STRCONV,
  STRINGS,
  SYNC,
  SYSCALL,
  TIME,
  UUID,
];

const BY_NAME = new Map(LIBRARIES.flatMap(({ types }) => Object.entries(types)));
const byType = new WeakMap<GoType, LibraryType | null>();

/** Finds what Spew knows of a type, if anything. */
export function libraryType(type: GoType): LibraryType | undefined {
  const { syntax } = type;
  if (syntax.form !== 'named' || !syntax.path) return undefined;
  let entry = byType.get(type);
  if (entry === undefined) {
    entry =
      BY_NAME.get(qualifiedName(type)) ??
      firstAnswer((library) => library.derivedType?.(type)) ??
      null;
    byType.set(type, entry);
  }
  return entry ?? undefined;
}

/** Tells whether a field is some library's own record and no part of the data. */
export function isBookkeeping(struct: GoType, field: Field): boolean {
  return LIBRARIES.some((library) => library.isBookkeeping?.(struct, field));
}

/** Gives the name that Go programmers use for a value from a package, such as `ctx`. */
export function customaryName(path: string): string | undefined {
  return firstAnswer(({ variableNames = {} }) =>
    Object.hasOwn(variableNames, path) ? variableNames[path] : undefined,
  );
}

/** Tells whether the constructors of private types return this interface. */
export function isReturnedInterface(type: GoType): boolean {
  return LIBRARIES.some((library) => library.returnedInterfaces?.includes(qualifiedName(type)));
}

/** Gives something to put in an interface whose own value cannot be written. */
export function standInFor(box: InterfaceValue, scope: RecipeScope): Code | undefined {
  return firstAnswer((library) => library.standIn?.(box, scope));
}

/** Tells what a method comes to, if some library's generator wrote it. */
export function generatedMethod(typeName: string, body: string): GeneratedMethod | undefined {
  return firstAnswer((library) => library.generatedMethod?.(typeName, body));
}

function firstAnswer<T>(ask: (library: Library) => T | undefined): T | undefined {
  return LIBRARIES.map(ask).find((answer) => answer !== undefined);
}
