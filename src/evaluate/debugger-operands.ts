// Some operands mean nothing in the source: a name whose package has none, and Delve's own forms, such as
// `x.(data)`, `ch.qcount` and `(*T)(0xc000012345)`. The debugger says where such a value is, and the
// evaluator goes on from there.

import { quote } from '../go/quote';
import { calleeOf, isCount, isPath, subexpressionsOf } from '../go/source/expression-forms';
import type { SyntaxNode } from '../go/source/syntax-tree';
import { escapePath } from '../go/symbols';
import { integerConstant } from './compile/constants';
import { operandOf } from './compile/expressions';
import { asValue, computed, stored, typeOperand } from './compile/operand';
import type { Frame, Operand, ValueOperand } from './compile/operand';
import { FrameLayout, Scope } from './compile/scope';
import { selector } from './compile/selectors';
import { decline, unlessDeclined } from './declined';
import { variableOfProgram } from './packages/program-variable';
import type { Boxed, Ref } from './runtime/data';
import { GoPanic } from './runtime/panics';
import { currentRun } from './runtime/run';
import { INT } from './types/types';

/** A longer text is not looked into, as each operand within it would be asked about in turn. */
const MAX_LENGTH = 4000;
const NAME = /^[\p{L}\p{N}_]+(\.[\p{L}\p{N}_]+)?$/u;

/** Gives the operand for typed code that could not be compiled, if the debugger knows one. */
export function debuggerOperand(node: SyntaxNode, scope: Scope): Operand | undefined {
  if (node.to - node.from > MAX_LENGTH) return undefined;
  const isOwnName = (each: SyntaxNode): boolean =>
    each.kind.endsWith('identifier') &&
    each.kind !== 'field_identifier' &&
    scope.declares(each.text);
  if ([...node.descendants()].some(isOwnName)) return undefined;
  return (
    unlessDeclined(() => withinInterface(node, scope)) ?? unlessDeclined(() => named(node, scope))
  );
}

/** Compiles `x.(data)`, which is whatever an interface holds, or `x.Field` as a field of that. */
function withinInterface(node: SyntaxNode, scope: Scope): Operand | undefined {
  const isData = node.kind === 'type_assertion_expression' && node.part('type').text === 'data';
  if (!isData && node.kind !== 'selector_expression') return undefined;
  const held = heldBy(node.part('operand'), scope);
  return held && (isData ? held : selector(held, node.part('field').text, scope));
}

/** The type of what an interface holds is known only from its value, so that is worked out at once. */
function heldBy(node: SyntaxNode, { outer }: Scope): ValueOperand | undefined {
  if (subexpressionsOf(node).some((each) => calleeOf(each) && !isCount(each) && !isPath(each)))
    return undefined;
  const scope = new Scope(outer, { layout: new FrameLayout(node), hoisted: [] });
  const run = scope.withHoisting(() => {
    const { type, run } = asValue(operandOf(node, scope), scope);
    return type.kind === 'interface' ? run : () => null;
  });
  try {
    const box = run([]) as Boxed | null;
    return box
      ? computed(
          box.type,
          whileUnchanged(() => box.value),
          false,
        )
      : undefined;
  } catch (error) {
    if (error instanceof GoPanic) return undefined;
    throw error;
  }
}

function named(node: SyntaxNode, scope: Scope): Operand | undefined {
  const value = isPath(node) ? unlessDeclined(() => valueNamed(node, scope)) : undefined;
  return value ?? (NAME.test(node.text) ? typeNamed(node.text, scope) : undefined);
}

function typeNamed(name: string, { program, outer }: Scope): Operand | undefined {
  const spelled = name.includes('.') ? name : quote(`${escapePath(outer.packagePath)}.${name}`);
  const nil = currentRun().memory.snapshotOf({ kind: 'path', text: `(*${spelled})(0)` })?.root;
  return nil?.type.elem && typeOperand(program.types.sourceType(nil.type.elem));
}

function valueNamed({ kind, text }: SyntaxNode, { program }: Scope): Operand | undefined {
  const request = { kind: 'path', text } as const;
  const found = currentRun().memory.snapshotOf(request);
  if (!found) return undefined;
  const { root, address } = found;
  // The debugger knows a named function neither by its signature nor by its code.
  if (root.kind === 'func' && !address) return undefined;
  if (root.kind === 'int' && !address && NAME.test(text)) {
    // The debugger gives an untyped constant the type `int`.
    const type = program.types.sourceType(root.type);
    return {
      mode: 'constant',
      type: type === INT ? undefined : type,
      constant: integerConstant(root.value),
    };
  }
  const variable = variableOfProgram(program, request) as ValueOperand;
  return kind === 'identifier'
    ? variable
    : stored(variable.type, whileUnchanged(variable.address as (frame: Frame) => Ref));
}

/** The way to the value was found at one stop in the program itself, which does not see what the code writes. */
function whileUnchanged<T>(run: (frame: Frame) => T): (frame: Frame) => T {
  const stop = new WeakRef(currentRun().memory);
  return (frame) => {
    const { imported, memory } = currentRun();
    if (memory !== stop.deref()) decline("one of the debugger's own forms has to be found again");
    return imported.isPristine()
      ? run(frame)
      : decline("it uses one of the debugger's own forms after it has changed a value");
  };
}
