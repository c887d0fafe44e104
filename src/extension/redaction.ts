import * as vscode from 'vscode';
import { singlePatterns } from '../settings/secret-patterns';
import { readSaved, saveRedact, SECTION } from './configuration';

/** The `workspaceState` key for the patterns that are not in the settings. */
const KEY = 'redact.1';

/** The patterns of `redact`. They belong to the window, so they hold for each panel, copy, file and tool. */
export class WindowRedaction implements vscode.Disposable {
  private added: string[];
  /** These patterns of the settings were deleted in a sidebar. A reload brings them back. */
  private deleted: string[] = [];
  private lastSaved: string[] = [];
  private last: string[];
  private readonly changed = new vscode.EventEmitter<{ masksMore: boolean }>();
  readonly onChange = this.changed.event;
  private readonly watcher = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration(`${SECTION}.redact`)) this.keep(this.added, []);
  });

  constructor(private readonly memory: vscode.Memento) {
    this.added = memory.get<string[]>(KEY, []);
    this.last = this.patterns;
  }

  dispose(): void {
    vscode.Disposable.from(this.watcher, this.changed).dispose();
  }

  get patterns(): string[] {
    const saved = this.saved.filter((pattern) => !this.deleted.includes(pattern));
    return [...new Set([...saved, ...this.added])];
  }

  /** Makes these the window's patterns. */
  set(typed: string | string[]): void {
    const [patterns, { saved }] = [singlePatterns(typed), this];
    this.keep(
      patterns.filter((pattern) => !saved.includes(pattern) || this.added.includes(pattern)),
      saved.filter((pattern) => !patterns.includes(pattern)),
    );
  }

  /** Brings back the saved patterns. Those that were added stay until the user deletes them. */
  reset(): void {
    this.keep(this.added, []);
  }

  async saveAsDefault(): Promise<void> {
    await saveRedact(this.patterns);
    this.keep([], []);
  }

  /** While the setting is invalid, as in the middle of typing it, its last good patterns stay. */
  private get saved(): string[] {
    const { choices, problems } = readSaved();
    if (!problems.redact) this.lastSaved = singlePatterns(choices.redact ?? []);
    return this.lastSaved;
  }

  private keep(added: string[], deleted: string[]): void {
    if (added !== this.added) void this.memory.update(KEY, added);
    [this.added, this.deleted] = [added, deleted];
    const [before, now] = [this.last, (this.last = this.patterns)];
    const masksMore = now.some((pattern) => !before.includes(pattern));
    if (masksMore || now.length !== before.length) this.changed.fire({ masksMore });
  }
}
