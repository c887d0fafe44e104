// Evaluates typed code again and again with other variables, as for each row of a table. Each time is a run
// of its own, so none sees what another has written.

import { getOrMake } from '../base/collections';
import type { SyntaxNode } from '../go/source/syntax-tree';
import type { Cell, Value } from '../snapshot/values/values';
import { stored } from './compile/operand';
import { decline } from './declined';
import { areAlike, compileBody, panicCause } from './expression-evaluator';
import { FrameScope } from './frame-scope';
import type { ExpressionSite } from './frame-scope';
import type { MemoryReads } from './memory-reads';
import type { SourceProgram } from './packages/source-program';
import { runExactly } from './running';
import type { RunOutcome } from './running';
import { Exporter } from './runtime/exporter';
import { Importer } from './runtime/importer';
import { METHOD_LIMITS } from './runtime/limits';

export class RowEvaluator {
  /** The code is compiled once for each set of types that its variables have. */
  private readonly compiled = new Map<string, () => Value[]>();
  private variables: Record<string, Cell> = {};

  constructor(
    private readonly body: SyntaxNode,
    private readonly site: ExpressionSite,
    private readonly program: SourceProgram,
  ) {}

  /** Gives a value, or a clause about the code's panic. It throws `Declined` or `Waiting` if it cannot tell. */
  valueFor(variables: Record<string, Cell>, memory: MemoryReads): Value | string {
    const { program } = this;
    this.variables = variables;
    const work = (): Value[] => this.code()();
    let outcome: RunOutcome<Value[]>;
    try {
      outcome = runExactly({ program, memory, limits: METHOD_LIMITS, work, isSame: areAlike });
    } finally {
      this.variables = {};
    }
    if ('panic' in outcome) return panicCause(outcome.panic);
    const count = outcome.result.length - Number(outcome.output !== undefined);
    return count === 1 ? outcome.result[0] : decline(`it has ${count} results, and not one`);
  }

  private code(): () => Value[] {
    const { program } = this;
    const typed = Object.entries(this.variables).map(
      ([name, { value }]) => [name, program.types.sourceType(value.type)] as const,
    );
    return getOrMake(this.compiled, typed.map(([, { id }]) => id).join(), () => {
      const names = typed.map(([name, type]) => [
        name,
        stored(type, () => new Importer().refTo(this.variables[name])),
      ]);
      return compileBody(
        this.body,
        new FrameScope(program, this.site),
        Object.fromEntries(names),
        (data, types) => types.map((type, at) => new Exporter().export(data[at], type)),
      );
    });
  }
}
