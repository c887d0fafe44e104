import { getOrMake } from '../../base/collections';
import { call } from '../../go/code/code';
import type { Call, Code, CodeToken, Name, Qualified } from '../../go/code/code';
import { isStandard, isSurelyStandard } from '../../go/code/imports';
import type { Import } from '../../go/code/imports';
import type { GlobalName } from '../../go/symbols';
import { guessPackageNames, isExported, isIdentifier } from '../../go/type-syntax';
import { isBookkeeping, libraryType } from '../../libraries/registry';
import type { Recipe, RecipeScope } from '../../libraries/toolkit/recipe';
import { firstMethodText, fmtMethodText } from '../../meaning/first-method';
import type { Meaning } from '../../meaning/meaning';
import { rootPath, unbox } from '../../snapshot/paths/value-path';
import type { HomePackage, Names } from '../../snapshot/snapshot';
import type { Field, GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import { contractRecipe } from './contracts';

const FIRST_WITH_OCTAL_PREFIX = 13;
const FIRST_WITH_GENERICS = 18;
const FIRST_WITH_NEW_OF_VALUE = 26;
/** Besides real packages that are closed to others, the linker makes up some, such as `go:error`. */
const NOT_IMPORTABLE = /(^|\/)vendor\/|_test$|^(command-line-arguments|C|go|go\.shape)$|[:\s]/;

/** Knows what code in the home package can name, and which imports that takes. */
export class PackageScope implements RecipeScope {
  private readonly packages = new Map<string, Name>();

  constructor(
    readonly home: HomePackage,
    private readonly meaning: Meaning,
    /** The file that the code is for has these imports already. */
    private readonly existing: readonly { path: string; alias?: string }[] = [],
  ) {}

  get names(): Names {
    return this.meaning.names;
  }

  get hasAny(): boolean {
    return this.hasGenerics && !this.shadows('any');
  }

  get hasNewOfValue(): boolean {
    return (this.home.goMinor ?? 0) >= FIRST_WITH_NEW_OF_VALUE && !this.shadows('new');
  }

  get hasGenerics(): boolean {
    return (this.home.goMinor ?? Infinity) >= FIRST_WITH_GENERICS;
  }

  get hasOctalPrefix(): boolean {
    return (this.home.goMinor ?? Infinity) >= FIRST_WITH_OCTAL_PREFIX;
  }

  shadows(name: string): boolean {
    return this.home.declared.has(name);
  }

  /** Tells whether code can use a field or method. The path of an exported one is empty. */
  canSelect({ path, name }: GlobalName): boolean {
    // The names in a saved file may be any text, which must not become code.
    return this.isInScope(path) && isIdentifier(name);
  }

  private isInScope(path: string): boolean {
    return path === '' || path === this.home.path;
  }

  canName({ path, name }: GlobalName): boolean {
    if (name === '_' || /^_C(type|func)_/.test(name) || !isIdentifier(name)) return false;
    if (path === '') return !this.shadows(name);
    return this.isInScope(path) || (isExported(name) && this.canImport(path));
  }

  /** Finds a library's recipe for building a type whose fields are private. */
  recipeFor(type: GoType): Recipe | undefined {
    const { syntax } = type;
    // Within its own package, a private type is wanted as itself and not as an interface.
    const isOwn =
      syntax.form === 'named' && syntax.path === this.home.path && !isExported(syntax.name);
    const recipe = libraryType(type)?.literal;
    return isOwn && !recipe?.definedAs ? undefined : recipe;
  }

  /** Finds how to build a value: by its library's recipe, or else by parsing its own text (a `Contract`). */
  recipeOf(value: Value): Recipe | undefined {
    const listed = this.recipeFor(value.type);
    const { syntax } = value.type;
    if (
      listed ||
      syntax.form !== 'named' ||
      this.hiddenFields(value).length === 0 ||
      !this.canName(syntax)
    )
      return listed;
    const contract = this.meaning.contractOf(value);
    // A text that is not proven to parse back might lose fields that a plain literal could set.
    const isWorthIt = contract?.isProven || this.hasOnlyHiddenData(value);
    return contract && isWorthIt ? contractRecipe(contract, syntax.path) : undefined;
  }

  /** Names the fields of a struct that hold data and that no code here can set. */
  hiddenFields(value: Value): string[] {
    return dataFields(value).flatMap((field) =>
      field.name === '_' || !this.canSelect(field) ? [field.name] : [],
    );
  }

  /** Tells whether a struct has data, and all of it is hidden. */
  hasOnlyHiddenData(value: Value): boolean {
    const hidden = this.hiddenFields(value).length;
    return hidden > 0 && hidden === dataFields(value).length;
  }

  /** Finds a constant for a value in the source of its package. */
  constantFor(value: Value): GlobalName | undefined {
    const { syntax } = value.type;
    if (syntax.form !== 'named' || !syntax.path || syntax.localSuffix) return undefined;
    return this.meaning.constantsEqualTo(value).find((name) => this.canName(name));
  }

  hasMethod(type: GoType, method: string): boolean {
    return this.meaning.hasMethod(type, method);
  }

  stringText(value: Value): string | undefined {
    return firstMethodText(rootPath(value), ['String'], true, this.meaning);
  }

  errorText(error: Value): string | undefined {
    return fmtMethodText(unbox(rootPath(error)), ['Error'], this.meaning);
  }

  global(path: string, name: string, token?: CodeToken): Qualified {
    if (this.isInScope(path)) return { form: 'qualified', name, token };
    const newName = (): Name => ({ form: 'name', role: 'package', text: this.nameOf(path) });
    const from = getOrMake(this.packages, path, newName);
    return { form: 'qualified', from, name, token };
  }

  call(path: string, name: string, ...args: Code[]): Call {
    return call(this.global(path, name), ...args);
  }

  /** Gives each package in use a name that clashes with nothing, and adds that to `taken`. */
  settleImports(used: ReadonlySet<Name>, taken: Set<string>): Import[] {
    const present = new Map<string, string>();
    for (const { path, alias = this.nameOf(path) } of this.existing) {
      if (alias !== '_' && alias !== '.') present.set(path, alias);
    }
    for (const name of [...present.values(), ...this.home.declared]) taken.add(name);
    const paths = [...this.packages]
      .filter(([, name]) => used.has(name))
      .sort(([a], [b]) => (a < b ? -1 : 1));
    const wanted = paths.filter(([path]) => !present.has(path)).map(([path]) => this.nameOf(path));
    const standardFirst = paths.toSorted(
      ([a], [b]) => Number(isStandard(b)) - Number(isStandard(a)),
    );

    for (const [path, name] of standardFirst) {
      const own = this.nameOf(path);
      // Of `core/v1` and `meta/v1`, neither should be plain `v1`.
      const isContested = wanted.indexOf(own) !== wanted.lastIndexOf(own) && /^v\d/.test(own);
      const choices = [...(isContested ? [] : [own]), ...aliasesFor(path, own)];
      name.text = present.get(path) ?? firstFree(choices, taken);
      taken.add(name.text);
    }
    return paths
      .filter(([path]) => !present.has(path))
      .map(([path, { text }]) => {
        // A package need not be named as its folder is, so a guessed name is written as the import's
        // alias.
        const isCertain = this.names.packages.has(path) || isSurelyStandard(path);
        return { path, name: text, aliased: text !== this.nameOf(path) || !isCertain };
      });
  }

  nameOf(path: string): string {
    const known = this.names.packages.get(path);
    return known && isIdentifier(known) ? known : guessPackageNames(path)[0];
  }

  private canImport(path: string): boolean {
    if (this.nameOf(path) === 'main' || this.home.importers.has(path)) return false;
    if (NOT_IMPORTABLE.test(path)) return false;
    const parent = /^(.*\/|)internal(\/|$)/.exec(path)?.[1];
    if (parent === undefined) return true;
    const own = (this.home.importPath ?? this.home.path).replace(/_test$/, '');
    return parent !== '' && `${own}/`.startsWith(parent);
  }
}

/** Lists the fields of a struct that are set, without its locks and its library's bookkeeping. */
function dataFields(value: Value): Field[] {
  const { type } = value;
  if (value.kind !== 'struct' || libraryType(type)?.isLock) return [];
  return type.fields.filter(
    (field, slot) =>
      !isZero(value.fields[slot]) &&
      !libraryType(field.type)?.isLock &&
      !isBookkeeping(type, field),
  );
}

/** Suggests aliases, such as `corev1` for `k8s.io/api/core/v1` and `randv2` for `math/rand/v2`. */
function aliasesFor(path: string, name: string): string[] {
  const parts = path.split('/').map((part) => part.replace(/[^A-Za-z0-9]/g, '').toLowerCase());
  const last = parts.pop() ?? '';
  const versioned = last !== name && /v\d+$/.test(last) ? [name + /v\d+$/.exec(last)?.[0]] : [];
  const prefixed = parts.reverse().map((part) => part + name);
  return [...versioned, ...prefixed, `${name}pkg`].filter((alias) => /^[a-z]/.test(alias));
}

/** Returns the first choice that is free, or else the first choice with a number added. */
export function firstFree(choices: string[], taken: ReadonlySet<string>): string {
  let name = choices.find((choice) => !taken.has(choice));
  for (let count = 2; name === undefined; count++) {
    if (!taken.has(choices[0] + count)) name = choices[0] + count;
  }
  return name;
}
