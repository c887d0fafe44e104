import { quote } from '../../go/quote';
import type { GlobalName } from '../../go/symbols';
import type { NamedSyntax } from '../../go/type-syntax';
import type { GoType } from '../../snapshot/values/types';
import type { Integer } from '../../snapshot/values/values';
import type { PausedProgram } from '../paused-program';
import { delveName } from '../types/delve-names';

/** After this many values without a name, a type is taken to have no constants. */
const MAX_MISSES = 6;

interface KnownConstants {
  named: Map<Integer, GlobalName[]>;
  unnamed: Set<Integer>;
}

/** Finds, for each value of a type, the constant that equals it or the flags that add up to it. */
export async function findConstants(
  program: PausedProgram,
  { syntax }: GoType,
  values: Set<Integer>,
): Promise<Map<Integer, GlobalName[]>> {
  if (syntax.form !== 'named') return new Map();
  const known = await program.fact(
    `constants of ${delveName(syntax)}`,
    async (): Promise<KnownConstants> => ({ named: new Map(), unnamed: new Set() }),
  );
  for (const value of [...values].sort((a, b) => Number(a) - Number(b))) {
    if (known.named.size === 0 && known.unnamed.size >= MAX_MISSES) break;
    if (known.named.has(value) || known.unnamed.has(value)) continue;
    const names = await constantsFor(program, syntax, value);
    if (names && (names.length === 1 || (await areFlags(program, syntax, value)))) {
      const preferred = names.map((name) => inOwnPackage(program, syntax, name));
      known.named.set(value, await Promise.all(preferred));
    } else known.unnamed.add(value);
  }
  return new Map(known.named);
}

/**
 * Delve shows `Read|Write (3)`, usually with a package path only if it differs from the type's. The
 * path of a constant is not escaped as that of a type is, so the last dot ends it.
 */
async function constantsFor(
  program: PausedProgram,
  type: NamedSyntax,
  value: Integer,
): Promise<GlobalName[] | undefined> {
  const conversion = `${quote(delveName(type))}(${value})`;
  const row = await program.fact(conversion, () => program.delve.probe(conversion));
  const symbols = /^(\S+) \(-?\d+\)/.exec(row?.value ?? '')?.[1].split('|');
  return symbols?.map((symbol) => {
    const dot = symbol.lastIndexOf('.');
    const path = dot < 0 ? type.path : symbol.slice(0, dot).replaceAll('%2e', '.');
    return { path, name: symbol.slice(dot + 1) };
  });
}

/**
 * Tells bit flags from an enumeration. Delve combines any constants that are powers of two, even
 * those of a plain `iota` sequence 0, 1, 2.
 */
async function areFlags(
  program: PausedProgram,
  type: NamedSyntax,
  value: Integer,
): Promise<boolean> {
  return (await constantsFor(program, type, value === 3 ? 0 : 3))?.length !== 1;
}

/**
 * If several constants are equal, Delve may name any of them. Packages such as `x/sys/unix` repeat
 * those of the type's own package, which is preferred, as the user knows it and has imported it.
 */
async function inOwnPackage(
  { delve }: PausedProgram,
  type: NamedSyntax,
  constant: GlobalName,
): Promise<GlobalName> {
  if (constant.path === type.path) return constant;
  const own = { path: type.path, name: constant.name };
  const [ours, theirs] = [own, constant].map(({ path, name }) => `${quote(path)}.${name}`);
  // A variable of that name would have an address.
  const [same, address] = await Promise.all([
    delve.probe(`${ours} == ${theirs}`),
    delve.word(`&${ours}`),
  ]);
  return same?.value === 'true' && !address ? own : constant;
}
