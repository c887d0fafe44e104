// The nodes of the view of values, and how each one looks.

import * as vscode from 'vscode';
import type { ValueRow } from '../../inspect/frame/value-rows';
import { withoutMarkup } from '../notices';
import type { ItemArgument } from './frame-items';

export type GroupName = 'Expressions' | 'Arguments' | 'Locals';

/** An id names the same node at another stop, so that it stays open. */
export type TreeNode = { id: string } & (
  | { kind: 'group'; name: GroupName }
  | ValueNode
  /** The row stands for more members of its parent, or says why there are none. */
  | { kind: 'rest'; text: string; parent?: TreeNode }
  /** The row has a name and no value, as that would be out of date. */
  | { kind: 'blank'; name: string; canOpen: boolean; expression?: string; remark?: string }
);

interface ValueNode extends ItemArgument {
  kind: 'value';
  row: ValueRow;
  /** The row is that of this expression of the user's. */
  expression?: string;
}

const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

export function groupNode(name: GroupName): TreeNode {
  return { kind: 'group', id: name, name };
}

export function blankExpression(expression: string, remark?: string): TreeNode {
  const id = `Expressions\n${expression}`;
  return { kind: 'blank', id, name: expression, expression, remark, canOpen: false };
}

/** Gives what is left of a node without its value. */
export function blankFor(node: TreeNode): TreeNode[] {
  if (node.kind !== 'value') return node.kind === 'group' ? [node] : [];
  const { id, expression, row } = node;
  return [{ kind: 'blank', id, expression, name: row.name, canOpen: row.canOpen }];
}

export function treeItemOf(node: TreeNode, isOpen: boolean): vscode.TreeItem {
  const { id } = node;
  const state = (canOpen: boolean): vscode.TreeItemCollapsibleState =>
    canOpen ? (isOpen ? Expanded : Collapsed) : None;
  switch (node.kind) {
    case 'group':
      return { id, label: node.name, collapsibleState: state(true) };
    case 'rest': {
      const more = { command: 'spew.showMoreRows', title: 'Show more', arguments: [node.parent] };
      const description = withoutMarkup(node.text);
      return { id, label: '', description, tooltip: description, command: node.parent && more };
    }
    case 'blank':
      return {
        id,
        label: withoutMarkup(node.name),
        description: node.remark,
        collapsibleState: state(node.canOpen),
        contextValue: node.expression && 'expression',
      };
    case 'value':
      return { id, collapsibleState: state(node.row.canOpen), ...valueItem(node) };
  }
}

function valueItem({ row, expression }: ValueNode): vscode.TreeItem {
  const [name, text] = [row.name.replace(/\s+/g, ' '), row.text].map(withoutMarkup);
  const contextValue = [expression && 'expression', !row.isFailure && 'value']
    .filter(Boolean)
    .join(' ');
  if (row.isFailure) return { label: name, description: text, tooltip: text, contextValue };
  const label = `${name}: ${text}`;
  const remarks = [row.isChanged && 'changed', row.isError && 'an error'].filter(Boolean);
  return {
    label: { label, highlights: row.isChanged ? [[name.length + 2, label.length]] : [] },
    description: withoutMarkup(row.caveat || (row.typeName ?? '')),
    iconPath: row.isError
      ? new vscode.ThemeIcon('error', new vscode.ThemeColor('spew.errorForeground'))
      : row.caveat
        ? new vscode.ThemeIcon('warning')
        : undefined,
    accessibilityInformation: { label: [label, ...remarks].join(', ') },
    contextValue,
  };
}
