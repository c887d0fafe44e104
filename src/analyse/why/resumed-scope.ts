// The names of a function that is under way. Its variables are the program's, so pointers and closures see
// what the rest of the function writes to the run's copies of them.

import { localConstants, specsOf } from '../../evaluate/compile/declarations';
import type { Operand, ValueOperand } from '../../evaluate/compile/operand';
import type { Scope } from '../../evaluate/compile/scope';
import type { OuterScope } from '../../evaluate/compile/scope';
import { statementsIn } from '../../evaluate/compile/statements';
import { decline, once } from '../../evaluate/declined';
import { FrameScope } from '../../evaluate/frame-scope';
import type { ExpressionSite } from '../../evaluate/frame-scope';
import { isTypeParameter } from '../../evaluate/frame-types';
import type { MemoryRequest } from '../../evaluate/memory-reads';
import type { FileScope } from '../../evaluate/packages/file-scope';
import { variableOfProgram } from '../../evaluate/packages/program-variable';
import type { SourceProgram } from '../../evaluate/packages/source-program';
import type { Ref } from '../../evaluate/runtime/data';
import type { Type } from '../../evaluate/types/types';
import type { LocalName } from '../../go/source/function-source';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { Integer, SourceLine } from '../../snapshot/values/values';
import type { LoopPlaces } from './loop-places';
import type { MachineCode } from './machine-code';
import type { StoppedCode } from './statement-lines';
import type { StopPoint } from './stop-point';

/** All that the rest of a function needs to know of its frame. */
export interface ResumedFrame extends StoppedCode, StopPoint {
  site: ExpressionSite;
  file: FileScope;
  path: string;
  /** This has the variables that the debugger has a value for. */
  variables: ReadonlyMap<LocalName, MemoryRequest>;
  code?: MachineCode;
  loops?: LoopPlaces;
  /** These hold the results of the call that has `returned`. */
  registers?: Integer[];
  /** The frame is that of the body of a loop over a function. */
  isInYield: boolean;
  /** The frame was called while a panic was on its way up. */
  mayRecover: boolean;
  /** Tells whether `redact` masks a name in an expression. */
  isSecret(expression: string): boolean;
}

export class ResumedScope implements OuterScope {
  readonly program: SourceProgram;
  readonly packagePath: string;
  /** Only the debugger knows the function's own types and its type arguments. */
  private readonly types: FrameScope;

  constructor(private readonly frame: ResumedFrame) {
    ({ program: this.program, packagePath: this.packagePath } = frame.file);
    this.types = new FrameScope(this.program, frame.site);
  }

  get hasFreshLoopVariables(): boolean {
    return this.frame.file.hasFreshLoopVariables;
  }

  placeOf({ from }: SyntaxNode): SourceLine {
    return { file: this.frame.path, line: this.frame.source.lineOf(from) };
  }

  lookup(name: string): Operand {
    const { source, func, file, mayRecover } = this.frame;
    if (name === 'recover' && mayRecover) decline('it recovers from a panic that is under way');
    const declaration = [func, ...source.ancestorsOf(func)].at(-2) as SyntaxNode;
    return isTypeParameter(declaration, name) ? this.localType(name, true) : file.lookup(name);
  }

  /** Adds what a function, a block, a case or a statement has declared before `offset`. */
  declaredIn(node: SyntaxNode, offset: number, outer: Scope): Scope {
    const { source } = this.frame;
    const block = /^(func_literal|\w+_declaration)$/.test(node.kind) ? node.optional('body') : node;
    let scope = outer;
    const variables = source.locals.filter(
      (each) => each.scope === node && each.kind !== 'constant',
    );
    const addUpTo = (end: number): void => {
      while (variables.length > 0 && variables[0].from <= end) {
        const local = variables.shift() as LocalName;
        if (local.name !== '_') scope = scope.with(local.name, this.variable(local));
      }
    };
    variables.sort((a, b) => a.from - b.from);
    for (const statement of (block ? statementsIn(block) : []).filter(({ to }) => to <= offset)) {
      addUpTo(statement.from);
      if (statement.kind === 'const_declaration') scope = localConstants(statement, scope);
      if (statement.kind === 'type_declaration')
        for (const { text } of specsOf(statement).flatMap((spec) => spec.all('name')))
          scope = scope.with(text, this.localType(text, false));
    }
    addUpTo(offset);
    return scope;
  }

  /** A variable is read only if the code uses it. */
  variable(local: LocalName): ValueOperand {
    const found = once(() => {
      const request = this.frame.variables.get(local);
      const operand = request && variableOfProgram(this.program, request);
      return (operand ??
        decline(`the debugger has no value for ${local.name} here`)) as Required<ValueOperand>;
    });
    return {
      mode: 'value',
      get type() {
        return found().type;
      },
      run: (frame) => found().run(frame),
      address: (frame): Ref => found().address(frame),
    };
  }

  private localType(name: string, isParameter: boolean): Operand {
    const found = once((): Type => {
      const operand = this.types.lookup(name);
      return operand.mode === 'type'
        ? operand.type
        : decline(`a variable hides the type ${name} here`);
    });
    return {
      mode: 'type',
      isParameter,
      get type() {
        return found();
      },
    };
  }
}
