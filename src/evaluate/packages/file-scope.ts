import path from 'node:path';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { guessPackageNames, isExported } from '../../go/type-syntax';
import type { SourceLine } from '../../snapshot/values/values';
import { isBuiltin } from '../compile/builtins';
import { typeOperand } from '../compile/operand';
import type { Operand } from '../compile/operand';
import type { OuterScope } from '../compile/scope';
import { decline } from '../declined';
import type { SourceFile } from '../source/source-file';
import { PREDECLARED_TYPES } from '../types/types';
import type { GoPackage } from './package-scope';
import type { SourceProgram } from './source-program';

/** Gives what a predeclared name means. */
export function predeclaredOperand(name: string): Operand | undefined {
  const type = PREDECLARED_TYPES.get(name);
  if (type) return typeOperand(type);
  if (name === 'true' || name === 'false')
    return { mode: 'constant', constant: { kind: 'bool', value: name === 'true' } };
  if (name === 'nil') return { mode: 'nil' };
  return isBuiltin(name) ? { mode: 'builtin', name } : undefined;
}

const FIRST_WITH_FRESH_LOOP_VARIABLES = 22;

/** What the names in one file mean: its imports, its package's members, and the predeclared ones. */
export class FileScope implements OuterScope {
  readonly program: SourceProgram;
  readonly packagePath: string;
  private readonly known = new Map<string, Operand | undefined>();

  constructor(
    private readonly owner: GoPackage,
    readonly file: SourceFile,
  ) {
    this.program = owner.program;
    this.packagePath = owner.source.path;
  }

  /** This is all that the version of the language changes in code that compiles. */
  get hasFreshLoopVariables(): boolean {
    const [{ source }, { build }] = [this.owner, this.program];
    const versions = this.file.goMinor
      ? [this.file.goMinor]
      : [source.goMinor, ...(source.isStandard ? [] : build.languageFlags)];
    const [isFresh, ...others] = versions.map((minor) => minor >= FIRST_WITH_FRESH_LOOP_VARIABLES);
    if (others.includes(!isFresh) || (!isFresh && build.hasLoopVariableFlag))
      decline('it has a loop whose meaning depends on a flag of the compiler');
    if (!this.file.goMinor && source.hasNewerModuleFile)
      decline('it has a loop whose meaning depends on go.mod, which is newer than the build');
    return isFresh;
  }

  placeOf(node: SyntaxNode): SourceLine | undefined {
    const line = this.file.lineOf(node);
    return line ? { file: path.join(this.owner.source.folder, this.file.name), line } : undefined;
  }

  lookup(name: string): Operand {
    return this.find(name) ?? decline(`the source of ${this.packagePath} does not declare ${name}`);
  }

  find(name: string): Operand | undefined {
    if (!this.known.has(name)) this.known.set(name, this.search(name));
    return this.known.get(name);
  }

  /**
   * Learning an imported package's name means reading its files, so imports whose path suggests the
   * name are tried first.
   */
  private search(name: string): Operand | undefined {
    const { program, owner } = this;
    const imports = this.file.imports.map(({ path, alias }) => ({
      alias,
      path: owner.source.linkedPath(path),
    }));
    const imported = (mayBe: (path: string) => boolean): Operand | undefined => {
      const path = imports.find(({ path, alias }) =>
        alias ? alias === name : mayBe(path) && program.packageName(path) === name,
      )?.path;
      return path === undefined ? undefined : { mode: 'package', path };
    };
    const dotImported = (): Operand | undefined =>
      imports
        .map(({ path, alias }) =>
          alias === '.' && isExported(name) ? program.package(path).member(name) : undefined,
        )
        .find(Boolean);
    return (
      imported((path) => guessPackageNames(path).includes(name)) ??
      owner.member(name) ??
      dotImported() ??
      predeclaredOperand(name) ??
      imported((path) => program.hasSource(path))
    );
  }
}
