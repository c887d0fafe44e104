// A style may hide a field, stop at some depth, or give two values one text. This module tells
// whether a change can be seen in the texts of the two values.

import { NODE_FIELDS } from '../render/document/document';
import type { Document } from '../render/document/document';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { Value } from '../snapshot/values/values';
import type { Change } from './changes';

/** The members that one text shows. */
class ShownParts {
  private readonly nodes = new Map<Value, Map<number, number>>();
  private readonly roots = new Map<string, number>();

  constructor(private readonly document: Document) {
    const { spans, containers, labels } = document.nodes;
    containers.forEach((container, node) => {
      const label = labels.get(node);
      if (label !== undefined) return void this.roots.set(label, node);
      const slots = this.nodes.get(container) ?? new Map<number, number>();
      const slot = spans[node * NODE_FIELDS + 3];
      if (!slots.has(slot)) this.nodes.set(container, slots.set(slot, node));
    });
  }

  showsMembersOf(container: Value): boolean {
    return this.nodes.has(container);
  }

  /** Returns a part's text without its indentation, or undefined if the part has no text of its own. */
  textOf({ parent, slot, field }: ValuePath): string | undefined {
    const { text, nodes } = this.document;
    if (!parent) return text;
    const asRoot = parent.parent ? undefined : this.roots.get(field?.name ?? '');
    const node = asRoot ?? this.nodes.get(parent.value)?.get(slot);
    if (node === undefined) return undefined;
    const [from, to] = nodes.spans.subarray(node * NODE_FIELDS);
    return text.slice(from, to).replace(/\n[ \t]+/g, '\n');
  }
}

/** Makes the test for the changes between the values of two texts. */
export function shownInTexts(documents: Document[]): (change: Change) => boolean {
  const [first, second] = documents.map((document) => new ShownParts(document));
  if (documents[0].text === documents[1].text) return () => false;
  return (change) => {
    let { before, after } = change;
    /** The walk has left a container whose text lists members, but not the changed one. */
    let isLeftOut = false;
    const leave = (a: ValuePath, b: ValuePath): void => {
      isLeftOut = first.showsMembersOf(a.value) || second.showsMembersOf(b.value);
      [before, after] = [a, b];
    };
    if (change.kind === 'added' || change.kind === 'removed') {
      const isAdded = change.kind === 'added';
      if ((isAdded ? second.textOf(after) : first.textOf(before)) !== undefined) return true;
      leave(
        isAdded ? before : (before.parent ?? before),
        isAdded ? (after.parent ?? after) : after,
      );
    }
    for (;;) {
      const [a, b] = [first.textOf(before), second.textOf(after)];
      if (a !== b) return !isLeftOut;
      if (a !== undefined || !before.parent || !after.parent) return false;
      leave(before.parent, after.parent);
    }
  };
}
