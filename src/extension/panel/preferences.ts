import type * as vscode from 'vscode';
import { STYLE_NAMES } from '../../settings/names';
import type { StyleName } from '../../settings/names';

/** What the user last chose with a panel's own controls, which holds for the next panel too. */
export class Preferences {
  constructor(private readonly memory: vscode.Memento) {}

  get style(): StyleName | undefined {
    return STYLE_NAMES.find((style) => style === this.memory.get('style'));
  }

  set style(style: StyleName | undefined) {
    if (style !== this.style) void this.memory.update('style', style);
  }

  get isSidebarOpen(): boolean | undefined {
    return this.memory.get('isSidebarOpen');
  }

  set isSidebarOpen(isOpen: boolean | undefined) {
    void this.memory.update('isSidebarOpen', isOpen);
  }
}
