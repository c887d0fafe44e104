import type { SidebarState } from '../../protocol/messages';
import { bearsOn, SETTING_NAMES, SETTINGS } from '../../settings/definitions';
import type { SettingName } from '../../settings/definitions';
import { COMMON_SETTINGS } from '../../settings/relevance';
import { controlFor } from './controls';
import type { Control } from './controls';
import { button, element } from './dom';
import { ask, host } from './host';

interface Row {
  name: SettingName;
  element: HTMLElement;
  control: Control;
  problem: HTMLElement;
  /** The value that the host last confirmed. */
  value?: unknown;
}

/** A control for each setting that affects the current style and value. */
export class Sidebar {
  readonly element: HTMLElement;
  private readonly rows = SETTING_NAMES.map(rowFor);
  private readonly save = button('Save as default', 'primary', ask('saveDefaults'));
  private readonly reset = button('Reset', 'secondary', ask('reset'));

  constructor() {
    this.element = element(
      'aside',
      { id: 'sidebar', 'aria-label': 'Settings' },
      element('div', { class: 'settings' }, ...sectionsOf(this.rows)),
      element('div', { class: 'actions' }, this.save, this.reset),
    );
  }

  show({ settings, unsaved, customised, problems, idle }: SidebarState): void {
    for (const each of this.rows) {
      const { name, element: row, control, problem } = each;
      each.value = settings[name];
      row.hidden = (!bearsOn(name, settings.style) || idle.includes(name)) && !problems[name];
      row.classList.toggle('unsaved', unsaved.includes(name));
      problem.textContent = problems[name] ?? '';
      control.input.setAttribute('aria-invalid', String(name in problems));
      if (!problems[name]) control.show(settings[name]);
    }
    const isChanged = unsaved.some((name) => name !== 'redact') || Object.keys(problems).length > 0;
    this.save.disabled = unsaved.length === 0;
    this.reset.disabled = !isChanged && !customised;
    this.reset.title = isChanged ? 'Back to your saved defaults' : "Back to Spew's own defaults";
  }
}

function rowFor(name: SettingName): Row {
  const definition = SETTINGS[name];
  const control = controlFor(definition, (value) => host.postMessage({ type: 'set', name, value }));
  const problem = element('p', { class: 'problem', id: `problem-${name}`, role: 'alert' });
  control.input.setAttribute('aria-describedby', problem.id);
  control.input.id = `setting-${name}`;
  const label = element('label', { for: control.input.id }, definition.label);
  const parts = definition.type === 'boolean' ? [control.input, label] : [label, control.input];
  const attributes = {
    class: `setting ${definition.type}`,
    title: definition.description.replaceAll('`', ''),
  };
  const row: Row = {
    name,
    control,
    problem,
    element: element('div', attributes, ...parts, problem),
  };
  const { preset } = definition;
  if (Array.isArray(preset)) {
    const add = (): void =>
      host.postMessage({ type: 'set', name, value: [...new Set([row.value, preset].flat())] });
    label.after(button('Add common secrets', 'link', add));
  }
  return row;
}

function sectionsOf(rows: Row[]): HTMLElement[] {
  const common = COMMON_SETTINGS.flatMap((name) => rows.filter((row) => row.name === name));
  const sections = [element('section', {}, ...common.map((row) => row.element))];
  for (const row of rows) {
    const { section = sections.length === 1 ? 'Layout' : undefined } = SETTINGS[row.name];
    if (section) sections.push(element('section', {}, element('h2', {}, section)));
    if (!common.includes(row)) sections.at(-1)?.append(row.element);
  }
  return sections;
}
