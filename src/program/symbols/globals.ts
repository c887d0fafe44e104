// Delve finds `conf.V` in the first package of that name that has a `V`, and `"a/conf".V` in the
// first whose path ends in `a/conf`. This module finds out which package that is, and which others
// there are.

import { isSurelyStandard } from '../../go/code/imports';
import { quote } from '../../go/quote';
import { escapePath, splitSymbol } from '../../go/symbols';
import type { GlobalName } from '../../go/symbols';
import { guessPackageNames } from '../../go/type-syntax';
import { unlessRefused } from '../../session/adapter';
import { packagesWithCode } from '../functions/lookup';
import type { PausedProgram } from '../paused-program';
import { globalExpression } from '../types/delve-names';
import { errorVariables } from './error-variables';
import { addressOf, typeNameOf } from './places';

const MAX_LOCAL_TYPES = 500;

/** Selecting a field that does not exist gives an error with the full symbol, and loads nothing. */
function refusalNaming(program: PausedProgram, wanted: GlobalName): Promise<string | undefined> {
  const selector = `${globalExpression(wanted)}.spewNoSuchField`;
  return program.fact(selector, () => program.delve.refusalOf(selector));
}

/** Returns the path of the package in which Delve finds a name, or undefined if it finds none. */
export async function packageFoundFor(
  program: PausedProgram,
  wanted: GlobalName,
): Promise<string | undefined> {
  const refusal = await refusalNaming(program, wanted);
  if (refusal === undefined) return wanted.path;
  const { path, name } = splitSymbol(refusal.split(' ')[0]);
  return path && name === wanted.name ? path : undefined;
}

/** Says what Delve has under a variable's name: that variable, nothing, or perhaps something else. */
export async function lookUpVariable(
  program: PausedProgram,
  wanted: GlobalName,
): Promise<'found' | 'absent' | 'unclear'> {
  const expression = globalExpression(wanted);
  // A read of the variable is to follow, and then finds its type's name.
  const [refusal, address] = await Promise.all([
    refusalNaming(program, wanted),
    addressOf(program, expression),
    typeNameOf(program, expression),
  ]);
  const linkedPath = escapePath(wanted.path);
  // An old Delve that finds nothing takes the path for a string.
  const misses = [
    `could not find symbol ${linkedPath}.${wanted.name}`,
    `${quote(linkedPath)} (type string) is not a struct`,
  ];
  if (misses.includes(refusal ?? '')) return 'absent';
  const { path, name } = splitSymbol(refusal?.split(' ')[0] ?? '');
  // A constant of another package is given the name that was asked for, but has no address.
  const isOwn = path === wanted.path && name === wanted.name;
  return isOwn && address ? 'found' : 'unclear';
}

/**
 * Finds an error of the standard library that Delve takes a namesake for, as it does with
 * `strconv.ErrSyntax`. The executable's symbols give its address. That file may be of another build,
 * so Delve must agree on the addresses of the nearest errors on both sides.
 */
export function hiddenErrorAddress(
  program: PausedProgram,
  wanted: GlobalName,
): Promise<number | 'absent' | 'unclear'> {
  return program.fact(`hidden error ${globalExpression(wanted)}`, async () => {
    const isCandidate = isSurelyStandard(wanted.path) && /^Err[A-Z]/.test(wanted.name);
    const all = isCandidate ? await errorVariables(program) : undefined;
    if (!all) return 'unclear';
    const sorted = all.toSorted((a, b) => a.address - b.address);
    const at = sorted.findIndex(({ path, name }) => path === wanted.path && name === wanted.name);
    const sides =
      at < 0
        ? [sorted, sorted.toReversed()]
        : [sorted.slice(at + 1), sorted.slice(0, at).reverse()];
    for (const side of sides) if (!(await isFirstInPlace(program, side))) return 'unclear';
    return at < 0 ? 'absent' : sorted[at].address;
  });
}

/** Tells whether the first of some variables that Delve can find is at the address that is given. */
async function isFirstInPlace(
  program: PausedProgram,
  variables: (GlobalName & { address: number })[],
): Promise<boolean> {
  for (const variable of variables)
    if ((await lookUpVariable(program, variable)) === 'found')
      return (await addressOf(program, globalExpression(variable))) === variable.address;
  return true;
}

/**
 * Lists the packages that may be called `packageName` and declare `member`. A package that has no
 * code and no known type may be missed.
 */
export async function packagesWith(
  program: PausedProgram,
  packageName: string,
  member: string,
): Promise<string[]> {
  const { packageNames } = program.types;
  const paths = new Set([
    ...((await unlessRefused(packagesWithCode(program))) ?? []),
    ...packageNames.keys(),
  ]);
  const found: string[] = [];
  for (const path of paths) {
    const known = packageNames.get(path);
    if (known ? known !== packageName : !guessPackageNames(path).includes(packageName)) continue;
    if ((await packageFoundFor(program, { path, name: member })) === path) found.push(path);
  }
  return found;
}

/** Lists Delve's names for the types of one name that a package declares inside its functions. */
export function localTypesCalled(
  program: PausedProgram,
  { path, name }: GlobalName,
  expected: number,
): Promise<string[]> {
  return program.fact(`local types ${path}.${name}`, async () => {
    const found: string[] = [];
    for (let number = 1; number <= MAX_LOCAL_TYPES && found.length < expected; number++) {
      const spelled = `${escapePath(path)}.${name}·${number}`;
      if (await program.delve.probe(`(*${quote(spelled)})(0)`)) found.push(spelled);
    }
    return found;
  });
}

/** Tells whether a plain name is a variable, a constant or a function in the frame. */
export async function isInScope(program: PausedProgram, name: string): Promise<boolean> {
  const refusal = await program.delve.refusalOf(`uintptr(&${name})`);
  return refusal !== `could not find symbol value for ${name}`;
}
