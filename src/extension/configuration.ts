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

/** Gives what the user set in VS Code's settings. Defaults are left out, as they vary by style. */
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

/** Saves a setting at the level where it takes effect. A value of `undefined` removes it. */
export async function save(name: SettingName, value: unknown): Promise<void> {
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const inWorkspace = configuration.inspect(name)?.workspaceValue !== undefined;
  await configuration.update(name, value, inWorkspace ? Workspace : Global);
  known = undefined;
}
