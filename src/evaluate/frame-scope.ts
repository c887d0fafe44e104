// Resolves the names in a user's expression, at the line where the program is paused.

import { getOrMake } from '../base/collections';
import type { SyntaxNode } from '../go/source/syntax-tree';
import { typeOperand } from './compile/operand';
import type { Operand } from './compile/operand';
import type { OuterScope, Scope } from './compile/scope';
import { debuggerOperand } from './debugger-operands';
import { decline, Declined, OverLimit, unlessDeclined } from './declined';
import { isTypeParameter, localType, typeArgument } from './frame-types';
import { predeclaredOperand } from './packages/file-scope';
import { localOperand } from './packages/local-operand';
import { variableOfProgram } from './packages/program-variable';
import type { SourceProgram } from './packages/source-program';
import { namesVisibleIn } from './source/local-names';
import type { LocalName } from './source/local-names';
import type { SourceFile } from './source/source-file';
import type { Type } from './types/types';

/** Where the program is paused. */
export interface ExpressionSite {
  packagePath: string;
  /** The file's name without its folder. */
  fileName: string;
  line: number;
  /** The debugger has the variables with these names. */
  locals: ReadonlySet<string>;
  isOptimised?: boolean;
}

/** The code has no value in Go, so no answer of the debugger's may take the place of this one. */
export class NoValue extends Declined {}

function refuse(reason: string): never {
  throw new NoValue(reason);
}

/** The function around a line, and the local names in scope there. */
interface Surroundings {
  func?: SyntaxNode;
  names: LocalName[];
}

/** A run starts over for each read, and finding the surroundings takes a parse of the whole function. */
const knownSurroundings = new WeakMap<SourceFile, Map<number, Surroundings>>();

function surroundingsOf(file: SourceFile, line: number): Surroundings {
  const byLine = getOrMake(knownSurroundings, file, () => new Map<number, Surroundings>());
  return getOrMake(byLine, line, () => {
    const found = file.declarationAt(line);
    return { func: found?.node, names: found ? namesVisibleIn(found.node, found.offset) : [] };
  });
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
    private readonly declared?: LocalName[],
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
      // This declines with the reason if the package's source cannot be used.
      this.program.package(this.packagePath).member(name) ??
      decline(`there is no ${name} here`)
    );
  }

  instead(node: SyntaxNode, scope: Scope, error: unknown): Operand | undefined {
    const isFinal = error instanceof NoValue || error instanceof OverLimit;
    return error instanceof Declined && !isFinal ? debuggerOperand(node, scope) : undefined;
  }

  /** The debugger knows no local constant, nor a variable that a closure has not captured. */
  private inFunction(name: string): Operand | undefined {
    const { program, site, file } = this;
    const { func, names = [] } = file ? surroundingsOf(file, site.line) : {};
    const declared = this.declared ?? names;
    const namesakes = declared.filter((each) => each.name === name);
    const isType = namesakes.at(-1)?.kind === 'type';
    if (func && namesakes.length === Number(isType) && isTypeParameter(func, name))
      return typeOrRefusal(
        name,
        typeArgument(func, name, (each) => this.typeOfParameter(each, declared)),
      );
    if (file && isType) return typeOrRefusal(name, localType(program, site, file, name));
    const local = localOperand(declared, name, (before) => new FrameScope(program, site, before));
    if (typeof local === 'object') return local;
    return (
      this.variable(name) ??
      (local &&
        refuse(
          site.isOptimised
            ? `${name} is optimised away here`
            : `the debugger has no value for ${name} here`,
        ))
    );
  }

  /** Gives nothing for a parameter that another declaration hides. */
  private typeOfParameter(name: string, declared: LocalName[]): Type | undefined {
    const isHidden = declared.filter((each) => each.name === name).length > 1;
    const variable = isHidden ? undefined : unlessDeclined(() => this.variable(name));
    return variable?.mode === 'value' ? variable.type : undefined;
  }

  private variable(name: string): Operand | undefined {
    return this.site.locals.has(name)
      ? variableOfProgram(this.program, { kind: 'local', name })
      : undefined;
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

function typeOrRefusal(name: string, type: Type | undefined): Operand {
  return typeOperand(type ?? refuse(`the debugger does not know the type ${name} here`));
}
