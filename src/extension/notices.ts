import * as vscode from 'vscode';
import { logFailure } from '../base/log';
import { Interruption } from '../session/adapter';

/**
 * Breaks up the markup in a text, which may quote a value. VS Code would turn `[text](command:…)`
 * into a link and `$(name)` into an icon.
 */
export function withoutMarkup(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}

export function userMessage(message: string): string {
  return `Spew: ${withoutMarkup(message)}`;
}

/** Runs a command's work, and tells the user in one message if it fails. */
export async function reportingFailure(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    const cancelled = error instanceof Interruption && error.gap.reason === 'cancelled';
    if (cancelled || (error as Error).name === 'AbortError') return;
    logFailure(error);
    void vscode.window.showErrorMessage(userMessage((error as Error).message));
  }
}

/** Registers commands whose failures the user is told of. */
export function registerCommands(
  handlers: Record<string, (argument: unknown) => unknown>,
): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(handlers).map(([id, handler]) =>
      vscode.commands.registerCommand(id, (argument) => reportingFailure(() => handler(argument))),
    ),
  );
}
