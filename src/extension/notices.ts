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

/** Work that takes longer than this gets a notification. */
const QUIET_MS = 500;

/** Runs some work. If that takes a while, a notification lets the user abort its signal. */
export function untilCancelled<T>(
  title: string,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const result = work(controller.signal);
  const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
  const timer = setTimeout(
    () =>
      vscode.window.withProgress(options, (_, token) => {
        token.onCancellationRequested(() => controller.abort());
        return result.catch(() => {});
      }),
    QUIET_MS,
  );
  return result.finally(() => clearTimeout(timer));
}
