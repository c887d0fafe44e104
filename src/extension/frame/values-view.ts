// The view in Run and Debug. It reads only when VS Code asks for rows, which that does not while it is closed.

import * as vscode from 'vscode';
import { hoverText } from '../../inspect/frame/hovering';
import { valueOfRow } from '../../inspect/frame/value-rows';
import type { Focus, FocusedFrame } from './focused-frame';
import { codeBlock } from './frame-items';
import type { FrameItems } from './frame-items';
import { blankExpression, blankFor, groupNode, treeItemOf } from './tree-nodes';
import type { TreeNode } from './tree-nodes';
import { TreeRows } from './tree-rows';
import type { WatchedExpressions } from './watched-expressions';

export const VIEW_ID = 'spew.values';
/** The rows of an earlier stop stay this long, under a notice, so that a step does not make them flicker. */
const OUTDATED_MS = 300;
const OUTDATED = 'out of date';
/** VS Code asks for one level of rows after another, and draws them once it has stopped asking. */
const DRAWN_MS = 50;
const TOOLTIP_LINES = 20;

export class ValuesView implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<TreeNode | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view: vscode.TreeView<TreeNode>;
  private readonly rows: TreeRows;
  private readonly subscriptions: vscode.Disposable[];
  private readonly opened = new Map<string, boolean>();
  /** These are the rows below each id as they were last listed, without their values. */
  private readonly blanks = new Map<string, TreeNode[]>();
  /** This is absent while VS Code has yet to ask for rows. Without a focus, it was given blank ones. */
  private listed?: { focus?: Focus };
  private requests = 0;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly frame: FocusedFrame,
    items: FrameItems,
    private readonly expressions: WatchedExpressions,
  ) {
    this.rows = new TreeRows(items, expressions, () => this.refresh());
    const view = (this.view = vscode.window.createTreeView(VIEW_ID, { treeDataProvider: this }));
    this.subscriptions = [
      view.onDidExpandElement(({ element }) => this.opened.set(element.id, true)),
      view.onDidCollapseElement(({ element }) => this.opened.set(element.id, false)),
      // A view that is opened again still has its old rows for a moment.
      view.onDidChangeVisibility(({ visible }) => {
        view.description = visible && !this.isUpToDate ? OUTDATED : undefined;
      }),
      frame.onChange(() => this.onFocusChanged()),
      expressions.onChange(() => this.refresh()),
      vscode.debug.onDidTerminateDebugSession(() => {
        this.blanks.clear();
        this.refresh();
      }),
    ];
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.subscriptions, this.view, this.changed).dispose();
  }

  showMore(node: TreeNode): void {
    const { clicks } = this.rows;
    clicks.set(node.id, (clicks.get(node.id) ?? 0) + 1);
    this.changed.fire(node);
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    return treeItemOf(node, this.opened.get(node.id) ?? node.kind === 'group');
  }

  async resolveTreeItem(item: vscode.TreeItem, node: TreeNode): Promise<vscode.TreeItem> {
    if (node.kind !== 'value' || item.tooltip) return item;
    const { row } = node;
    const write = async (): Promise<string> =>
      hoverText(await valueOfRow(row, false), row.values, TOOLTIP_LINES);
    const text = await this.listed?.focus?.whileCurrent(write);
    return { ...item, tooltip: text && codeBlock(text) };
  }

  async getChildren(parent?: TreeNode): Promise<TreeNode[]> {
    if (!parent) this.listed = { focus: this.frame.current };
    const focus = this.listed?.focus;
    this.requests++;
    const nodes =
      focus?.isCurrent && (await focus.whileCurrent(() => this.rows.below(parent, focus)));
    this.requests--;
    if (this.view.description) setTimeout(() => this.onDrawn(), DRAWN_MS);
    if (!nodes) return this.blanksBelow(parent);
    this.blanks.set(parent?.id ?? '', nodes.flatMap(blankFor));
    return nodes;
  }

  private blanksBelow(parent: TreeNode | undefined): TreeNode[] {
    const known = this.blanks.get(parent?.id ?? '') ?? [];
    const { all } = this.expressions;
    if (parent?.id === 'Expressions')
      return all.map(
        (each) => known.find(({ id }) => id === blankExpression(each).id) ?? blankExpression(each),
      );
    const others = known.filter(({ id }) => id !== 'Expressions');
    return parent || all.length === 0 ? others : [groupNode('Expressions'), ...others];
  }

  private onFocusChanged(): void {
    const { listed, view } = this;
    if (!listed) return;
    if (!view.visible) return this.refresh();
    if (listed.focus) view.description = OUTDATED;
    if (listed.focus) this.timer ??= setTimeout(() => this.refresh(), OUTDATED_MS);
    // A user who steps on at once is spared the rows in between.
    const focus = this.frame.current;
    void focus
      ?.whileCurrent(() => focus.values().catch(() => undefined))
      .then(() => {
        if (focus.isCurrent && this.listed && this.listed.focus !== focus) this.refresh();
      });
  }

  private refresh(): void {
    clearTimeout(this.timer);
    [this.listed, this.timer] = [undefined, undefined];
    this.changed.fire(undefined);
  }

  private get isUpToDate(): boolean {
    return this.requests === 0 && !!this.listed && this.listed.focus?.isCurrent !== false;
  }

  private onDrawn(): void {
    if (this.isUpToDate) this.view.description = undefined;
  }
}
