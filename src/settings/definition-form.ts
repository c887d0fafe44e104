import type { SettingName, Settings, StyleName } from './definitions';

/** One row of the table of settings. */
export interface Definition<Type = Settings[SettingName]> {
  type: 'boolean' | 'count' | 'text' | 'line' | 'choice' | 'patterns' | 'templates';
  choices?: readonly Type[];
  default: Type;
  /** The defaults of the styles that differ from `default`, mostly to match the Go library that they imitate. */
  defaults?: Partial<Record<StyleName, Type>>;
  /** One click in the sidebar adds this value. */
  preset?: Type;
  label: string;
  description: string;
  /** The setting applies to these styles, or to all if none are given. */
  styles?: readonly StyleName[];
  /** The sidebar starts a new section here. */
  section?: string;
}

export function toggle(
  label: string,
  description: string,
  styles: readonly StyleName[],
  more: Partial<Definition<boolean>> = {},
): Definition<boolean> {
  return { type: 'boolean', default: false, label, description, styles, ...more };
}
