// Lists the nodes of the view of values for one focus.

import { setTimeout as delay } from 'node:timers/promises';
import type { FrameEntry } from '../../inspect/frame/frame-values';
import { entryRow, membersOf, valueOfRow } from '../../inspect/frame/value-rows';
import type { ValueRow } from '../../inspect/frame/value-rows';
import { CaptureError } from '../../session/adapter';
import type { Focus } from './focused-frame';
import type { FrameItems } from './frame-items';
import { blankExpression, groupNode } from './tree-nodes';
import type { GroupName, TreeNode } from './tree-nodes';
import type { WatchedExpressions } from './watched-expressions';

/** A row first lists this many members, and each click for more multiplies that by `MORE`. */
const [FIRST_MEMBERS, MORE] = [100, 4];
/** The other rows do not wait longer than this for an expression. */
const SLOW_EXPRESSION_MS = 400;

type VariableGroups = Record<'Arguments' | 'Locals', FrameEntry[]>;

export class TreeRows {
  /** The user has clicked so often for more members of these nodes. */
  readonly clicks = new Map<string, number>();

  constructor(
    private readonly items: FrameItems,
    private readonly expressions: WatchedExpressions,
    /** This is called when an expression that was listed without its value has one. */
    private readonly onLateValue: () => void,
  ) {}

  async below(parent: TreeNode | undefined, focus: Focus): Promise<TreeNode[]> {
    if (!parent) return this.groups(focus);
    const values = await focus.values();
    if (parent.kind === 'group') {
      if (parent.name === 'Expressions') return this.expressionNodes(focus);
      const entries = (await variableGroups(focus))[parent.name];
      const rows: ValueRow[] = [];
      for (const entry of entries) rows.push(await entryRow(values, entry));
      return this.nodesFor(rows, parent.id, focus);
    }
    if (parent.kind !== 'value' || parent.row.values !== values) return [];
    const clicks = this.clicks.get(parent.id) ?? 0;
    const { rows, rest } = await membersOf(parent.row, FIRST_MEMBERS * MORE ** clicks, clicks > 0);
    const nodes: TreeNode[] = this.nodesFor(rows, parent.id, focus);
    const more = rest?.canShowMore ? parent : undefined;
    if (rest) nodes.push({ kind: 'rest', id: `${parent.id}\n`, text: rest.text, parent: more });
    return nodes;
  }

  private async groups(focus: Focus): Promise<TreeNode[]> {
    try {
      const { Arguments, Locals } = await variableGroups(focus);
      const names: GroupName[] = this.expressions.all.length > 0 ? ['Expressions'] : [];
      if (Arguments.length > 0) names.push('Arguments');
      if (Locals.length > 0 || Arguments.length === 0) names.push('Locals');
      return names.map(groupNode);
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      return [{ kind: 'rest', id: 'failure', text: error.message }];
    }
  }

  private async expressionNodes(focus: Focus): Promise<TreeNode[]> {
    const values = await focus.values();
    const tooLate = delay(SLOW_EXPRESSION_MS, undefined);
    const nodeFor = async (expression: string): Promise<TreeNode> => {
      const pending = focus.whileCurrent(() => entryRow(values, values.expression(expression)));
      const row = await Promise.race([pending, tooLate]);
      if (row) return { ...this.nodesFor([row], 'Expressions', focus)[0], expression };
      void pending.then((late) => late && this.onLateValue());
      return blankExpression(expression, 'evaluating…');
    };
    return Promise.all(this.expressions.all.map(nodeFor));
  }

  private nodesFor(
    rows: ValueRow[],
    parentId: string,
    focus: Focus,
  ): (TreeNode & { kind: 'value' })[] {
    const counts = new Map<string, number>();
    return rows.map((row) => {
      const earlier = counts.get(row.name) ?? 0;
      counts.set(row.name, earlier + 1);
      const argument = this.items.argumentFor(focus, (isWhole) => valueOfRow(row, isWhole));
      const id = `${parentId}\n${row.name}${earlier ? `\t${earlier}` : ''}`;
      return { kind: 'value', id, row, ...argument };
    });
  }
}

/** Without the source, arguments cannot be told from locals. */
async function variableGroups(focus: Focus): Promise<VariableGroups> {
  const [{ variables }, stopped] = await Promise.all([focus.values(), focus.stoppedFunction()]);
  const ofArguments = variables.filter((entry) => stopped?.isArgument(entry));
  return {
    Arguments: ofArguments,
    Locals: variables.filter((each) => !ofArguments.includes(each)),
  };
}
