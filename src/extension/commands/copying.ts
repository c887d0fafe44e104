import * as vscode from 'vscode';
import { inspect } from '../../inspect/inspect';
import type { Inspection, Target } from '../../inspect/inspection';
import { wholeText } from '../../inspect/texts';
import type { Output } from '../../inspect/texts';
import type { Settings } from '../../settings/definitions';
import { userMessage } from '../notices';

const PROGRESS_DELAY_MS = 400;
const CONFIRMATION_MS = 4000;

/** Reads a value outside any panel. A slow read gets a notification. */
export async function inspectWithProgress(
  target: Target,
  settings: Settings,
  hasWindows = false,
): Promise<Inspection> {
  const controller = new AbortController();
  let progress: vscode.Progress<{ message: string }> | undefined;
  const pending = inspect(target, settings, {
    hasWindows,
    signal: controller.signal,
    onProgress: (values) => progress?.report({ message: `${values.toLocaleString()} values` }),
  });
  const timer = setTimeout(() => {
    const location = vscode.ProgressLocation.Notification;
    const title = userMessage(`reading ${target.subject.expression}`);
    void vscode.window.withProgress({ location, title, cancellable: true }, (shown, token) => {
      progress = shown;
      token.onCancellationRequested(() => controller.abort());
      return Promise.allSettled([pending]);
    });
  }, PROGRESS_DELAY_MS);
  const inspection = await pending.finally(() => clearTimeout(timer));
  controller.signal.throwIfAborted();
  return inspection;
}

export type SourceStyle = 'go' | 'go-file';

/** Copies a value as Go source. No display limit such as `maxSize` applies, since it is to be pasted. */
export async function copyLiteral(
  value: Inspection,
  settings: Settings,
  style: SourceStyle,
): Promise<void> {
  const document = await wholeText(value, style, settings);
  await copy(
    document,
    `${value.snapshot.expression} as a Go ${style === 'go' ? 'literal' : 'file'}`,
  );
}

/** Copies a text and confirms it. If the text lacks anything, the confirmation is a warning. */
export async function copy(document: Output, what: string): Promise<void> {
  await vscode.env.clipboard.writeText(document.text);
  confirm(document, `Copied ${what}`);
}

export function confirm(
  { complete, notes }: Pick<Output, 'complete' | 'notes'>,
  done: string,
): void {
  if (!complete)
    void vscode.window.showWarningMessage(
      userMessage(`${done}, but not whole. ${notes.join(' ')}`),
    );
  else if (notes.length > 0)
    void vscode.window.showInformationMessage(userMessage(`${done}. ${notes.join(' ')}`));
  else vscode.window.setStatusBarMessage(userMessage(done), CONFIRMATION_MS);
}
