import * as vscode from 'vscode';
import { registerAgentTools } from './agent-tools';
import { Commands } from './commands/commands';
import { watchSaved } from './configuration';
import { Sessions } from './debug/sessions';
import { openLogChannel } from './log-channel';
import { makeRoomForSource } from './panel/beside-source';
import { Points } from './points/points';

export function activate(context: vscode.ExtensionContext): void {
  const sessions = new Sessions();
  context.subscriptions.push(openLogChannel(context), watchSaved());
  const commands = new Commands(context, sessions);
  const points = new Points(context, commands.panels);
  context.subscriptions.push(
    commands,
    points,
    vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker: (session) =>
        sessions.track(session, points, () => makeRoomForSource(commands.panels.all)),
    }),
    registerAgentTools(sessions, commands.panels),
  );
}
