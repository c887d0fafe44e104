// The view in Run and Debug. It reads only when VS Code asks for rows, and asks for none while it is closed.

import * as vscode from 'vscode';
import type { FrameEntry } from '../../inspect/frame/frame-values';
import { hoverText } from '../../inspect/frame/hovering';
import { entryRow, membersOf, valueOfRow } from '../../inspect/frame/value-rows';
import type { ValueRow } from '../../inspect/frame/value-rows';
import { CaptureError } from '../../session/adapter';
import type { Focus, FocusedFrame } from './focused-frame';
import { codeBlock } from './frame-items';
import type { FrameItems } from './frame-items';
import { treeItemOf } from './tree-nodes';
import type { GroupName, TreeNode } from './tree-nodes';
import type { WatchedExpressions } from './watched-expressions';

export const VIEW_ID = 'spew.values';
/** A row first lists this many members, and each click for more multiplies that by `MORE`. */
const [FIRST_MEMBERS, MORE] = [100, 4];
/** The rows of an earlier stop stay this long, under a notice, so that a step does not make them flicker. */
const OUTDATED_MS = 300;
const OUTDATED = 'out of date';

export class ValuesView implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<TreeNode | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view: vscode.TreeView<TreeNode>;
  private readonly subscriptions: vscode.Disposable[];
  /** The user has opened or closed these nodes, or has clicked for more of their members so often. */
  private readonly opened = new Map<string, boolean>();
  private readonly clicks = new Map<string, number>();
  /** These are the rows below each id as they were last listed, without their values. */
  private blanks = new Map<string, TreeNode[]>();
  /** The rows have the values of this focus, whose first ones have been read. */
  private shown?: Focus;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly frame: FocusedFrame,
    private readonly items: FrameItems,
    private readonly expressions: WatchedExpressions,
  ) {
    const view = (this.view = vscode.window.createTreeView(VIEW_ID, {
      treeDataProvider: this,
      showCollapseAll: false,
    }));
    this.subscriptions = [
      view.onDidExpandElement(({ element }) => this.opened.set(element.id, true)),
      view.onDidCollapseElement(({ element }) => this.opened.set(element.id, false)),
      view.onDidChangeVisibility(() => this.update()),
      frame.onChange(() => this.update()),
      expressions.onChange(() => this.changed.fire(undefined)),
      vscode.debug.onDidTerminateDebugSession(() => {
        this.blanks = new Map();
        this.changed.fire(undefined);
      }),
    ];
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.subscriptions, this.view, this.changed).dispose();
  }

  showMore(node: TreeNode): void {
    this.clicks.set(node.id, (this.clicks.get(node.id) ?? 0) + 1);
    this.changed.fire(node);
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    return treeItemOf(node, this.opened.get(node.id) ?? node.kind === 'group');
  }

  async resolveTreeItem(item: vscode.TreeItem, node: TreeNode): Promise<vscode.TreeItem> {
    if (node.kind !== 'value' || item.tooltip) return item;
    const { row } = node;
    const write = async (): Promise<string> => hoverText(await valueOfRow(row, false), row.values);
    const text = await this.shown?.whileCurrent(write);
    return { ...item, tooltip: text && codeBlock(text) };
  }

  async getChildren(parent?: TreeNode): Promise<TreeNode[]> {
    const [focus, id] = [this.shown, parent?.id ?? ''];
    const nodes =
      focus?.isCurrent && this.view.visible
        ? await focus.whileCurrent(() => this.nodesBelow(parent, focus))
        : undefined;
    if (nodes) this.blanks.set(id, nodes.flatMap(blankFor));
    if (nodes) return nodes;
    const isOfExpressions = (node: TreeNode): boolean => node.id === 'Expressions';
    if (parent && isOfExpressions(parent))
      return this.expressions.all.map((expression) => ({
        ...{ kind: 'blank', id: `${id}\n${expression}`, name: expression, expression },
        canOpen: this.blanks.has(`${id}\n${expression}`),
      }));
    const known = (this.blanks.get(id) ?? []).filter((node) => !isOfExpressions(node));
    return parent ? known : [...this.expressionGroup(), ...known];
  }

  private update(): void {
    const focus = this.view.visible ? this.frame.current : undefined;
    if (this.shown && this.shown !== focus && !this.timer) {
      this.view.description = OUTDATED;
      this.timer = setTimeout(() => this.show(undefined), this.view.visible ? OUTDATED_MS : 0);
    }
    if (focus && focus !== this.shown) void this.readAhead(focus);
  }

  /** The variables are read before the rows are replaced, so that those change all at once. */
  private async readAhead(focus: Focus): Promise<void> {
    await focus.whileCurrent(async () => {
      const values = await focus.values();
      for (const entry of values.variables) if (this.view.visible) await entryRow(values, entry);
    });
    if (focus.isCurrent) this.show(focus);
  }

  private show(focus: Focus | undefined): void {
    clearTimeout(this.timer);
    [this.shown, this.timer] = [focus, undefined];
    this.changed.fire(undefined);
    this.view.description = undefined;
  }

  private async nodesBelow(parent: TreeNode | undefined, focus: Focus): Promise<TreeNode[]> {
    if (!parent) return this.groups(focus);
    if (parent.kind === 'group') return this.nodesOfGroup(parent.name, focus);
    if (parent.kind !== 'value' || parent.row.values !== (await focus.values())) return [];
    const clicks = this.clicks.get(parent.id) ?? 0;
    const { rows, rest } = await membersOf(parent.row, FIRST_MEMBERS * MORE ** clicks, clicks > 0);
    const nodes = this.nodesFor(rows, parent.id, focus);
    const more = rest?.canShowMore ? parent : undefined;
    if (rest) nodes.push({ kind: 'rest', id: `${parent.id}\n`, text: rest.text, parent: more });
    return nodes;
  }

  private async groups(focus: Focus): Promise<TreeNode[]> {
    try {
      const { Arguments, Locals } = await variablesByGroup(focus);
      const names = Arguments.length > 0 ? (['Arguments'] as GroupName[]) : [];
      if (Locals.length > 0 || names.length === 0) names.push('Locals');
      return [...this.expressionGroup(), ...names.map(groupNode)];
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      return [{ kind: 'rest', id: 'failure', text: error.message }];
    }
  }

  private expressionGroup(): TreeNode[] {
    return this.expressions.all.length > 0 ? [groupNode('Expressions')] : [];
  }

  private async nodesOfGroup(name: GroupName, focus: Focus): Promise<TreeNode[]> {
    const values = await focus.values();
    const entries =
      name === 'Expressions'
        ? this.expressions.all.map((expression) => values.expression(expression))
        : (await variablesByGroup(focus))[name];
    const rows: ValueRow[] = [];
    for (const entry of entries) rows.push(await entryRow(values, entry));
    const nodes = this.nodesFor(rows, name, focus);
    if (name !== 'Expressions') return nodes;
    return nodes.map((node, at) => ({ ...node, expression: entries[at].name }));
  }

  private nodesFor(rows: ValueRow[], parentId: string, focus: Focus): TreeNode[] {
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
async function variablesByGroup(
  focus: Focus,
): Promise<Record<'Arguments' | 'Locals', FrameEntry[]>> {
  const [{ variables }, stopped] = await Promise.all([focus.values(), focus.stoppedFunction()]);
  const Arguments = variables.filter((entry) => stopped?.isArgument(entry));
  return { Arguments, Locals: variables.filter((entry) => !Arguments.includes(entry)) };
}

function groupNode(name: GroupName): TreeNode {
  return { kind: 'group', id: name, name };
}

function blankFor(node: TreeNode): TreeNode[] {
  if (node.kind === 'group') return [node];
  if (node.kind !== 'value') return [];
  return [{ kind: 'blank', id: node.id, name: node.row.name, canOpen: node.row.canOpen }];
}
