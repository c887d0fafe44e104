import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { SourceLine } from '../../snapshot/values/values';
import type { SourceProgram } from '../packages/source-program';
import { Ref, refTo } from '../runtime/data';
import type { Datum } from '../runtime/data';
import { finished, PAUSED, pauseFor } from '../runtime/pausing';
import { allocate, chargeScan } from '../runtime/run';
import type { Tracing } from '../trace/hooks';
import type { Type } from '../types/types';
import { stored } from './operand';
import type { Eval, Frame, Operand, ValueOperand } from './operand';

/** How a statement leaves the normal flow of control. */
export interface Jump {
  kind: 'return' | 'break' | 'continue' | 'goto' | 'fallthrough' | 'pause';
  label?: string;
}

export type Exec = (frame: Frame) => Jump | undefined;

export interface Variable extends ValueOperand {
  /** Makes a new instance of the variable, which closures over the old one do not see. */
  declare(frame: Frame, value: Datum): void;
}

/**
 * The slots of a function, which the function literals within it share. A literal starts each call
 * with a copy of the frame that it was made in, so a variable that it captures is kept behind a `Ref`.
 */
export class FrameLayout {
  /** The number of operands compiled so far, from which the cost of a statement is estimated. */
  operandCount = 0;
  private slots = 0;
  /** These names are captured or have their address taken. */
  private readonly escaping = new Set<string>();
  /** These names have a member selected, which may be a method that takes their address. */
  private readonly selected = new Set<string>();

  constructor(code?: SyntaxNode) {
    let literalEnd = 0;
    for (const node of code?.descendants() ?? []) {
      if (node.kind === 'func_literal') literalEnd = Math.max(literalEnd, node.to);
      else if (node.children.length === 0 && node.from < literalEnd) this.escaping.add(node.text);
      else if (node.kind === 'selector_expression')
        this.selected.add(unparenthesized(node.part('operand')).text);
      else if (node.kind === 'qualified_type') this.selected.add(node.part('package').text);
      else if (node.optional('operator')?.text === '&' && node.kind === 'unary_expression')
        this.escaping.add(unparenthesized(node.part('operand')).text);
    }
  }

  newSlot(): number {
    return this.slots++;
  }

  newVariable(name: string, type: Type, slot = this.newSlot()): Variable {
    const mayHavePointerMethod =
      this.selected.has(name) && type.name?.path !== '' && !/^(pointer|interface)$/.test(type.kind);
    if (this.escaping.has(name) || mayHavePointerMethod) {
      const address = (frame: Frame): Ref => frame[slot] as Ref;
      return {
        ...stored(type, address, (frame) => (frame[slot] as Ref).get()),
        declare: (frame, value) => void (allocate(4), (frame[slot] = refTo(value))),
      };
    }
    return {
      mode: 'value',
      type,
      slot,
      run: (frame) => frame[slot],
      locate: (frame) => new Ref(frame, slot),
      declare: (frame, value) => void (frame[slot] = value),
    };
  }
}

/** Gives an expression without the parentheses around it. */
export function unparenthesized(node: SyntaxNode): SyntaxNode {
  while (node.kind.startsWith('parenthesized_')) node = node.children[0];
  return node;
}

/** An evaluation whose result is kept in a slot. It may give `PAUSED`. */
interface HoistedStep {
  slot: number;
  run: Eval;
}

/** A call that the program has made already. */
export interface MadeCall {
  node: SyntaxNode;
  resultsOf(types: Type[], scope: Scope): () => Datum[];
}

/** The function whose body is being compiled. */
export interface FunctionContext {
  layout: FrameLayout;
  /** The calls of the current statement, which run before the rest of it. See `Scope.hoist`. */
  hoisted: HoistedStep[];
  /** Compiles a `return` with these operands. */
  compileReturn?(operands: Operand[], scope: Scope): (frame: Frame) => void;
  /** This slot holds the list of deferred calls. */
  deferSlot?: number;
  /** This is set if the function is compiled for a trace. */
  tracing?: Tracing;
  /** This is set while the statement that has made the call is compiled. */
  madeCall?: MadeCall;
}

/** A position among the hoisted steps of a statement. */
export interface HoistPoint {
  after?: HoistedStep;
}

const hoistedResults = new WeakSet<Eval>();

export function isHoisted(run: Eval): boolean {
  return hoistedResults.has(run);
}

/** Gives an operand with a wrapper around its `run`. */
export function withRun(operand: ValueOperand, run: Eval): ValueOperand {
  if (isHoisted(operand.run)) hoistedResults.add(run);
  return { ...operand, run };
}

/** The names that lie outside all functions. */
export interface OuterScope {
  program: SourceProgram;
  packagePath: string;
  /** The file is Go 1.22 or later, where each iteration of a loop has its own variables. */
  hasFreshLoopVariables: boolean;
  /** The user typed the code, so it may have type errors, and may name unexported members. */
  isUserInput?: boolean;
  lookup(name: string): Operand;
  /** Gives the line of a node that is in a file. */
  placeOf?(node: SyntaxNode): SourceLine | undefined;
  /** Gives another meaning for a node that has failed to compile, if there is one. */
  instead?(node: SyntaxNode, scope: Scope, error: unknown): Operand | undefined;
}

/** A statement with more operands than this is charged extra steps against the limit. */
const SMALL_STATEMENT = 16;

function afterSteps(steps: HoistedStep[], rest: Eval, work: number, mayPause: boolean): Eval {
  const resume = ([frame, at]: [Frame, number], value: Datum): Datum => {
    frame[steps[at].slot] = value;
    return runFrom(frame, at + 1);
  };
  const runFrom = (frame: Frame, start = 0): Datum => {
    if (work > 0) chargeScan(work);
    for (let at = start; at < steps.length; at++) {
      const value = steps[at].run(frame);
      if (value === PAUSED && mayPause) return pauseFor(resume, [frame, at]);
      frame[steps[at].slot] = value === PAUSED ? finished(value) : value;
    }
    return rest(frame);
  };
  return (frame) => runFrom(frame);
}

/** The names that are visible at one point. It never changes, so code can be compiled when it first runs. */
export class Scope {
  constructor(
    readonly outer: OuterScope,
    readonly func: FunctionContext = { layout: new FrameLayout(), hoisted: [] },
    private readonly block: object = {},
    private readonly entry?: {
      name: string;
      operand: Operand;
      block: object;
      next?: Scope['entry'];
    },
  ) {}

  get program(): SourceProgram {
    return this.outer.program;
  }

  get wordSize(): number {
    return this.program.wordSize;
  }

  get isUserInput(): boolean {
    return this.outer.isUserInput === true;
  }

  lookup(name: string): Operand {
    return this.find(name)?.operand ?? this.outer.lookup(name);
  }

  declares(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /** Looks up a name in the innermost block alone. `:=` assigns to such a name, and does not declare it. */
  inThisBlock(name: string): Operand | undefined {
    const found = this.find(name);
    return found?.block === this.block ? found.operand : undefined;
  }

  /** Gives the types that stand for the type parameters in scope, in their order. */
  typeArguments(): Type[] {
    const types: Type[] = [];
    for (let { entry } = this as Scope; entry; entry = entry.next)
      if (entry.operand.mode === 'type' && entry.operand.isParameter)
        types.unshift(entry.operand.type);
    return types;
  }

  with(name: string, operand: Operand): Scope {
    return new Scope(this.outer, this.func, this.block, {
      name,
      operand,
      block: this.block,
      next: this.entry,
    });
  }

  /** Opens a block, which may be the body of another function. */
  open(func = this.func): Scope {
    return new Scope(this.outer, func, {}, this.entry);
  }

  /**
   * Hoists an evaluation ahead of the rest of its statement. Go's compiler makes a statement's
   * calls first, in order, and reads variables afterwards. `return v, decode(&v)` relies on that.
   */
  hoist(run: Eval, { after } = this.hoistPoint()): Eval {
    const { layout, hoisted } = this.func;
    const slot = layout.newSlot();
    hoisted.splice(after ? hoisted.lastIndexOf(after) + 1 : 0, 0, { slot, run });
    const result: Eval = (frame) => frame[slot];
    hoistedResults.add(result);
    return result;
  }

  hoistPoint(): HoistPoint {
    return { after: this.func.hoisted.at(-1) };
  }

  /**
   * Compiles a statement, or a part that is evaluated by itself, so that what it hoists runs first.
   * With `passesPauses`, the result may be `PAUSED`.
   */
  withHoisting<Result>(
    compile: () => (frame: Frame) => Result,
    passesPauses = false,
  ): (frame: Frame) => Result {
    const { func } = this;
    const outer = func.hoisted;
    const steps: typeof outer = (func.hoisted = []);
    try {
      const before = func.layout.operandCount;
      const rest = compile();
      const size = func.layout.operandCount - before;
      if (steps.length === 0 && size <= SMALL_STATEMENT) return rest;
      return afterSteps(
        steps,
        rest,
        size > SMALL_STATEMENT ? size : 0,
        passesPauses,
      ) as typeof rest;
    } finally {
      func.hoisted = outer;
    }
  }

  /** Counts the statement's hoisted steps so far. If a part of it adds to them, that part has a call. */
  get hoistedCount(): number {
    return this.func.hoisted.length;
  }

  /** Compiles an operand that is needed only for its type, and drops the calls that it hoists. */
  unevaluated<Result>(compile: () => Result): Result {
    const { length } = this.func.hoisted;
    const result = compile();
    this.func.hoisted.length = length;
    return result;
  }

  private find(name: string): Scope['entry'] {
    let { entry } = this;
    while (entry && entry.name !== name) entry = entry.next;
    return entry;
  }
}
