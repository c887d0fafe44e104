import * as vscode from 'vscode';
import { Interruption } from '../capture/adapter';

/** A notification turns `[text](command:…)` into a link, and a message may quote a value. */
export function plain(message: string): string {
  return `Spew: ${message.replaceAll('](', ']\u200b(')}`;
}

/** Runs a command's work, and tells the user in one message if it fails. */
export async function reportingFailure(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    const cancelled = error instanceof Interruption && error.gap.reason === 'cancelled';
    if (cancelled || (error as Error).name === 'AbortError') return;
    void vscode.window.showErrorMessage(plain((error as Error).message));
  }
}
