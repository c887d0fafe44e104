import * as vscode from 'vscode';
import { SETTING_NAMES } from '../settings/definitions';
import type { Choices, SettingName } from '../settings/definitions';
import { problemWith } from '../settings/validate';

export const SECTION = 'spew';

export interface SavedSettings {
  choices: Choices;
  /** A saved value that is wrong is left out of the choices. */
  problems: Partial<Record<SettingName, string>>;
}

let known: SavedSettings | undefined;

/** Asking VS Code for every setting takes milliseconds, so the answer is kept until one changes. */
export function watchSaved(): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration(() => (known = undefined));
}

/** What the user has set in VS Code's settings. Defaults do not count: they depend on the style. */
export function readSaved(): SavedSettings {
  if (known) return known;
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const saved: SavedSettings = { choices: {}, problems: {} };
  for (const name of SETTING_NAMES) {
    const found = configuration.inspect(name);
    const value = found?.workspaceValue ?? found?.globalValue;
    if (value === undefined || value === null) continue;
    const problem = problemWith(name, value);
    if (problem) saved.problems[name] = `The setting ${SECTION}.${problem}`;
    else Object.assign(saved.choices, { [name]: value });
  }
  return (known = saved);
}

/** Saves where the setting takes effect. `undefined` removes it. */
export async function save(name: SettingName, value: unknown): Promise<void> {
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const inWorkspace = configuration.inspect(name)?.workspaceValue !== undefined;
  await configuration.update(name, value, inWorkspace ? Workspace : Global);
  known = undefined;
}
