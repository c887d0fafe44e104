// Finds what the command "Why?" is about, wherever it was picked.

import * as vscode from 'vscode';
import { targetNow } from '../../inspect/finding-again';
import type { Inspection, Target } from '../../inspect/inspection';
import {
  aheadTarget,
  codeAt,
  isAtPanic,
  traceOfResult,
  traceTarget,
} from '../../inspect/why/question';
import { askExpression } from '../debug/expression-box';
import type { Sessions } from '../debug/sessions';
import { expressionTarget } from '../debug/targets';

const WORDING = { title: 'Why? Give a call, or a variable that a call has set', hint: 'f(x)' };

export async function forecastTarget(sessions: Sessions): Promise<Target> {
  const { session, subject } = await expressionTarget(sessions.find(), '');
  return aheadTarget(session, subject);
}

export async function whyOfPanel(value: Inspection): Promise<Target> {
  return traceOfResult(await targetNow(value));
}

/** The editor's menu passes its file, and a key binding may pass the code. It gives nothing if the user cancels. */
export async function whyInEditor(
  sessions: Sessions,
  argument: vscode.Uri | string | undefined,
): Promise<Target | undefined> {
  const traceOf = async (code: string): Promise<Target> =>
    traceTarget(await expressionTarget(sessions.find(), code));
  if (typeof argument === 'string') return traceOf(argument);
  const frame = await expressionTarget(sessions.find(), '');
  const { session, subject } = frame;
  if (!session.state.isDelve) throw new Error('Only Go under Delve can be traced.');
  const active = vscode.window.activeTextEditor;
  const { document, selection } = (active?.document.languageId === 'go' && active) || {};
  const { source, line } = subject.stop.frame(subject.frameId);
  const isInFrame = !!source?.path && vscode.Uri.file(source.path).fsPath === document?.uri.fsPath;
  const selected = document?.getText(selection).trim();
  const pointed =
    document && selection && !selected
      ? await codeAt(
          document.getText(),
          document.offsetAt(selection.active),
          isInFrame ? line : undefined,
        )
      : undefined;
  const isOnStop = isInFrame && selection?.active.line === line - 1;
  if (!selected && isAtPanic(subject) && (!argument || !pointed || isOnStop))
    return aheadTarget(session, subject);
  const chosen = selected || pointed;
  // The box has one line.
  const first = chosen?.includes('\n') ? '' : chosen;
  const code = argument && chosen ? chosen : await askExpression(frame, first, WORDING);
  return code ? traceOf(code) : undefined;
}
