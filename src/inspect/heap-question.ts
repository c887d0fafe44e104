// Decides what a question about the heap is asked of, from what the user has pointed at.

import type { Subject } from '../capture/subject';
import { referenceIn } from '../program/memory/parts';
import { delveName } from '../program/types/delve-names';
import { CaptureError } from '../session/adapter';
import type { Settings } from '../settings/definitions';
import { gapIn } from '../snapshot/redact';
import type { Snapshot } from '../snapshot/snapshot';
import { HEAP, HOLDERS } from '../snapshot/values/heap';
import { isOfType } from '../snapshot/values/own-types';
import { isNamed, OWN_TYPES_PATH } from '../snapshot/values/types';
import type { GoType } from '../snapshot/values/types';
import { heldValues, unboxed } from '../snapshot/values/values';
import { targetNow } from './finding-again';
import { inspect } from './inspect';
import type { Inspection, Target } from './inspection';
import { NO_PROGRAM } from './kept-inspection';

export type HeapKind = NonNullable<Subject['heap']>;

/** This is enough of a value to know what its interface holds. */
const FEW_VALUES = 8;

/** Tells which question a value answers. Saved instances are a list like any other. */
export function heapKindOf({ root, isAnswer, leads, expression }: Snapshot): HeapKind | undefined {
  if (isOfType(root.type, HEAP)) return 'sizes';
  if (isOfType(root.type, HOLDERS)) return 'holders';
  return isAnswer && leads?.has(expression) ? 'instances' : undefined;
}

export function listsInstances(snapshot: Snapshot): boolean {
  return heapKindOf(snapshot) === 'instances' && heldValues(snapshot.root).length > 0;
}

/** Targets the sizes or the holders of a value. One that no expression leads to is found by its address. */
export async function heapTarget(value: Target | Inspection, heap: HeapKind): Promise<Target> {
  const { session, subject } = 'subject' in value ? value : await placeOf(value);
  if (!subject.expression || subject.goroutines || subject.across || subject.heap)
    throw new CaptureError('Pick one variable, or a part of one.');
  return { session, subject: { ...subject, heap } };
}

async function placeOf(value: Inspection): Promise<Target> {
  if (value.liveness === 'kept') throw new CaptureError(`${NO_PROGRAM}.`);
  if (!value.isNameless) return targetNow(value);
  const { root, address, expression } = value.snapshot;
  if (value.liveness !== 'stopped')
    throw new CaptureError(`The program has moved on, so ${expression} cannot be found again.`);
  if (gapIn(root)?.reason === 'masked') throw new CaptureError(`${expression} is redacted.`);
  const part = address ? { type: root.type, address } : referenceIn(root);
  if (!part) throw new CaptureError(`${expression} has no address in the program.`);
  const { session, subject } = value.target;
  const { stop, frameId } = subject;
  return { session, subject: { stop, frameId, expression, parts: [part] } };
}

/** Gives the name of the type whose instances a value stands for: that of `*User` and of `[]User` is `User`. */
export async function typeNameOf(value: Target | Inspection, settings: Settings): Promise<string> {
  const { snapshot } =
    'subject' in value ? await inspect(value, settings, { skim: { values: FEW_VALUES } }) : value;
  const own = unboxed(snapshot.root).type;
  let type: GoType | undefined = own;
  while (type && !isNamed(type)) type = type.elem;
  if (!type || (type.syntax.form === 'named' && type.syntax.path === OWN_TYPES_PATH))
    throw new CaptureError(
      `${snapshot.expression || 'This'} is of no type that the program names.`,
    );
  return delveName(type.syntax);
}
