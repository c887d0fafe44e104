// A closure of the program is run from the source of its function literal. The debugger says where
// the variables are that it has captured.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { splitSymbol } from '../../go/symbols';
import type { FuncValue } from '../../snapshot/values/values';
import { functionLiteral } from '../compile/functions';
import type { Operand } from '../compile/operand';
import { FrameLayout, Scope } from '../compile/scope';
import type { OuterScope } from '../compile/scope';
import { decline } from '../declined';
import type { Func } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { namesVisibleIn } from '../source/local-names';
import type { LocalName } from '../source/local-names';
import type { FileScope } from './file-scope';
import { localOperand } from './local-operand';
import { variableOfProgram } from './program-variable';
import type { SourceProgram } from './source-program';

export const UNKNOWN_CLOSURE = 'it calls a closure of the program whose source cannot be told';

/** The first group is the function around the literal. An inlined or generic one has another name. */
const LITERAL_NAME = /^(init(?:\.\d+)?|glob\.|[^.[]+(?:\.[^.[]+)??)\.func\d+(?:\.\d+)*$/;
const OUTSIDE_FUNCTIONS = /^(init|glob\.)$/;

/**
 * Gives nothing for a function that is no literal. `address` is that of the variable or field that holds
 * the function, and without it, nothing that the closure has captured can be read.
 */
export function closureAt(value: FuncValue, address: number | undefined): Func | undefined {
  const { path, name } = splitSymbol(value.name ?? '');
  const owner = LITERAL_NAME.exec(name)?.[1].replace(/[(*)]|(?<=^init)\.\d+/g, '');
  if (!owner || !path) return undefined;
  const { memory, program } = currentRun();
  const code = memory.functionAt(Number(value.address));
  const line = code?.startLine ?? code?.source?.line ?? 0;
  const home = program.package(path);
  const file = home.source.files.find((each) => code?.source?.file.endsWith(`/${each.name}`));
  const { node, firstLine, names } = file?.declarationAt(line) ?? decline(UNKNOWN_CLOSURE);
  const lineOf = ({ from }: SyntaxNode): number =>
    firstLine + node.source.slice(0, from).split('\n').length - 1;
  const literals = [...node.descendants()].filter(
    (each) => each.kind === 'func_literal' && lineOf(each) === line,
  );
  const isInOwner =
    node.kind === 'var_declaration' ? OUTSIDE_FUNCTIONS.test(owner) : names[0] === owner;
  if (!file || !isInOwner || literals.length !== 1) return decline(UNKNOWN_CLOSURE);
  const [literal] = literals;
  const outer = new ClosureScope(home.fileScope(file), namesVisibleIn(node, literal.from), address);
  const scope = new Scope(outer, { layout: new FrameLayout(literal), hoisted: [] });
  return functionLiteral(literal, scope).run([]) as Func;
}

class ClosureScope implements OuterScope {
  readonly program: SourceProgram;
  readonly packagePath: string;

  constructor(
    private readonly file: FileScope,
    private readonly declared: LocalName[],
    private readonly address: number | undefined,
  ) {
    this.program = file.program;
    this.packagePath = file.packagePath;
  }

  get hasFreshLoopVariables(): boolean {
    return this.file.hasFreshLoopVariables;
  }

  lookup(name: string): Operand {
    const { file, declared, address } = this;
    const local = localOperand(declared, name, (before) => new ClosureScope(file, before, address));
    return local === 'variable' ? this.captured(name) : (local ?? file.lookup(name));
  }

  private captured(name: string): Operand {
    const { program, address: closure } = this;
    const found = closure && variableOfProgram(program, { kind: 'captured', closure, name });
    return found || decline(`the debugger cannot read the variable ${name} of a closure`);
  }
}
