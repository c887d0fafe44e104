import * as vscode from 'vscode';
import type { Inspection } from '../../inspect/inspection';
import type { NodeContext, ViewState } from '../../protocol/messages';
import type { Part } from '../../render/document/parts';
import { withDefaults } from '../../settings/definitions';
import type { Settings } from '../../settings/definitions';
import { readSaved } from '../configuration';
import { Panel } from './panel';
import type { PanelServices } from './panel';

/** The part of a panel's value that a context menu was opened on. */
export interface ClickedNode {
  panel: Panel;
  part: Part;
  /** `value` is the part as a value of its own, and `whole` is the value that the panel shows. */
  value: Inspection;
  whole: Inspection;
}

/** The open panels. A new value goes to the last one used that is not pinned. */
export class Panels implements vscode.WebviewPanelSerializer<ViewState> {
  all: Panel[] = [];

  constructor(private readonly services: PanelServices) {}

  /** The settings of the panel last used, which apply to copies too. It throws if a saved one is invalid. */
  get settings(): Settings {
    const { choices, problems } = readSaved();
    const [problem] = Object.values(problems);
    if (problem) throw new Error(problem);
    return (
      this.all.at(-1)?.settings.current ??
      withDefaults({ ...choices, redact: this.services.redaction.patterns })
    );
  }

  forNewValue(...except: Panel[]): Panel {
    // The getter throws on an invalid setting, and no value may be shown while `redact` is invalid.
    void this.settings;
    const panel =
      this.all.findLast((each) => !each.pinned && !each.isForRecord && !except.includes(each)) ??
      this.open();
    this.all = [...this.all.filter((other) => other !== panel), panel];
    return panel;
  }

  /** Returns a panel that no other value will take: a new one for a point's hits, or a file's own tab. */
  forRecord(tab?: vscode.WebviewPanel): Panel {
    const panel = this.open(tab);
    [panel.isForRecord, panel.view.keepsTitle] = [true, tab !== undefined];
    this.all = [panel, ...this.all];
    return panel;
  }

  nodeAt(argument: unknown): ClickedNode | undefined {
    const context = argument as NodeContext | undefined;
    if (context?.webviewSection !== 'value') return undefined;
    const panel = this.all.find(({ shown }) => shown?.id === context.pageId);
    if (!panel?.shown) throw new Error('The text changed while the menu was open. Try again.');
    const { value: whole, view } = panel.shown;
    const part = view.part(context.offset);
    return { panel, part, whole, value: whole.narrowedTo(part) };
  }

  /** Takes over a tab that VS Code has restored, which then says what it held. */
  async deserializeWebviewPanel(tab: vscode.WebviewPanel, state?: ViewState): Promise<void> {
    const panel = this.open(tab);
    this.all = [panel, ...this.all];
    panel.recall(state ?? {});
  }

  private open(tab?: vscode.WebviewPanel): Panel {
    const last = this.all.at(-1);
    // A file's tab may lie among the user's code.
    const column = this.all.findLast(({ view }) => !view.keepsTitle)?.view.tab.viewColumn;
    const panel = new Panel(this.services, tab ?? column ?? vscode.ViewColumn.Beside);
    if (last) panel.settings.startFrom(last.settings);
    panel.view.tab.onDidDispose(() => (this.all = this.all.filter((other) => other !== panel)));
    return panel;
  }
}
