// Evaluates an expression that the user has typed, as if it stood in the stopped function.

import { isDeepStrictEqual } from 'node:util';
import type { SyntaxNode } from '../go/source/syntax-tree';
import { naturalOrder } from '../snapshot/values/key-order';
import type { Value } from '../snapshot/values/values';
import { operandsOf } from './compile/expressions';
import { stored, valueOf } from './compile/operand';
import type { Operand } from './compile/operand';
import { FrameLayout, Scope } from './compile/scope';
import type { OuterScope } from './compile/scope';
import { decline, whenLoaded } from './declined';
import type { MemoryReads } from './memory-reads';
import type { ProcessKnowledge } from './method-evaluator';
import { predeclaredOperand } from './packages/file-scope';
import type { SourceProgram } from './packages/source-program';
import { runExactly } from './running';
import { follow } from './runtime/data';
import { Exporter } from './runtime/exporter';
import { currentRun } from './runtime/run';

/** Where the program stands. */
export interface ExpressionSite {
  packagePath: string;
  /** This is the file's name without its folder. */
  fileName: string;
  locals: ReadonlySet<string>;
}

class FrameScope implements OuterScope {
  readonly isUserInput = true;
  readonly hasFreshLoopVariables = true;
  readonly packagePath: string;

  constructor(
    readonly program: SourceProgram,
    private readonly site: ExpressionSite,
  ) {
    this.packagePath = site.packagePath;
  }

  lookup(name: string): Operand {
    return (
      this.local(name) ??
      predeclaredOperand(name) ??
      this.inFile(name) ??
      this.otherPackage(name) ??
      decline(`there is no ${name} here`)
    );
  }

  private local(name: string): Operand | undefined {
    const request = { kind: 'local', name } as const;
    const { memory } = currentRun();
    const snapshot = this.site.locals.has(name) && memory.snapshotOf(request);
    return snapshot
      ? stored(this.program.types.sourceType(snapshot.root.type), () =>
          follow(memory.refTo(request)),
        )
      : undefined;
  }

  private inFile(name: string): Operand | undefined {
    const home = this.program.package(this.packagePath);
    const file = home.source.files.find((each) => each.name === this.site.fileName);
    return file ? home.fileScope(file).find(name) : home.member(name);
  }

  /** As in Delve, a package of the program can be named even if the file does not import it. */
  private otherPackage(name: string): Operand | undefined {
    const paths =
      name === 'unsafe'
        ? [name]
        : name === this.program.packageName(this.packagePath)
          ? [this.packagePath]
          : this.program.packagesCalled(name);
    if (paths.length > 1) decline(`${name} may be ${paths.join(' or ')}. Give its path in quotes`);
    return paths.length === 1 ? { mode: 'package', path: paths[0] } : undefined;
  }
}

/** Gives the expression's values, of which a call may have several. It throws `Declined` with the reason. */
export async function evaluateExpression(
  expression: SyntaxNode,
  site: ExpressionSite,
  process: ProcessKnowledge,
  memory: MemoryReads,
  signal?: AbortSignal,
): Promise<Value[]> {
  const outcome = await whenLoaded(() => {
    const program = process.source();
    const work = (): Value[] => {
      const scope = new Scope(new FrameScope(program, site), {
        layout: new FrameLayout(expression),
        early: [],
      });
      const run = scope.sequenced(() => {
        const values = operandsOf([expression], scope).map((operand) => valueOf(operand, scope));
        if (values.length === 0) decline('it returns nothing');
        return (frame) => {
          const data = values.map(({ run }) => run(frame));
          const exporter = new Exporter();
          return values.map(({ type }, index) => exporter.export(data[index], type));
        };
      });
      return run([]);
    };
    return runExactly({ program, memory, work, isSame: areAlike });
  }, signal);
  return 'panic' in outcome ? decline(`it panics: ${outcome.panic}`) : outcome.result;
}

/** Two runs that went through a map in opposite orders may also have filled one in opposite orders. */
function areAlike(first: Value[], second: Value[]): boolean {
  const pairs = first.map((value, index) => [value, second[index]]);
  const seen = new Set<Value>();
  for (const [a, b] of pairs) {
    if (a === b || seen.has(a)) continue;
    seen.add(a);
    const [partsA, partsB] = [a, b].map(partsInOrder);
    if (
      a.type !== b.type ||
      a.kind !== b.kind ||
      partsA?.length !== partsB?.length ||
      (!partsA && !isDeepStrictEqual(a, b))
    )
      return false;
    partsA?.forEach((part, index) => pairs.push([part, partsB?.[index] as Value]));
  }
  return true;
}

function partsInOrder(value: Value): Value[] | undefined {
  switch (value.kind) {
    case 'struct':
      return value.fields;
    case 'list':
      return value.items;
    case 'map':
      return naturalOrder(value).flatMap((slot) => [value.keys[slot], value.values[slot]]);
    case 'pointer':
      return [value.target.value];
    case 'interface':
      return [value.value];
    default:
      return undefined;
  }
}
