import * as vscode from 'vscode';
import { selectorAt } from '../../go/source/selector';
import type { Target } from '../../inspect/inspection';
import { rowTarget } from '../../inspect/row-target';
import type { ProgramSession } from '../../program/program';
import { CaptureError, stackFrames } from '../../session/adapter';
import { currentStop } from '../../session/session';
import type { Session } from '../../session/session';
import type { Click, Stop } from '../../session/stop';
import { askExpression } from './expression-box';
import type { Sessions } from './sessions';

const NOT_CODE = /^(plaintext|markdown|jsonc?|log|Log)$/;

/** The argument that VS Code passes to a command of the Variables and Watch menus. */
interface VariableArgument {
  sessionId?: string;
  container?: { variablesReference?: number };
  variable: Click['variable'];
}

/**
 * Returns the target that a command's argument stands for: a clicked variable, an expression, or what
 * is at the cursor. With none of those it asks, and returns undefined if the user cancels.
 */
export async function targetOf(sessions: Sessions, argument: unknown): Promise<Target | undefined> {
  if (isVariableArgument(argument)) return clickedTarget(sessions, argument);
  const expression = typeof argument === 'string' ? argument : expressionAtCursor();
  return expression ? expressionTarget(sessions.find(), expression) : askedTarget(sessions);
}

export async function askedTarget(sessions: Sessions): Promise<Target | undefined> {
  // This throws if nothing is stopped, which the user should hear before typing, not after.
  const frame = await expressionTarget(sessions.find(), '');
  const expression = await askExpression(frame, expressionAtCursor());
  return expression ? expressionTarget(sessions.find(), expression) : undefined;
}

export async function localsTarget(sessions: Sessions): Promise<Target> {
  const { session, subject } = await expressionTarget(sessions.find(), '');
  return { session, subject: { ...subject, locals: true } };
}

export async function expressionTarget(
  session: ProgramSession,
  expression: string,
): Promise<Target> {
  const stop = currentStop(session.state);
  const frameId = await selectedFrame(session, stop);
  return { session, subject: { stop, frameId, expression: expression.trim() } };
}

async function clickedTarget(sessions: Sessions, argument: VariableArgument): Promise<Target> {
  const session = sessions.find(argument.sessionId);
  const stop = currentStop(session.state);
  const { variable, container } = argument;
  const shown = stop.find({ variable, container: container?.variablesReference });
  if (shown) {
    const frameId = shown.frameId ?? (await selectedFrame(session, stop));
    return rowTarget(session, { stop, frameId }, shown);
  }
  // A watch that failed has no row, but its expression can be tried again.
  if (!container) return expressionTarget(session, variable.evaluateName ?? variable.name);
  throw new CaptureError('The program has moved on since this variable was shown.');
}

export async function selectedFrame({ adapter, id }: Session, stop: Stop): Promise<number> {
  const selected = vscode.debug.activeStackItem;
  // Every session numbers its frames from the same start.
  const item = selected?.session.id === id ? selected : undefined;
  if (item && 'frameId' in item && stop.frames.has(item.frameId)) return item.frameId;
  const threadId = item?.threadId ?? stop.threadId;
  const [frame] = await stackFrames(adapter, { threadId, levels: 1 });
  if (!frame)
    throw new CaptureError(
      'There is no stack frame to read in. Select one in the Call Stack view.',
    );
  return frame.id;
}

export function expressionAtCursor(): string | undefined {
  const editor = vscode.window.activeTextEditor;
  if (!editor || NOT_CODE.test(editor.document.languageId)) return undefined;
  const { selection, document } = editor;
  if (!selection.isEmpty) return document.getText(selection).trim();
  return selectorAt(document.lineAt(selection.active).text, selection.active.character);
}

function isVariableArgument(argument: unknown): argument is VariableArgument {
  return typeof (argument as VariableArgument | undefined)?.variable?.name === 'string';
}
