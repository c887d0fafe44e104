import { formatFloat } from '../../go/format-float';
import { quote } from '../../go/quote';
import { asOperand } from '../../go/source/scan';
import { namedParts } from '../../go/type-syntax';
import { isBlank } from '../values/types';
import type { GoType } from '../values/types';
import { hexAddress, unboxed } from '../values/values';
import type { MapValue, Value } from '../values/values';
import { positionOf } from './positions';
import { CONTENTS_SLOT } from './value-path';
import type { ValuePath } from './value-path';

/** An expression names at most this many steps, the last ones of its path. */
export const MAX_STEPS = 100;
/** A field of another language may have any name. Only a name like this can follow a dot. */
const NAME = /^[\p{L}_$#][\p{L}\p{N}_$]*$/u;

/**
 * Gives a Go expression for a value, as in `order.Extra.(*main.Note).Lines[2]`. The root is empty
 * for a frame's variables.
 */
export function expressionFor(root: string, valuePath: ValuePath): string {
  const steps: ValuePath[] = [];
  for (; valuePath.parent && steps.length < MAX_STEPS; valuePath = valuePath.parent)
    steps.push(valuePath);
  return steps.reverse().reduce(withStep, valuePath.parent ? '…' : root);
}

/** Extends the expression for a value's container to the value. */
export function withStep(path: string, { parent, field, slot }: ValuePath): string {
  const container = parent?.value;
  const base = parent ? containerExpression(path, parent.held, parent.value) : path;
  if (slot === CONTENTS_SLOT || field?.selector) return base + (field?.selector ?? '');
  if (field && (!base || NAME.test(field.name))) return base ? `${base}.${field.name}` : field.name;
  if (field) return `${base}[${/^\d+$/.test(field.name) ? field.name : quote(field.name)}]`;
  if (container?.type.hasNoIndex) return `${base}[<key>]`;
  return `${base}[${container?.kind === 'map' ? keyText(container, slot) : positionOf({ parent, slot })}]`;
}

/** Tells whether the debugger can evaluate a path's expression. None leads into a channel's buffer, for example. */
export function canBeRead(expression: string, valuePath: ValuePath): boolean {
  for (let step: ValuePath | undefined = valuePath; step; step = step.parent) {
    const { slot, field, parent } = step;
    if (slot === CONTENTS_SLOT ? field?.selector === undefined : field && isBlank(field))
      return false;
    const key = parent?.value.kind === 'map' && unboxed(parent.value.keys[slot]);
    if (key && key.kind === 'float' && !Number.isFinite(key.value)) return false;
  }
  return isWholePath(expression);
}

/** Tells whether an expression spells out every step of its path. */
export function isWholePath(expression: string): boolean {
  return !/^…|\[<key>\]/.test(expression);
}

/** Extends an expression through the pointers and interfaces that lead to a container. */
function containerExpression(path: string, held: Value, container: Value): string {
  for (let value = held, hops = 0; value !== container && hops < MAX_STEPS; hops++) {
    if (value.kind === 'interface')
      path = `${asOperand(path)}.(${typeText((value = value.value).type) ?? 'data'})`;
    else if (value.kind === 'pointer') {
      value = value.target.value;
      // Go implicitly dereferences one pointer to a struct or an array.
      if (value.type.kind !== 'struct' && value.type.kind !== 'array') path = `*${path}`;
    } else break;
  }
  return asOperand(path);
}

export function keyText({ keys, addresses }: MapValue, slot: number): string {
  const key = unboxed(keys[slot]);
  if (key.kind === 'string' && !key.gap) return quote(key.text);
  if (key.kind === 'int' || key.kind === 'bool') return String(key.value);
  if (key.kind === 'float') return formatFloat(key);
  // Delve takes no composite literal, but it takes a key by its address.
  const type = typeText(keys[slot].type);
  return addresses && type ? `*(*${type})(${hexAddress(addresses[slot * 2])})` : '<key>';
}

/** Gives a type's name, unless Delve cannot read that. In an assertion, `data` stands for any type. */
export function typeText({ name, syntax }: GoType): string | undefined {
  const isLocal = namedParts(syntax).some(({ localSuffix }) => localSuffix);
  return isLocal || /(struct|interface) \{ /.test(name) ? undefined : name;
}
