import path from 'node:path';
import { getOrMake } from '../../base/collections';
import { reflectName } from '../../go/reflect-name';
import { splitSymbol } from '../../go/symbols';
import type { GlobalName } from '../../go/symbols';
import type { SourceLine } from '../../snapshot/values/values';
import { typeOperand } from '../compile/operand';
import type { Operand } from '../compile/operand';
import type { TextParser } from '../contracts';
import { decline, Declined, once } from '../declined';
import { JsonEncoders } from '../natives/json-encoders';
import type { Func } from '../runtime/data';
import type { Build } from '../source/build';
import { SourceFinder } from '../source/source-finder';
import { syntaxOf, TypeBridge } from '../types/spelling';
import { Type, UNSAFE_POINTER } from '../types/types';
import type { Method } from '../types/types';
import { UNKNOWN_CLOSURE } from './closure-literals';
import { GoPackage } from './package-scope';

/** The source of one debugged process, as far as it has been loaded and compiled. It holds no value. */
export class SourceProgram {
  readonly wordSize: number;
  readonly types: TypeBridge = new TypeBridge(this);
  /** These two take a search of a package's whole source, so `contracts` keeps them here. */
  readonly textParsers = new Map<Type, TextParser[]>();
  readonly constants = new Map<Type, Map<unknown, GlobalName[]>>();
  readonly jsonEncoders = new JsonEncoders();
  private readonly packages = new Map<string, GoPackage | Declined>();
  private readonly typeTexts = new WeakMap<Type, string>();
  private readonly namedTypes = new Map<string, Type>();

  constructor(
    readonly build: Build,
    private readonly finder = new SourceFinder(build),
  ) {
    this.wordSize = build.wordSize;
  }

  /**
   * Gives a second program over the same files. It is for values that Spew has put together, whose types
   * must not be taken for the debugger's own.
   */
  readonly twin = once((): SourceProgram => new SourceProgram(this.build, this.finder));

  /** Tells whether some source was used that may be newer than the build. */
  get usesUndatedSource(): boolean {
    return [...this.packages.values()].some(
      (each) => each instanceof GoPackage && each.source.isUndated,
    );
  }

  package(path: string): GoPackage {
    const found = this.load(path);
    if (found instanceof Declined) throw found;
    return found;
  }

  hasSource(path: string): boolean {
    return this.load(path) instanceof GoPackage;
  }

  packageName(path: string): string {
    if (path === 'C' || path === 'unsafe' || path === 'main') return path;
    return this.types.packageNames.get(path) ?? this.package(path).source.name;
  }

  packagesCalled(name: string): string[] {
    return this.finder.packagesCalled(name);
  }

  member(path: string, name: string): Operand {
    if (path === 'C') return decline('it uses cgo');
    if (path === 'unsafe')
      return name === 'Pointer'
        ? typeOperand(UNSAFE_POINTER)
        : { mode: 'builtin', name: `unsafe.${name}` };
    return (
      this.package(path).member(name) ?? decline(`the source of ${path} does not declare ${name}`)
    );
  }

  /** Gives a package-level type, without loading its package. */
  namedType(path: string, name: string, args: Type[] = []): Type {
    const key = `${path}.${name} ${args.map(({ id }) => id)}`;
    const known = this.namedTypes.get(key);
    if (known) return known;
    const methods = new Map<string, Method | undefined>();
    const method = (wanted: string): Method | undefined => {
      if (!methods.has(wanted)) methods.set(wanted, this.package(path).method(type, wanted));
      return methods.get(wanted);
    };
    const isUndeclared = (): boolean => !this.package(path).source.declares(name, 'type');
    const type: Type = new Type({ path, name, args, method, isUndeclared }, () => {
      const shape =
        (this.hasSource(path)
          ? isUndeclared() && this.types.undeclaredShape(type)
          : this.types.shapeWithoutSource(type)) || this.package(path).shapeOfType(name, args);
      this.types.checkShape(type, shape);
      return shape;
    });
    this.namedTypes.set(key, type);
    return type;
  }

  /** Gives what `reflect.Type.String` returns for a type. */
  typeText(type: Type): string {
    return getOrMake(this.typeTexts, type, () =>
      reflectName(syntaxOf(type), (path) => this.packageName(path)),
    );
  }

  /** Finds a function by its symbol. A closure is declined, as a snapshot lacks its captured variables. */
  functionCalled(symbol: string): Func {
    const { path, name } = splitSymbol(symbol);
    const found =
      path && /^[\p{L}\p{N}_]+$/u.test(name) ? this.package(path).member(name) : undefined;
    return found?.mode === 'value' ? (found.run([]) as Func) : decline(UNKNOWN_CLOSURE);
  }

  /** Tells whether a type's package has a method of that name, even if its source is not to be run. */
  mayDeclareMethod(path: string, typeName: string, method: string): boolean {
    const source = this.finder.sourceOf(path);
    return (
      !source ||
      [typeName, ...source.aliasesOf(typeName)].some((each) =>
        source.declares(`${each}.${method}`, 'func'),
      )
    );
  }

  /** Finds a type's declaration, even in source that has changed. One in a function is found by its text. */
  placeOfType(importPath: string, name: string, isLocal: boolean): SourceLine | undefined {
    const source = this.finder.sourceOf(importPath);
    const pattern = new RegExp(`^(?:\\s*type )?\\s*${name}\\b(?! +\\w+ *\`|:)`, 'gmu');
    for (const file of source?.files ?? []) {
      const declaration = isLocal ? undefined : file.declaration(name);
      pattern.lastIndex = Math.max(0, (declaration?.from ?? 0) - 1);
      const at = isLocal
        ? file.text.indexOf(`\ttype ${name} `)
        : declaration?.keyword === 'type' && pattern.test(file.text)
          ? pattern.lastIndex
          : -1;
      if (source && at >= 0)
        return {
          file: path.join(source.folder, file.name),
          line: file.text.slice(0, at).split('\n').length,
        };
    }
    return undefined;
  }

  /** Finds the local copy of a file that the binary names, as after a build elsewhere or with `-trimpath`. */
  localFile(recorded: string): string | undefined {
    const source = this.finder.sourceOfFolder(path.posix.dirname(recorded));
    return source && path.join(source.folder, path.posix.basename(recorded));
  }

  packageOfFile(recorded: string): string | undefined {
    return this.finder.sourceOfFolder(path.posix.dirname(recorded))?.path;
  }

  private load(path: string): GoPackage | Declined {
    return getOrMake(this.packages, path, () => {
      const source = this.finder.sourceOf(path);
      if (!source) return new Declined(`the source of ${path} is not on this machine`);
      return source.mismatch ? new Declined(source.mismatch) : new GoPackage(this, source);
    });
  }
}
