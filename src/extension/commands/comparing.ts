import path from 'node:path';
import * as vscode from 'vscode';
import { renderPair } from '../../inspect/comparison';
import type { Inspection } from '../../inspect/inspection';
import { partNamed } from '../../inspect/parts';
import { withoutMarkup } from '../notices';
import type { Panel } from '../panel/panel';
import type { Panels } from '../panel/panels';
import { headingOf, titleOf } from '../panel/rendered-page';
import type { Baseline } from '../panel/rendered-page';
import { stopsIn } from '../panel/saved-editor';
import { confirm } from './copying';
import { SNAPSHOT_FILTER } from './saving';
import type { TextDocuments } from './text-documents';

const CLIPBOARD = 'The clipboard';
const SAVED = 'A saved snapshot…';

type BaselineItem = vscode.QuickPickItem & { baseline?: Baseline };

/** Picks what a panel's value is compared with, and shows two texts side by side. */
export class Comparer {
  /** The selection outlives the debug session, so that two runs can be compared. */
  private selection?: Baseline;

  constructor(
    private readonly panels: Panels,
    private readonly documents: TextDocuments,
  ) {}

  async select(value: Inspection): Promise<void> {
    const { label } = (this.selection = baselineOf(value));
    void vscode.commands.executeCommand('setContext', 'spew.hasSelection', true);
    if (value.liveness === 'stopped') await value.keepBytes({ isCompared: true });
    confirm({ complete: true, notes: [] }, `Selected ${label} for compare`);
  }

  get selected(): Baseline {
    if (!this.selection)
      throw new Error('Nothing is selected. First pick "Select for compare" on a value.');
    return this.selection;
  }

  async pickFor(panel: Panel): Promise<void> {
    const { inspections, current } = panel.value.history;
    const others = this.panels.all.flatMap((other) =>
      other === panel ? [] : (other.value.history.current ?? []),
    );
    const stops = inspections.flatMap((inspection, index) =>
      inspection === current
        ? []
        : [item(baselineOf(inspection), inspection.hit ? '' : `stop ${index + 1}`)],
    );
    const items: BaselineItem[] = [
      ...(this.selection ? [item(this.selection, 'selected')] : []),
      ...others.map((other) => item(baselineOf(other), 'another panel')),
      ...stops.reverse(),
      { label: SAVED, description: 'a .spew file' },
      { label: CLIPBOARD, description: 'as text' },
    ];
    const placeHolder =
      'For more choices, pin a panel, follow a value, or pick "Select for compare" on one';
    const picked = await vscode.window.showQuickPick(items, { title: 'Compare with', placeHolder });
    if (picked?.baseline) await panel.value.compareWith(picked.baseline);
    else if (picked?.label === SAVED) await this.compareWithFile(panel);
    else if (picked && panel.shown) {
      const { snapshot, document } = panel.shown;
      await this.openDiff(
        [CLIPBOARD, await vscode.env.clipboard.readText()],
        [titleOf(snapshot), document.text],
      );
    }
  }

  async showTexts({ shown, settings }: Panel): Promise<void> {
    if (!shown?.baseline) return;
    const { snapshot, value, baseline } = shown;
    const [before, after] = await renderPair([baseline.value, value], settings.choices);
    await this.openDiff([baseline.label, before.text], [titleOf(snapshot), after.text]);
  }

  /** If the file has several hits, this uses the one with the current hit's number, or else the last. */
  private async compareWithFile({ value, settings }: Panel): Promise<void> {
    const defaultUri = vscode.workspace.workspaceFolders?.[0]?.uri;
    const [uri] =
      (await vscode.window.showOpenDialog({
        title: 'Compare with',
        defaultUri,
        filters: SNAPSHOT_FILTER,
      })) ?? [];
    const { current } = value.history;
    if (!uri || !current) return;
    const stops = await stopsIn(uri);
    const stop =
      stops.find(({ hit }) => hit?.number === current.hit?.number) ?? stops[stops.length - 1];
    const saved = (await partNamed(stop, current.snapshot.expression, settings.current)) ?? stop;
    await value.compareWith(baselineOf(saved));
  }

  private async openDiff(...sides: [name: string, text: string][]): Promise<void> {
    const uris = sides.map(([name, text]) => this.documents.add(name, 'txt', text));
    const title = sides.map(([name]) => name).join(' ↔ ');
    await vscode.commands.executeCommand('vscode.diff', ...uris, title, {
      viewColumn: vscode.ViewColumn.One,
      preview: false,
    });
  }
}

function item(baseline: Baseline, description: string): BaselineItem {
  return { label: withoutMarkup(baseline.label), description, baseline };
}

function baselineOf(value: Inspection): Baseline {
  const { expression, location } = headingOf(value.snapshot);
  const { hit, file } = value;
  const where = hit ? `hit ${hit.number}` : !file && location;
  const label = [expression, where && `at ${where}`, file && `in ${path.basename(file.name)}`];
  return { value, label: label.filter(Boolean).join(' ') };
}
