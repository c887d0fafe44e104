// What the user has chosen for single parts of a value. A choice goes by the part's place, so it holds
// for the same value at a later stop, and under other patterns of redaction.

import { contentsPath } from '../libraries/contents';
import type { ViewerExtras } from '../render/printer/context';
import { expressionFor } from '../snapshot/paths/expression';
import { CONTENTS_SLOT, innermost, member, rootPath } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { fingerprint } from '../snapshot/sharing/fingerprint';
import { fieldIndex } from '../snapshot/values/types';
import { elementCount } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { viewText } from './view-as';
import type { ViewName } from './view-as';

export class PartChoices {
  private views: { path: ValuePath; view: ViewName }[] = [];
  private readonly opened: ValuePath[] = [];

  /** Without a view, the value goes back to its usual text. */
  viewAs(path: ValuePath, view: ViewName | undefined): void {
    const place = expressionFor('', path);
    this.views = this.views.filter((other) => expressionFor('', other.path) !== place);
    if (view) this.views.push({ path, view });
  }

  open(path: ValuePath): void {
    this.opened.push(path);
  }

  async extrasFor(snapshot: RedactedSnapshot): Promise<ViewerExtras> {
    const viewTexts = new Map<Value, string>();
    for (const { path, view } of this.views) {
      const found = samePlace(path, snapshot);
      const value = found && viewedValue(found);
      const text = value && (await viewText(value, view, snapshot.names));
      if (value && text !== undefined) viewTexts.set(value, text);
    }
    const opened = new Map<Value, number>();
    const waysToOpened = new Set<Value>();
    for (const found of this.opened.map((path) => samePlace(path, snapshot) ?? path)) {
      opened.set(found.held, (opened.get(found.held) ?? 0) + 1);
      for (let step = found.parent; step; step = step.parent) waysToOpened.add(step.held);
    }
    return { viewTexts, opened, waysToOpened };
  }
}

/** Gives the value that a view is of. One byte of a slice has no text of its own, so all of them are meant. */
export function viewedValue(path: ValuePath): Value {
  return path.parent?.value.kind === 'bytes' ? path.parent.value : innermost(path).value;
}

/** Takes the steps of a path in another snapshot. */
export function samePlace(
  path: ValuePath,
  { root, address, several }: RedactedSnapshot,
): ValuePath | undefined {
  const steps: ValuePath[] = [];
  let top = path;
  for (; top.parent; top = top.parent) steps.push(top);
  // Each of several values is a root of its own.
  const own = several && root.kind === 'struct' ? root.fields : [root];
  const start =
    own.find((value) => value === top.held) ??
    own.find(({ type }) => type.name === top.held.type.name);
  let found = start && rootPath(start, several ? undefined : address);
  for (const step of steps.reverse()) found = found && sameStep(step, innermost(found));
  return found;
}

function sameStep({ slot, field, parent }: ValuePath, container: ValuePath): ValuePath | undefined {
  const { value } = container;
  if (slot === CONTENTS_SLOT) return contentsPath(container);
  let own = -1;
  if (value.kind === 'struct') own = fieldIndex(value.type, field?.name ?? '');
  else if (value.kind === 'list' || value.kind === 'bytes')
    own = slot < elementCount(value) ? slot : -1;
  else if (value.kind === 'map' && parent?.value.kind === 'map') {
    const key = fingerprint(parent.value.keys[slot]);
    own =
      value === parent.value ? slot : value.keys.findIndex((other) => fingerprint(other) === key);
  }
  return own < 0 ? undefined : member(container, own);
}
