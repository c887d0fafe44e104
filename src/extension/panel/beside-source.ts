import * as vscode from 'vscode';
import type { Panel } from './panel';

const ORDINALS = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];

/**
 * At a stop VS Code opens the source in the active editor group, where it would cover a panel. So
 * another group is made active first, which is a new one if each shows a panel. Call it before VS Code
 * hears of the stop.
 */
export function makeRoomForSource(panels: Panel[]): void {
  const tabs = panels.map(({ view }) => view.tab).filter(({ visible }) => visible);
  if (!tabs.some(({ active }) => active)) return;
  const free = ORDINALS.find((_, at) => tabs.every(({ viewColumn }) => viewColumn !== at + 1));
  if (free) void vscode.commands.executeCommand(`workbench.action.focus${free}EditorGroup`);
}
