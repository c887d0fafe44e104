import * as vscode from 'vscode';
import { registerAgentTools } from './agent-tools';
import { Commands } from './commands/commands';
import { watchSaved } from './configuration';
import { Sessions } from './debug/sessions';
import { FocusedFrame } from './frame/focused-frame';
import { startFrameDisplays } from './frame/frame-displays';
import { FrameItems } from './frame/frame-items';
import { openLogChannel } from './log-channel';
import { makeRoomForSource } from './panel/beside-source';
import { TraceSource } from './panel/trace-source';
import { Points } from './points/points';
import { WindowRedaction } from './redaction';

export function activate(context: vscode.ExtensionContext): void {
  const sessions = new Sessions();
  context.subscriptions.push(openLogChannel(context), watchSaved());
  const [redaction, items] = [new WindowRedaction(context.workspaceState), new FrameItems()];
  const frame = new FocusedFrame(sessions, redaction);
  const traceSource = new TraceSource((trace) => frame.sourceOf(trace));
  const commands = new Commands(context, sessions, { redaction, traceSource }, items);
  const points = new Points(context, commands.panels);
  context.subscriptions.push(
    redaction,
    frame,
    traceSource,
    commands,
    startFrameDisplays(context.workspaceState, sessions, frame, items),
    points,
    vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker: (session) =>
        sessions.track(session, points, () => makeRoomForSource(commands.panels.all)),
    }),
    registerAgentTools(sessions, commands.panels),
  );
}
