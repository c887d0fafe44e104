// These commands add, change and remove Spew points.

import path from 'node:path';
import * as vscode from 'vscode';
import { isLoopHeader, LOOP_HEADER_NOTE } from '../../go/source/loop-header';
import { loadParser } from '../../go/source/syntax-tree';
import { parseTypedCode } from '../../go/source/typed-code';
import { expressionAtCursor } from '../debug/targets';
import type { UserPoint } from './file-points';
import { REMOTE_NOTE } from './remote-points';
import type { PointStore } from './store';

/** The gutter's menu passes a line. A key binding may also pass what the input boxes would ask for. */
interface PointArgument {
  uri?: vscode.Uri;
  lineNumber?: number;
  expressions?: string;
  condition?: string;
  stops?: boolean;
}

/** Returns the line in a command's argument, or else the cursor's line. */
function lineOf(argument: unknown): { uri: vscode.Uri; line: number } {
  const editor = vscode.window.activeTextEditor;
  const { uri = editor?.document.uri, lineNumber } = (argument ?? {}) as PointArgument;
  if (uri?.scheme !== 'file' || !uri.path.endsWith('.go'))
    throw new Error('Put the cursor on a line of a Go file.');
  return { uri, line: lineNumber ?? (editor?.selection.active.line ?? 0) + 1 };
}

export function pointAt(store: PointStore, argument: unknown): UserPoint {
  const { uri, line } = lineOf(argument);
  const point = store.in(uri).find((each) => each.line === line);
  if (!point) throw new Error(`Line ${line} has no Spew point.`);
  return point;
}

/** Adds a point, or edits the one that the line already has. */
export async function addPoint(
  store: PointStore,
  argument: unknown,
  isRemote: boolean,
): Promise<void> {
  const { uri, line } = lineOf(argument);
  const old = store.in(uri).find((point) => point.line === line);
  const given = (argument ?? {}) as PointArgument;
  const title = `Spew point at ${path.basename(uri.fsPath)}:${line}`;
  const isAtCursor = vscode.window.activeTextEditor?.selection.active.line === line - 1;
  const document = await vscode.workspace.openTextDocument(uri);
  const code = line <= document.lineCount ? document.lineAt(line - 1).text : '';
  const prompt = [
    'What to record each time, before the line runs. Put commas between several expressions.',
    isLoopHeader(code) && LOOP_HEADER_NOTE,
    isRemote && REMOTE_NOTE,
  ];
  const expressions =
    given.expressions ??
    (await ask({
      title,
      prompt: prompt.filter(Boolean).join(' '),
      placeHolder: 'order, len(items)',
      value: old?.expressions ?? (isAtCursor ? expressionAtCursor() : undefined),
      validateInput: (text) => (text.trim() ? problemWith(text) : 'Give an expression.'),
    }));
  if (!expressions?.trim()) return;
  const condition = given.expressions
    ? (given.condition ?? '')
    : await ask({
        title,
        prompt: 'Record only if this is true. Leave it empty to record every time.',
        placeHolder: 'order.ID > 100',
        value: old?.condition,
        validateInput: (text) => (text.trim() ? problemWith(text) : undefined),
      });
  if (condition === undefined) return;
  const point = {
    file: uri.fsPath,
    line,
    expressions: expressions.trim(),
    condition: condition.trim() || undefined,
    stops: (given.stops ?? old?.stops) || undefined,
  };
  if (point.expressions !== old?.expressions || point.condition !== old.condition)
    store.replace(old ? [old] : [], [point]);
  else if (point.stops !== old.stops) store.toggleStop(old);
}

/** A program that stops while the box is open takes the focus, which must not close the box. */
function ask(options: vscode.InputBoxOptions): Thenable<string | undefined> {
  return vscode.window.showInputBox({ ...options, ignoreFocusOut: true });
}

/** Delve accepts a few expressions that are not Go, so this only warns. */
async function problemWith(text: string): Promise<vscode.InputBoxValidationMessage | undefined> {
  await loadParser();
  const severity = vscode.InputBoxValidationSeverity.Warning;
  return parseTypedCode(text)
    ? undefined
    : { message: 'This is not a Go expression yet.', severity };
}
