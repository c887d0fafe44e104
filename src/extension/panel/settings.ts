import { isDeepStrictEqual } from 'node:util';
import { choicesForAnswer } from '../../inspect/answers';
import { idleSettings } from '../../inspect/features';
import type { SidebarState } from '../../protocol/messages';
import { SETTING_NAMES, withDefaults } from '../../settings/definitions';
import type { Choices, SettingName, Settings } from '../../settings/definitions';
import type { StyleName } from '../../settings/names';
import { problemWith } from '../../settings/validate';
import type { Snapshot } from '../../snapshot/snapshot';
import { readSaved, save } from '../configuration';
import type { SavedSettings } from '../configuration';
import type { WindowRedaction } from '../redaction';
import type { Preferences } from './preferences';

/** The saved defaults, with the changes that were made in one panel's sidebar. */
export class PanelSettings {
  /** A setting that is present but undefined has been reset to Spew's own default. */
  private changes: Choices = {};
  /** A click on a marker has raised these limits. They are never saved as settings. */
  private raised: Choices = {};
  private problems: SidebarState['problems'] = {};

  /** An answer, such as a trace, has a style of its own, as the one for values would make it unreadable. */
  private answerStyle?: StyleName;
  private lastGood: Choices = {};

  constructor(
    private readonly preferences: Preferences,
    private readonly redaction: WindowRedaction,
    private readonly shown: () => Snapshot | undefined,
  ) {
    if (preferences.style) this.changes = { style: preferences.style };
  }

  get choices(): Choices {
    return { ...this.chosen, ...this.raised };
  }

  private get chosen(): Choices {
    return { ...this.saved().choices, ...this.changes, redact: this.redaction.patterns };
  }

  get current(): Settings {
    return withDefaults(this.choices);
  }

  /**
   * Returns the settings for a snapshot. For all of a frame's variables, shared pointers and slices
   * are marked unless the sidebar says otherwise.
   */
  for(snapshot: Snapshot | undefined): Settings {
    const forFrame: Choices =
      snapshot?.expression === '' ? { sharedPointers: 'label', sliceAliases: true } : {};
    const answer = snapshot ? choicesForAnswer(snapshot) : {};
    return withDefaults({
      ...this.choices,
      ...forFrame,
      ...this.changes,
      ...(answer.style && { style: this.answerStyle ?? answer.style }),
      ...this.raised,
      redact: this.redaction.patterns,
    });
  }

  /** Takes over another panel's changes. */
  startFrom(other: PanelSettings): void {
    this.changes = { ...other.changes };
  }

  stateFor(snapshot: Snapshot | undefined): SidebarState {
    const settings = this.for(snapshot);
    const [usual, idle] = [
      withDefaults({ style: settings.style }),
      snapshot ? idleSettings(snapshot) : [],
    ];
    return {
      ...this.state,
      settings,
      // A setting that has been changed stays in sight, so that it can be changed back.
      idle: idle.filter((name) => isDeepStrictEqual(settings[name], usual[name])),
      isOpen: this.preferences.isSidebarOpen,
    };
  }

  /** The toolbar's choice holds for later panels, until a style is chosen in any other way. */
  switchTo(style: StyleName): void {
    this.set('style', style);
    if (!this.showsAnswer) this.preferences.style = style;
  }

  private get showsAnswer(): boolean {
    const snapshot = this.shown();
    return !!snapshot && !!choicesForAnswer(snapshot).style;
  }

  /** Lets a change of the saved style take effect. */
  forgetSwitch(): void {
    if (this.preferences.style) delete this.changes.style;
    this.preferences.style = undefined;
  }

  private get state(): Omit<SidebarState, 'idle'> {
    const saved = this.saved();
    const settings = withDefaults(this.chosen);
    const differing = (choices: Choices): SettingName[] => {
      const other = {
        ...withDefaults({ ...choices, style: settings.style }),
        style: withDefaults(choices).style,
      };
      return SETTING_NAMES.filter((name) => !isDeepStrictEqual(other[name], settings[name]));
    };
    return {
      settings,
      unsaved: differing(saved.choices),
      customised:
        differing({}).some((name) => name !== 'redact') || Object.keys(this.raised).length > 0,
      problems: { ...saved.problems, ...this.problems },
    };
  }

  /** While a saved setting is invalid, as in the middle of typing it, its last good value stays. */
  private saved(): SavedSettings {
    const { choices, problems } = readSaved();
    const kept = Object.entries(this.lastGood).filter(([name]) => name in problems);
    this.lastGood = { ...choices, ...Object.fromEntries(kept) };
    return { choices: this.lastGood, problems };
  }

  /** An invalid value is reported, and the last valid one stays. */
  set(name: SettingName, value: unknown): void {
    const problem = problemWith(name, value);
    if (problem) this.problems[name] = problem;
    else if (name === 'style' && this.showsAnswer) this.answerStyle = value as StyleName;
    else {
      delete this.problems[name];
      if (name === 'style') this.preferences.style = undefined;
      delete this.raised[name];
      if (name === 'redact') this.redaction.set(value as string[]);
      else this.changes = { ...this.changes, [name]: value };
    }
  }

  raise(limit: SettingName, value: number): void {
    this.raised = { ...this.raised, [limit]: value };
  }

  /** Goes back to the saved defaults or, if they already hold, to Spew's own. It unmasks nothing. */
  reset(): void {
    const hasChanges =
      this.state.unsaved.some((name) => name !== 'redact') ||
      Object.keys({ ...this.problems, ...this.raised }).length > 0;
    this.changes = hasChanges
      ? {}
      : Object.fromEntries(SETTING_NAMES.map((name) => [name, undefined]));
    [this.problems, this.raised, this.answerStyle] = [{}, {}, undefined];
    this.preferences.style = undefined;
    this.redaction.reset();
  }

  async saveAsDefaults(): Promise<void> {
    for (const name of this.state.unsaved)
      await (name === 'redact' ? this.redaction.saveAsDefault() : save(name, this.changes[name]));
    this.changes = {};
    this.preferences.style = undefined;
  }
}
