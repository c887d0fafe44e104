import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline, once } from '../declined';
import { zeroOf, zeros } from '../runtime/data';
import type { Aggregate } from '../runtime/data';
import { GoMap } from '../runtime/maps';
import { allocate, HEADER_CELLS } from '../runtime/run';
import { sliceOver } from '../runtime/slices';
import { select, signatureOf } from '../types/members';
import { INT, unnamed } from '../types/types';
import type { Type } from '../types/types';
import { newVariable, operandOf, typeOf } from './expressions';
import { assigned, computed } from './operand';
import type { Eval, Frame, ValueOperand } from './operand';
import type { Scope } from './scope';
import { memberIn } from './selectors';
import { constantIndex } from './type-literals';

/** A longer literal outside a function, such as a table, is compiled only if it is evaluated. */
const MAX_EAGER_CHARACTERS = 2000;

interface Element {
  key?: SyntaxNode;
  value: SyntaxNode;
}

export function compositeLiteral(node: SyntaxNode, scope: Scope): ValueOperand {
  const [typeNode, body] = [node.part('type'), node.part('body')];
  const type =
    typeNode.kind === 'implicit_length_array_type'
      ? unnamed({
          kind: 'array',
          elem: typeOf(typeNode.part('element'), scope),
          length: lengthAfter(indexesOf(elementsIn(body), scope)),
        })
      : typeOf(typeNode, scope);
  // Compiling late stops the literal's calls from being hoisted. That is safe only outside a
  // function, where they can change no variable.
  if (scope.func.compileReturn || body.to - body.from < MAX_EAGER_CHARACTERS)
    return computed(type, literalValue(body, type, scope));
  const later = once(() => scope.withHoisting(() => literalValue(body, type, scope)));
  return computed(type, (frame) => later()(frame));
}

function elementsIn(body: SyntaxNode): Element[] {
  return body.children.map((element) =>
    element.kind === 'keyed_element'
      ? { key: element.part('key').children[0], value: element.part('value').children[0] }
      : { value: element.children[0] },
  );
}

/** An element may leave out its type, and the `&` before that. */
function elementValue(node: SyntaxNode, type: Type, scope: Scope): Eval {
  if (node.kind !== 'literal_value') return assigned(operandOf(node, scope), type, scope);
  if (type.kind !== 'pointer') return literalValue(node, type, scope);
  return newVariable(computed(type.elem, literalValue(node, type.elem, scope))).run;
}

function literalValue(body: SyntaxNode, type: Type, scope: Scope): Eval {
  const elements = elementsIn(body);
  if (type.kind === 'struct') return structValue(elements, type, scope);
  if (type.kind === 'map') return mapValue(elements, type, scope);
  const { elem } = type;
  const indexes = indexesOf(elements, scope);
  const values = elements.map(({ value }) => elementValue(value, elem, scope));
  const length = type.kind === 'array' ? type.length : lengthAfter(indexes);
  if (lengthAfter(indexes) > length) decline('a literal has too many elements');
  const array = (frame: Frame): Aggregate => {
    const items = zeros(values.length === length ? INT : elem, length);
    for (let at = 0; at < values.length; at++) items[indexes[at]] = values[at](frame);
    return items;
  };
  return type.kind === 'array' ? array : (frame) => sliceOver(array(frame));
}

function indexesOf(elements: Element[], scope: Scope): number[] {
  let next = 0;
  return elements.map(({ key }) => {
    if (key) next = constantIndex(key, scope);
    return next++;
  });
}

function lengthAfter(indexes: number[]): number {
  return indexes.reduce((length, index) => Math.max(length, index + 1), 0);
}

function structValue(elements: Element[], type: Type, scope: Scope): Eval {
  const { fields } = type;
  const values = fields.map(
    (field): Eval =>
      () =>
        zeroOf(field.type),
  );
  const promoted: PromotedValue[] = [];
  elements.forEach(({ key, value }, position) => {
    const index = key ? fields.findIndex(({ name }) => name === key.text) : position;
    if (key && index < 0) return void promoted.push(promotedValue(key.text, value, type, scope));
    const field = fields[index] ?? decline(`a literal has no field ${index + 1}`);
    const [given, zero] = [elementValue(value, field.type, scope), values[index]];
    values[index] = field.name === '_' ? (frame) => (given(frame), zero(frame)) : given;
  });
  return (frame) => {
    allocate(values.length + HEADER_CELLS);
    const struct = values.map((value) => value(frame));
    for (const fill of promoted) fill(struct, frame);
    return struct;
  };
}

type PromotedValue = (struct: Aggregate, frame: Frame) => void;

/** From Go 1.27 on, a key may name a field of an embedded struct that is not behind a pointer. */
function promotedValue(name: string, node: SyntaxNode, type: Type, scope: Scope): PromotedValue {
  const missing = (): never => decline(`a literal has no field ${name}`);
  const found = select(type, memberIn(type, name, scope));
  const { steps } = found && !signatureOf(found) ? found : missing();
  const fieldType = steps.reduce((outer, at) => (outer.fields[at] ?? missing()).type, type);
  const [value, path, last] = [
    elementValue(node, fieldType, scope),
    steps.slice(0, -1),
    steps[steps.length - 1],
  ];
  return (struct, frame) => {
    path.reduce((outer, at) => outer[at] as Aggregate, struct)[last] = value(frame);
  };
}

function mapValue(elements: Element[], type: Type, scope: Scope): Eval {
  const entries = elements.map(({ key, value }) => [
    elementValue(key ?? decline('a map literal lacks a key'), type.key, scope),
    elementValue(value, type.elem, scope),
  ]);
  return scope.hoist((frame) => {
    const map = GoMap.make();
    for (const [key, value] of entries) map.set(key(frame), value(frame));
    return map;
  });
}
