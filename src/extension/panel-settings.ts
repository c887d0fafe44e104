import { isDeepStrictEqual } from 'node:util';
import type { SidebarState } from '../protocol/messages';
import { SETTING_NAMES, withDefaults } from '../settings/table';
import type { Choices, SettingName, Settings } from '../settings/table';
import { problemWith } from '../settings/validate';
import { readSaved, save } from './configuration';

/** The saved defaults, with the changes that were made in one panel's sidebar. */
export class PanelSettings {
  /** A name that is present but undefined is back at Spew's own default. */
  private changes: Choices = {};
  private problems: SidebarState['problems'] = {};

  get current(): Settings {
    return withDefaults({ ...readSaved().choices, ...this.changes });
  }

  get state(): SidebarState {
    const saved = readSaved();
    const settings = this.current;
    const differs = (choices: Choices, name: SettingName): boolean => {
      const other = withDefaults({
        ...choices,
        ...(name !== 'style' && { style: settings.style }),
      });
      return !isDeepStrictEqual(other[name], settings[name]);
    };
    return {
      settings,
      unsaved: SETTING_NAMES.filter((name) => differs(saved.choices, name)),
      customised: SETTING_NAMES.some((name) => differs({}, name)),
      problems: { ...saved.problems, ...this.problems },
    };
  }

  /** A wrong value is reported, and the last good one stays. */
  set(name: SettingName, value: unknown): void {
    const problem = problemWith(name, value);
    if (problem) this.problems[name] = problem;
    else {
      delete this.problems[name];
      this.changes = { ...this.changes, [name]: value };
    }
  }

  /** Back to the saved defaults; from there, to Spew's own. */
  reset(): void {
    const toOwn = this.state.unsaved.length === 0 && Object.keys(this.problems).length === 0;
    this.changes = toOwn ? Object.fromEntries(SETTING_NAMES.map((name) => [name, undefined])) : {};
    this.problems = {};
  }

  async saveAsDefaults(): Promise<void> {
    for (const name of this.state.unsaved) await save(name, this.changes[name]);
    this.changes = {};
  }
}
