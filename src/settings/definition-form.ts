import type { StyleName } from './names';

/** The value that each type of setting has. That of a choice is one of its `choices`. */
interface Values {
  boolean: boolean;
  count: number;
  text: string;
  line: string;
  patterns: string[];
  templates: Record<string, string>;
}

export type ValueOf<Row> = Row extends { choices: readonly (infer Choice)[]; type: 'choice' }
  ? Choice
  : Row extends { type: infer Type extends keyof Values }
    ? Values[Type]
    : never;

/** One row of the table of settings. */
export interface Definition<Type = unknown> {
  type: keyof Values | 'choice';
  choices?: readonly Type[];
  default: Readonly<Type>;
  /** The defaults of the styles that differ from `default`, mostly to match the Go library that they imitate. */
  defaults?: Partial<Record<StyleName, Readonly<Type>>>;
  /** One click in the sidebar adds this value. */
  preset?: Type;
  label: string;
  description: string;
  /** The setting applies to these styles, or to all if none are given. */
  styles?: readonly StyleName[];
  /** A setting that applies to no style is for this instead. */
  usedBy?: 'agents' | 'the editor';
  /** The sidebar starts a new section here. */
  section?: string;
}

export function toggle(
  label: string,
  description: string,
  styles: readonly StyleName[],
  more: Partial<Omit<Definition<boolean>, 'type'>> = {},
): Definition<boolean> & { type: 'boolean' } {
  return { type: 'boolean', default: false, label, description, styles, ...more };
}
