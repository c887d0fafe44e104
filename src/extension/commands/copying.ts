import * as vscode from 'vscode';
import { inspect } from '../../inspect/inspect';
import type { Target } from '../../inspect/inspection';
import { wholeText } from '../../inspect/texts';
import type { Output } from '../../inspect/texts';
import type { Settings } from '../../settings/definitions';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { Snapshot } from '../../snapshot/snapshot';
import { userMessage } from '../notices';

const QUIET_MS = 400;
const CONFIRMATION_MS = 4000;

/** Reads a value for a copy, and gives what may be shown of it. A slow read gets a notification. */
export async function readWithProgress(
  target: Target,
  settings: Settings,
): Promise<RedactedSnapshot> {
  const controller = new AbortController();
  let progress: vscode.Progress<{ message: string }> | undefined;
  const reading = inspect(target, settings, {
    signal: controller.signal,
    onProgress: (values) => progress?.report({ message: `${values.toLocaleString()} values` }),
  });
  const timer = setTimeout(() => {
    const location = vscode.ProgressLocation.Notification;
    const title = userMessage(`reading ${target.subject.expression}`);
    void vscode.window.withProgress({ location, title, cancellable: true }, (shown, token) => {
      progress = shown;
      token.onCancellationRequested(() => controller.abort());
      return Promise.allSettled([reading]);
    });
  }, QUIET_MS);
  const inspection = await reading.finally(() => clearTimeout(timer));
  controller.signal.throwIfAborted();
  return inspection.visible(settings);
}

export type SourceStyle = 'go' | 'go-file';

/** No limit of the display cuts source that is to be pasted. */
export async function copyLiteral(
  snapshot: Snapshot,
  settings: Settings,
  style: SourceStyle,
): Promise<void> {
  const document = await wholeText(snapshot, style, settings);
  await copy(document, `${snapshot.expression} as a Go ${style === 'go' ? 'literal' : 'file'}`);
}

/** Copies a text, and says so. Anything that it lacks is said more loudly. */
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
