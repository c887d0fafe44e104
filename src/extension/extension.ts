import * as vscode from 'vscode';
import { Commands } from './commands/commands';
import { watchSaved } from './configuration';
import { Sessions } from './debug/sessions';
import { openLogChannel } from './log-channel';

export function activate(context: vscode.ExtensionContext): void {
  const sessions = new Sessions();
  context.subscriptions.push(
    openLogChannel(context),
    watchSaved(),
    vscode.debug.registerDebugAdapterTrackerFactory('*', sessions),
    new Commands(context.extensionUri, sessions, context.globalState),
  );
}
