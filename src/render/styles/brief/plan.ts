// Decides how much of the libraries' unexported data a text shows, and then plans the text.
//
// The likeliest data is always shown. Of the rest, as much is added as leaves the text on one screen,
// which takes a few trial plans. What the user has opened counts in none of those, so that a click
// changes nothing else.

import type { Task } from '../../../base/task';
import { DataFields } from '../../../meaning/outline/data-fields';
import { Outliner } from '../../../meaning/outline/outliner';
import type { Settings } from '../../../settings/definitions';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import type { Identity } from '../../../snapshot/sharing/analysis';
import { Writer } from '../../document/writer';
import type { RenderContext } from '../../printer/context';
import { LineBudget } from './budget';
import type { BudgetRules } from './budget';
import { DenseRows, lineCount } from './rows';
import { BriefTree } from './tree';

const SCREEN_LINES = 40;
/** The default of `maxLines` is this many screens, and a larger setting makes for a larger screen. */
const SCREENS_IN_BUDGET = 5;
/** If the likeliest data already fills the screen, the rest may add this many lines. */
const EXTRA_LINES = 4;
/** Dense rows take fewer lines than are planned, so a text that is cut is tried with these multiples. */
const BUDGET_FACTORS = [3, 2, 1.5];

export function screenLines({ maxLines }: Settings): number {
  if (maxLines === 0) return Infinity;
  return Math.max(Math.min(maxLines, SCREEN_LINES), Math.floor(maxLines / SCREENS_IN_BUDGET));
}

export class BriefPlan {
  /** The tree of the last plan, and its lines before and after its rows were made dense. */
  tree!: BriefTree;
  private looseLines = 0;
  private lines = 0;
  private data?: DataFields;

  constructor(
    private readonly context: RenderContext,
    private readonly root: ValuePath,
  ) {}

  *make(): Task {
    const { meaning, settings } = this.context;
    const [declined, calls] = [[...meaning.declined], meaning.wantedCalls.length];
    const rules = { lines: settings.maxLines || Infinity, opened: meaning.chosen.opened };
    // Most values have no library's struct in them, and need only this plan.
    yield this.attempt(this.context, rules);
    if (this.data && this.data.count > this.data.essentialCount && settings.maxLines > 0) {
      const isShort = this.lines <= screenLines(settings) && !this.tree.isCut;
      if (!isShort || rules.opened.size > 0) {
        yield this.chooseData(this.data);
        // The trials have asked for the methods of values that will not be shown.
        meaning.declined.clear();
        for (const [method, reason] of declined) meaning.declined.set(method, reason);
        meaning.wantedCalls.length = calls;
        yield this.attempt(this.context, rules);
      }
    }
    if (this.tree.isCut && this.lines < this.looseLines && rules.opened.size === 0) {
      const { tree } = this;
      for (const factor of BUDGET_FACTORS) {
        yield this.attempt(this.context, { ...rules, lines: Math.floor(rules.lines * factor) });
        if (this.lines <= rules.lines) return;
      }
      this.tree = tree;
    }
  }

  private *chooseData(all: DataFields): Task {
    const { settings } = this.context;
    const screen = screenLines(settings);
    const context = { ...this.context, out: new Writer(settings.maxSize) };
    const rules = { lines: screen * SCREENS_IN_BUDGET, opened: new Map(), isTrial: true };
    let [fitting, tooMany] = [all.essentialCount, all.count + 1];
    this.data = all.first(fitting);
    yield this.attempt(context, rules);
    // Once the budget is spent, more data would seem to take no more lines.
    if (this.looseLines + EXTRA_LINES >= rules.lines) return;
    const limit = Math.max(screen, this.lines + EXTRA_LINES);
    for (let count = all.count; tooMany - fitting > 1; count = (fitting + tooMany) >> 1) {
      this.data = all.first(count);
      yield this.attempt(context, rules);
      if (this.lines <= limit && this.looseLines + EXTRA_LINES < rules.lines) fitting = count;
      else tooMany = count;
    }
    this.data = all.first(fitting);
  }

  private *attempt(context: RenderContext, rules: BudgetRules): Task {
    const outliner = new Outliner(context, rules.opened);
    const data = (): DataFields => (this.data ??= DataFields.of(this.root.value, context.snapshot));
    const treeWith = (labelled: ReadonlySet<Identity>): BriefTree =>
      (this.tree = new BriefTree(context, outliner, this.root, labelled, data));
    yield new LineBudget(context, treeWith(new Set()), rules).spend();
    // A label takes space on its line, and only a first plan shows which values need one.
    if (this.tree.shared.size > 0)
      yield new LineBudget(context, treeWith(this.tree.shared), rules).spend();
    if (!this.data && !this.tree.hasLibraryStructs) return;
    this.lines = this.looseLines = lineCount(this.tree, context);
    if (this.lines <= Math.min(SCREEN_LINES, screenLines(context.settings)) && !this.tree.isCut)
      return;
    new DenseRows(this.tree, context).layOut();
    this.lines = lineCount(this.tree, context);
  }
}
