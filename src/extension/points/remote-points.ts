// A `dlv --headless` outlives the debug session, and would stop at a point with nobody there to resume it.

import * as vscode from 'vscode';
import { logInfo } from '../../base/log';
import { userMessage } from '../notices';
import { Sweeper } from './sweeper';

/** The `workspaceState` key for the files that have had a point in such a Delve. */
const KEY = 'remotePointFiles.1';
const MAX_FILES = 100;

export const REMOTE_NOTE =
  'This program is remote. If the connection to it is lost, it halts at this line until you attach again.';

export class RemotePoints {
  constructor(
    private readonly workspaceState: vscode.Memento,
    private readonly extensionUri: vscode.Uri,
  ) {}

  /** Sending Delve the breakpoints of these files clears any point that a lost connection has left. */
  get files(): string[] {
    return this.workspaceState.get<string[]>(KEY, []);
  }

  note(file: string): void {
    const { files } = this;
    if (!files.includes(file))
      void this.workspaceState.update(KEY, [...files, file].slice(-MAX_FILES));
  }

  newSweeper(): Sweeper {
    const script = vscode.Uri.joinPath(this.extensionUri, 'dist', 'sweep.js').fsPath;
    return new Sweeper(script, ({ host, port }, isClean) => {
      if (isClean) return logInfo('Took the points out of the remote Delve.');
      void vscode.window.showWarningMessage(
        userMessage(
          `The Delve at ${host}:${port} cannot be reached, so it may still have your Spew points. The program would halt at the next one. Attach again to let it go on.`,
        ),
      );
    });
  }
}
