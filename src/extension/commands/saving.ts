import path from 'node:path';
import * as vscode from 'vscode';
import type { Inspection } from '../../inspect/inspection';
import { isStillLoading } from '../../inspect/live-inspection';
import { FILE_EXTENSION, saveFile } from '../../inspect/saving/files';
import { freeze } from '../../inspect/saving/freezing';
import type { FrozenValue } from '../../inspect/saving/freezing';
import type { Settings } from '../../settings/definitions';
import { userMessage } from '../notices';
import { titleOf } from '../panel/rendered-page';
import { confirm } from './copying';
import { askWhereToSave } from './text-documents';

export const SNAPSHOT_FILTER = { 'Spew snapshot': [FILE_EXTENSION] };

/** Saves one value, or each hit of a timeline. */
export async function saveSnapshot(values: Inspection[], settings: Settings): Promise<void> {
  if (values.some(isStillLoading))
    throw new Error('The value is still being read. Save it once it is whole.');
  const title = titleOf(values[0].snapshot);
  const file = await askWhereToSave(title, FILE_EXTENSION, SNAPSHOT_FILTER);
  if (!file) return;
  if (file.scheme !== 'file')
    throw new Error('Nothing was saved. Pick a folder on the machine that the workspace is on.');
  const frozen: FrozenValue[] = [];
  const location = vscode.ProgressLocation.Notification;
  await vscode.window.withProgress(
    { location, title: userMessage(`saving ${title}`), cancellable: true },
    async (_, token) => {
      const controller = new AbortController();
      token.onCancellationRequested(() => controller.abort());
      for (const value of values) frozen.push(await freeze(value, settings, controller.signal));
      controller.signal.throwIfAborted();
      // A single value is saved without its hit, or it would open as a timeline that has lost its
      // earlier hits.
      await saveFile(file.fsPath, frozen.length > 1 ? frozen : [{ ...frozen[0], hit: undefined }]);
    },
  );
  const what = values.length > 1 ? `${values.length} hits of ${title}` : title;
  const notes = [...new Set(frozen.flatMap(({ lacks }) => lacks))];
  confirm(
    { complete: notes.length === 0, notes },
    `Saved ${what} in ${path.basename(file.fsPath)}`,
  );
}
