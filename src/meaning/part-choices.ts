// What the user has chosen for single parts of a value. A choice goes by the part's path, so it holds
// for the same value at a later stop, and under other patterns of redaction.

import type { CallLog } from '../snapshot/calls';
import { hasPages, NeedsWholeValue } from '../snapshot/pages/page-source';
import { CONTENTS_SLOT, innermost } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Value } from '../snapshot/values/values';
import { settledPath } from './same-path';
import { viewText } from './view-as';
import type { ViewName } from './view-as';
import { Windows } from './windows';

/** The user's choices, as they apply to the values of one snapshot. */
export interface ChosenParts {
  /** These values are shown by their fields, whatever text stands for them. */
  raw: Set<Value>;
  /** These values are shown by a real call of these methods. */
  methods: Map<Value, string>;
  /** These values are shown as these texts, by "View as". */
  views: Map<Value, string>;
  /** This counts how often the user has asked for more of a value, in the `brief` style. */
  opened: Map<Value, number>;
  /** These values lead to the opened ones. */
  aboveOpened: Set<Value>;
}

export function noChoices(): ChosenParts {
  const [methods, views] = [new Map<Value, string>(), new Map<Value, string>()];
  return { raw: new Set(), methods, views, opened: new Map(), aboveOpened: new Set() };
}

type Choice = {
  path: ValuePath;
  /** The choice has applied to these values, in the snapshots and pages that it was shown in. */
  values: WeakSet<Value>;
} & (
  | { kind: 'raw' | 'opened' }
  | { kind: 'view'; view: ViewName }
  /** The user has allowed this call for one read, whose results go to `callLog`, and for no later one. */
  | { kind: 'method'; method: string; callLog: CallLog }
);

export class PartChoices {
  readonly windows = new Windows();
  private choices: Choice[] = [];

  /** A real call lets the program run, after which no page could be fetched. */
  get hasCalls(): boolean {
    return this.choices.some(({ kind }) => kind === 'method');
  }

  /** Without a view, the value goes back to its usual text. */
  viewAs(path: ValuePath, view: ViewName | undefined): void {
    const value = viewedValue(path);
    this.drop(value, ['view']);
    if (view) this.choices.push({ kind: 'view', view, path, values: new WeakSet([value]) });
  }

  open(path: ValuePath): void {
    this.choices.push({ kind: 'opened', path, values: new WeakSet() });
  }

  /** Switches a value between its raw fields and whatever text stands for them. */
  toggleRaw(clicked: ValuePath): void {
    const path = clicked.slot === CONTENTS_SLOT && clicked.parent ? clicked.parent : clicked;
    if (![path.held, path.value].some((value) => this.drop(value, ['raw', 'method'])))
      this.choices.push({ kind: 'raw', path, values: new WeakSet([path.value]) });
  }

  showByMethod(path: ValuePath, method: string, callLog: CallLog): void {
    const { value } = innermost(path);
    for (const each of [path.value, value]) this.drop(each, ['raw', 'method']);
    this.choices.push({ kind: 'method', method, callLog, path, values: new WeakSet([value]) });
  }

  async appliedTo(snapshot: RedactedSnapshot, callLog?: CallLog): Promise<ChosenParts> {
    const chosen = noChoices();
    for (const choice of this.choices) {
      // Redaction keeps the values that hold no secret, so a path that is lost may still have its value.
      const path = (await settledPath(choice.path, snapshot)) ?? choice.path;
      const applied = (value: Value): Value => (choice.values.add(value), value);
      if (choice.kind === 'raw') chosen.raw.add(applied(path.value));
      else if (choice.kind === 'view') {
        const value = applied(viewedValue(path));
        if (hasPages(value)) throw new NeedsWholeValue();
        const text = await viewText(value, choice.view, snapshot.names);
        if (text !== undefined) chosen.views.set(value, text);
      } else if (choice.kind !== 'method') {
        chosen.opened.set(path.held, (chosen.opened.get(path.held) ?? 0) + 1);
        for (let step = path.parent; step; step = step.parent) chosen.aboveOpened.add(step.held);
      } else if (choice.callLog === callLog)
        chosen.methods.set(applied(innermost(path).value), choice.method);
    }
    return chosen;
  }

  /** Drops a value's choices of some kinds, and tells whether it had any. */
  private drop(value: Value, kinds: Choice['kind'][]): boolean {
    const { length } = this.choices;
    this.choices = this.choices.filter(
      (each) => !each.values.has(value) || !kinds.includes(each.kind),
    );
    return this.choices.length < length;
  }
}

/** Gives the value that a view is of. One byte of a slice has no text of its own, so all of them are meant. */
export function viewedValue(path: ValuePath): Value {
  return path.parent?.value.kind === 'bytes' ? path.parent.value : innermost(path).value;
}
