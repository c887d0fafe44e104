import * as vscode from 'vscode';
import { capture } from '../../capture/capture';
import type { Document } from '../../render/document/document';
import { render, visiblePart } from '../../render/render';
import { withDefaults } from '../../settings/definitions';
import type { Settings } from '../../settings/definitions';
import type { Snapshot } from '../../snapshot/snapshot';
import { userMessage } from '../notices';
import type { Target } from '../debug/targets';

const QUIET_MS = 400;
const CONFIRMATION_MS = 4000;

/** Reads a value for a copy, and gives what may be shown of it. A slow read gets a notification. */
export async function readWithProgress(
  { session, subject }: Target,
  settings: Settings,
): Promise<Snapshot> {
  const controller = new AbortController();
  let progress: vscode.Progress<{ message: string }> | undefined;
  const inspection = capture(session, subject, {
    maxNodes: settings.maxNodes,
    signal: controller.signal,
    onProgress: (values) => progress?.report({ message: `${values.toLocaleString()} values` }),
  });
  const timer = setTimeout(() => {
    const location = vscode.ProgressLocation.Notification;
    const title = userMessage(`reading ${subject.expression}`);
    void vscode.window.withProgress({ location, title, cancellable: true }, (shown, token) => {
      progress = shown;
      token.onCancellationRequested(() => controller.abort());
      return Promise.allSettled([inspection]);
    });
  }, QUIET_MS);
  const { snapshot } = await inspection.finally(() => clearTimeout(timer));
  controller.signal.throwIfAborted();
  return visiblePart(snapshot, settings);
}

export type SourceStyle = 'go' | 'go-file';

/** No limit of the display cuts source that is to be pasted. */
export async function copyLiteral(
  snapshot: Snapshot,
  settings: Settings,
  style: SourceStyle,
): Promise<void> {
  const document = await render(
    snapshot,
    withDefaults({ style, redact: settings.redact, maxSize: 0 }),
  );
  await copy(document, `${snapshot.expression} as a Go ${style === 'go' ? 'literal' : 'file'}`);
}

/** Copies a text, and says so. Anything that it lacks is said more loudly. */
export async function copy(
  document: Pick<Document, 'text' | 'complete' | 'notes'>,
  what: string,
): Promise<void> {
  await vscode.env.clipboard.writeText(document.text);
  confirm(document, `Copied ${what}`);
}

export function confirm(
  { complete, notes }: Pick<Document, 'complete' | 'notes'>,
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
