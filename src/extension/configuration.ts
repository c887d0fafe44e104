import * as vscode from 'vscode';
import { SETTING_NAMES } from '../settings/definitions';
import type { Choices, SettingName } from '../settings/definitions';
import { singlePatterns } from '../settings/secret-patterns';
import { problemWith } from '../settings/validate';

export const SECTION = 'spew';

export interface SavedSettings {
  choices: Choices;
  /** A saved value that is invalid is left out of the choices. */
  problems: Partial<Record<SettingName, string>>;
}

let cached: SavedSettings | undefined;

/** Reading every setting takes milliseconds, so `readSaved` caches them until this sees a change. */
export function watchSaved(): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration(() => (cached = undefined));
}

/** Returns what the user set in VS Code's settings. Defaults are left out, as they vary by style. */
export function readSaved(): SavedSettings {
  if (cached) return cached;
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const saved: SavedSettings = { choices: {}, problems: {} };
  for (const name of SETTING_NAMES) {
    const found = configuration.inspect(name);
    const levels = [found?.globalValue, found?.workspaceValue].filter(
      (each) => (each ?? null) !== null,
    );
    // A workspace's patterns must not unmask what the user's own settings mask.
    const value = name === 'redact' && levels.length > 1 ? levels.flat() : levels.at(-1);
    if (value === undefined) continue;
    const problem = problemWith(name, value);
    if (problem) saved.problems[name] = `The setting ${SECTION}.${problem}`;
    else Object.assign(saved.choices, { [name]: value });
  }
  return (cached = saved);
}

/** Saves a setting at the level where it takes effect. A value of `undefined` removes it. */
export async function save(name: SettingName, value: unknown): Promise<void> {
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const { Global, Workspace } = vscode.ConfigurationTarget;
  const inWorkspace = configuration.inspect(name)?.workspaceValue !== undefined;
  await configuration.update(name, value, inWorkspace ? Workspace : Global);
  cached = undefined;
}

/** Saves the patterns of `redact`, which the user's settings and the workspace's have together. */
export async function saveRedact(patterns: string[]): Promise<void> {
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const { globalValue, workspaceValue } = configuration.inspect<string[]>('redact') ?? {};
  const usersOwn = workspaceValue === undefined ? [] : singlePatterns(globalValue ?? []);
  const kept = usersOwn.filter((pattern) => patterns.includes(pattern));
  if (kept.length < usersOwn.length)
    await configuration.update('redact', kept, vscode.ConfigurationTarget.Global);
  const rest = patterns.filter((pattern) => !kept.includes(pattern));
  await save('redact', rest.length > 0 ? rest : undefined);
}
