import { readFile } from 'node:fs/promises';
import * as vscode from 'vscode';
import { logInfo, sendLogTo } from '../base/log';
import type { SessionState } from '../session/session-state';

/** Opens the "Spew" channel of the Output view, and logs the versions of what runs Spew. */
export function openLogChannel({ extension }: vscode.ExtensionContext): vscode.Disposable {
  const channel = vscode.window.createOutputChannel('Spew', { log: true });
  sendLogTo(channel);
  const go = vscode.extensions.getExtension('golang.go');
  const versions = [
    `Spew ${extension.packageJSON.version}`,
    `${vscode.env.appName} ${vscode.version}${vscode.env.remoteName ? ' (remote)' : ''}`,
    go ? `Go extension ${go.packageJSON.version}` : 'no Go extension',
    `Node ${process.versions.node} on ${process.platform}/${process.arch}`,
  ];
  logInfo(`${versions.join(', ')}.`);
  return new vscode.Disposable(() => {
    sendLogTo(undefined);
    channel.dispose();
  });
}

/** Logs a session's debugger. The protocol gives no version, so Delve's own file is read. */
export async function logSession(
  { type, configuration }: vscode.DebugSession,
  state: SessionState,
): Promise<void> {
  const { request, mode, dlvToolPath } = configuration;
  const version = typeof dlvToolPath === 'string' ? await delveVersion(dlvToolPath) : undefined;
  const debuggerName = state.isDelve
    ? `Delve ${version ?? 'of an unknown version'}`
    : 'read by listing rows';
  const offered = Object.keys(state.capabilities).filter((name) =>
    /ReadMemory|DataBreakpoints|Clipboard/.test(name),
  );
  logInfo(
    `Debug session of type ${type} (${[request, mode].join(' ').trim()}): ${debuggerName}; ${offered.join(', ') || 'no optional requests'}.`,
  );
}

/** The go command writes a module's version into each binary that it builds. */
async function delveVersion(file: string): Promise<string | undefined> {
  const marker = 'mod\tgithub.com/go-delve/delve\t';
  const binary = await readFile(file).catch(() => undefined);
  const at = binary?.indexOf(marker) ?? -1;
  return at < 0
    ? undefined
    : binary?.toString('latin1', at + marker.length, at + marker.length + 100).split(/\s/)[0];
}
