// A closure of the program is run from the source of its function literal. The debugger says where
// the variables are that it has captured.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { SHAPE_PATH } from '../../go/type-syntax';
import { READS_SECRET } from '../../snapshot/redact';
import type { FuncValue, SourceLine } from '../../snapshot/values/values';
import { functionLiteral } from '../compile/functions';
import { stored, typeOperand } from '../compile/operand';
import type { Operand } from '../compile/operand';
import { FrameLayout, Scope } from '../compile/scope';
import type { OuterScope } from '../compile/scope';
import { parametersOf, signatureType } from '../compile/type-literals';
import { decline, unlessDeclined } from '../declined';
import { localType } from '../frame-types';
import type { MemoryRequest } from '../memory-reads';
import { follow } from '../runtime/data';
import type { Func } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { namesVisibleIn, typeParametersOf } from '../source/local-names';
import type { LocalName } from '../source/local-names';
import { unnamed } from '../types/types';
import type { Type } from '../types/types';
import { closureSource, UNKNOWN_CLOSURE } from './closure-literals';
import type { ClosureSource } from './closure-literals';
import { typeArgumentsOf, typeForShape } from './closure-types';
import { wrappedFunction } from './generic-wrappers';
import { localOperand } from './local-operand';
import { withTypeArguments } from './package-scope';
import { variableOfProgram } from './program-variable';
import type { SourceProgram } from './source-program';

interface Closure {
  value: FuncValue;
  /** The variable or field that holds the function is here. Without it, nothing captured can be read. */
  address: number | undefined;
  source: ClosureSource;
  typeArguments: Type[];
}

/** Gives nothing for a function that is no literal. */
export function closureAt(value: FuncValue, address: number | undefined): Func | undefined {
  const source = closureSource(value);
  if (!source) return undefined;
  const { literals, wrapped, isInlined } = source;
  if (wrapped) return isInlined ? decline(UNKNOWN_CLOSURE) : wrappedFunction(value, wrapped);
  const scopeFor = (literal: SyntaxNode): Scope => {
    const scopeWith = (typeArguments: Type[]): Scope =>
      scopeAround(literal, { value, address, source, typeArguments });
    return scopeWith(
      typeArgumentsOf(value, source, (args) => signatureType(literal, scopeWith(args))),
    );
  };
  const hasOtherSignature = (literal: SyntaxNode): boolean => {
    const written = signatureType(literal, scopeFor(literal));
    const actual = unnamed(currentRun().program.types.sourceType(value.type).shape);
    return written !== actual && !written.hasLocalPart;
  };
  const [literal, other] = literals.filter(
    (each) => literals.length === 1 || !unlessDeclined(() => hasOtherSignature(each)),
  );
  if (!literal || other) return decline(UNKNOWN_CLOSURE);
  return functionLiteral(literal, scopeFor(literal)).run([]) as Func;
}

function scopeAround(literal: SyntaxNode, closure: Closure): Scope {
  const { owner } = closure.source;
  const declared = namesVisibleIn(owner, literal.from);
  const inBody = namesVisibleIn(owner.optional('body') ?? owner, literal.from);
  const parameters = typeParametersOf(owner);
  if (inBody.some(({ name }) => name !== '_' && parameters.includes(name)))
    decline(UNKNOWN_CLOSURE);
  const func = { layout: new FrameLayout(literal), hoisted: [] };
  return withTypeArguments(
    new Scope(new ClosureScope(closure, declared), func),
    parameters,
    closure.typeArguments,
  );
}

class ClosureScope implements OuterScope {
  readonly program: SourceProgram;
  readonly packagePath: string;

  constructor(
    private readonly closure: Closure,
    private readonly declared: LocalName[],
  ) {
    ({ program: this.program, packagePath: this.packagePath } = closure.source.file);
  }

  get hasFreshLoopVariables(): boolean {
    return this.closure.source.file.hasFreshLoopVariables;
  }

  placeOf(node: SyntaxNode): SourceLine | undefined {
    return this.closure.source.file.placeOf(node);
  }

  lookup(name: string): Operand {
    const { closure, declared, program, packagePath } = this;
    const { file, line } = closure.source;
    const type =
      closure.typeArguments.length === 0 &&
      declared.findLast((each) => each.name === name)?.kind === 'type' &&
      localType(program, { packagePath, line }, file.file, name);
    if (type) return typeOperand(type);
    const local = localOperand(declared, name, (before) => new ClosureScope(closure, before));
    if (local !== 'variable') return local ?? file.lookup(name);
    const request =
      closure.address && ({ kind: 'captured', closure: closure.address, name } as const);
    const found =
      request && (this.withTrueType(request, name) ?? variableOfProgram(program, request));
    return found || decline(`the debugger cannot read the variable ${name} of a closure`);
  }

  /** Gives a variable whose type has shapes in it, read again by the type that those stand for. */
  private withTrueType(request: MemoryRequest, name: string): Operand | undefined {
    const { memory } = currentRun();
    const { root, address } = memory.snapshotOf(request) ?? {};
    if (!root || !address || !root.type.name.includes(`${SHAPE_PATH}.`)) return undefined;
    // A read by address lacks the variable's name, which a pattern of `redact` may need.
    if ((root.kind === 'missing' && root.gap.reason === 'masked') || !memory.limits.readsParts)
      decline(READS_SECRET);
    memory.of(request).isOnlyForAddress = true;
    const { value, typeArguments } = this.closure;
    const { types } = this.program;
    const type =
      this.typeOfParameter(name) ??
      types.fromSyntax(root.type.syntax, undefined, (shape) =>
        typeForShape(value, typeArguments, shape),
      );
    const parts = [{ type: types.runtimeType(type), address }];
    return stored(type, () => follow(currentRun().memory.refTo({ kind: 'parts', parts })));
  }

  /** The source tells this type even if two type arguments have one shape. */
  private typeOfParameter(name: string): Type | undefined {
    const { closure, declared } = this;
    const { owner, file } = closure.source;
    if (declared.filter((each) => each.name === name).length !== 1) return undefined;
    const scope = withTypeArguments(
      new Scope(file),
      typeParametersOf(owner),
      closure.typeArguments,
    );
    return ['receiver', 'parameters', 'result']
      .flatMap((list) => parametersOf(owner.optional(list), scope))
      .find((each) => each.name === name)?.type;
  }
}
