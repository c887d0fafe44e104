import * as vscode from 'vscode';
import { capture } from '../capture/capture';
import type { Document } from '../render/document';
import { render, visiblePart } from '../render/render';
import { withDefaults } from '../settings/table';
import type { Settings } from '../settings/table';
import type { Snapshot } from '../snapshot/snapshot';
import { plain } from './notices';
import type { Target } from './targets';

const QUIET_MS = 400;
const CONFIRMATION_MS = 4000;

/** Reads a value for a copy, and gives what may be shown of it. A slow read gets a notification. */
export async function readWithProgress(
  { session, subject }: Target,
  settings: Settings,
): Promise<Snapshot> {
  const controller = new AbortController();
  let progress: vscode.Progress<{ message: string }> | undefined;
  const reading = capture(session, subject, {
    maxNodes: settings.maxNodes,
    signal: controller.signal,
    onProgress: (values) => progress?.report({ message: `${values.toLocaleString()} values` }),
  });
  const timer = setTimeout(() => {
    const location = vscode.ProgressLocation.Notification;
    const title = plain(`reading ${subject.expression}`);
    void vscode.window.withProgress({ location, title, cancellable: true }, (shown, token) => {
      progress = shown;
      token.onCancellationRequested(() => controller.abort());
      return Promise.allSettled([reading]);
    });
  }, QUIET_MS);
  const { snapshot } = await reading.finally(() => clearTimeout(timer));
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
    void vscode.window.showWarningMessage(plain(`${done}, but not whole. ${notes.join(' ')}`));
  else if (notes.length > 0)
    void vscode.window.showInformationMessage(plain(`${done}. ${notes.join(' ')}`));
  else vscode.window.setStatusBarMessage(plain(done), CONFIRMATION_MS);
}
