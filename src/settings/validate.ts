import { SETTING_NAMES, SETTINGS } from './table';
import type { Definition, SettingName } from './table';

export function isSettingName(name: string): name is SettingName {
  return Object.hasOwn(SETTINGS, name);
}

/** What is wrong with a setting, as a sentence; nothing, if it is fine. */
export function problemWith(name: string, value: unknown): string | undefined {
  if (!isSettingName(name)) {
    return `There is no setting named ${JSON.stringify(name)}. The settings are ${SETTING_NAMES.join(', ')}.`;
  }
  const expected = unmetExpectation(SETTINGS[name], value);
  return expected && `${name} must be ${expected}, not ${JSON.stringify(value)}.`;
}

function unmetExpectation({ type, choices = [] }: Definition, value: unknown): string | undefined {
  switch (type) {
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'true or false';
    case 'count':
      return Number.isSafeInteger(value) && Number(value) >= 0
        ? undefined
        : 'a whole number from 0 up';
    case 'text':
      return typeof value === 'string' && !/[\r\n]/.test(value) ? undefined : 'text on one line';
    case 'choice':
      return choices.some((choice) => choice === value)
        ? undefined
        : `one of ${choices.join(', ')}`;
  }
}
