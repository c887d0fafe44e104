// Resolves the names in a user's expression, at the line where the program is paused.

import { getOrMake } from '../base/collections';
import type { Operand } from './compile/operand';
import type { OuterScope } from './compile/scope';
import { decline, Declined } from './declined';
import { predeclaredOperand } from './packages/file-scope';
import { localOperand } from './packages/local-operand';
import { variableOfProgram } from './packages/program-variable';
import type { SourceProgram } from './packages/source-program';
import { namesVisibleAt } from './source/local-names';
import type { LocalName } from './source/local-names';
import type { SourceFile } from './source/source-file';

/** Where the program is paused. */
export interface ExpressionSite {
  packagePath: string;
  /** The file's name without its folder. */
  fileName: string;
  line: number;
  /** The debugger has the variables with these names. */
  locals: ReadonlySet<string>;
}

/** The code has no value in Go, so no answer of the debugger's may take the place of this one. */
export class NoValue extends Declined {}

export function refuse(reason: string): never {
  throw new NoValue(reason);
}

/** A run starts over for each read, and finding these names takes a parse of the whole function. */
const visibleNames = new WeakMap<SourceFile, Map<number, LocalName[]>>();

function visibleAt(file: SourceFile, line: number): LocalName[] {
  const byLine = getOrMake(visibleNames, file, () => new Map<number, LocalName[]>());
  return getOrMake(byLine, line, () => namesVisibleAt(file, line));
}

export class FrameScope implements OuterScope {
  readonly isUserInput = true;
  readonly hasFreshLoopVariables = true;
  readonly packagePath: string;
  private readonly file?: SourceFile;

  /** `declared` lists the local names in scope. By default they are those visible at the site's line. */
  constructor(
    readonly program: SourceProgram,
    private readonly site: ExpressionSite,
    private declared?: LocalName[],
  ) {
    const { packagePath, fileName } = site;
    this.packagePath = packagePath;
    const files = program.hasSource(packagePath) ? program.package(packagePath).source.files : [];
    this.file = files.find(({ name }) => name === fileName);
  }

  lookup(name: string): Operand {
    return (
      this.inFunction(name) ??
      this.inPackage(name) ??
      predeclaredOperand(name) ??
      this.otherPackage(name) ??
      this.withoutSource(name) ??
      // This declines with the reason if the package's source cannot be used.
      this.program.package(this.packagePath).member(name) ??
      decline(`there is no ${name} here`)
    );
  }

  /** The debugger knows no local constant, nor a variable that a closure has not captured. */
  private inFunction(name: string): Operand | undefined {
    const { program, site, file } = this;
    const declared = (this.declared ??= file ? visibleAt(file, site.line) : []);
    const local = localOperand(declared, name, (before) => new FrameScope(program, site, before));
    if (typeof local === 'object') return local;
    return this.variable(name) ?? (local && refuse(`the debugger has no value for ${name} here`));
  }

  private variable(name: string): Operand | undefined {
    return this.site.locals.has(name)
      ? variableOfProgram(this.program, { kind: 'local', name })
      : undefined;
  }

  /** The debugger knows a package's variables even if its source is not at hand. */
  private withoutSource(name: string): Operand | undefined {
    const { program, packagePath: path } = this;
    return program.hasSource(path)
      ? undefined
      : variableOfProgram(program, { kind: 'variable', name: { path, name } });
  }

  private inPackage(name: string): Operand | undefined {
    const { program, packagePath, file } = this;
    // As in Delve, `main.X` names the package, and not its function.
    if (name === 'main' || !program.hasSource(packagePath)) return undefined;
    const home = program.package(packagePath);
    return file ? home.fileScope(file).find(name) : home.member(name);
  }

  /** As in Delve, a package of the program can be named even if the file does not import it. */
  private otherPackage(name: string): Operand | undefined {
    const { program, packagePath, file } = this;
    const isHome = name === (file?.packageName ?? packagePath);
    const paths =
      name === 'unsafe' ? [name] : isHome ? [packagePath] : program.packagesCalled(name);
    // A path of the standard library has no other spelling.
    if (paths.includes(name)) return { mode: 'package', path: name };
    if (paths.length > 1) decline(`${name} may be ${paths.join(' or ')}. Give its path in quotes`);
    return paths.length === 1 ? { mode: 'package', path: paths[0] } : undefined;
  }
}
