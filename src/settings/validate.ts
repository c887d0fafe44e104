import { compilePattern } from './patterns';
import { isForSecrets, SETTING_NAMES, SETTINGS } from './definitions';
import type { Definition } from './definition-form';
import type { SettingName } from './definitions';
import { compileSecret, singlePatterns } from './secret-patterns';
import { parseTemplate } from './template';

function isSettingName(name: string): name is SettingName {
  return Object.hasOwn(SETTINGS, name);
}

/** Gives a sentence on what is wrong with a setting, or nothing if it is fine. */
export function problemWith(name: string, value: unknown): string | undefined {
  if (!isSettingName(name)) {
    return `There is no setting named ${JSON.stringify(name)}. The settings are ${SETTING_NAMES.join(', ')}.`;
  }
  const { type } = SETTINGS[name];
  const expected = unmetExpectation(SETTINGS[name], value);
  if (expected) return `${name} must be ${expected}, not ${JSON.stringify(value)}.`;
  if (isForSecrets(name))
    return firstWrong(name, 'pattern', singlePatterns(value as string[]), compileSecret);
  if (type === 'patterns')
    return firstWrong(name, 'pattern', [value].flat() as string[], (text) =>
      compilePattern(name, text),
    );
  return type === 'templates'
    ? firstWrong(name, 'template', Object.values(value as object), parseTemplate)
    : undefined;
}

function unmetExpectation({ type, choices = [] }: Definition, value: unknown): string | false {
  const isText = (item: unknown): item is string => typeof item === 'string';
  switch (type) {
    case 'boolean':
      return typeof value !== 'boolean' && 'true or false';
    case 'count':
      return !(Number.isSafeInteger(value) && Number(value) >= 0) && 'a whole number from 0 up';
    case 'text':
      return !isText(value) && 'text';
    case 'line':
      return (!isText(value) || /[\r\n]/.test(value)) && 'text on one line';
    case 'choice':
      return !choices.some((choice) => choice === value) && `one of ${choices.join(', ')}`;
    case 'patterns':
      return ![value].flat().every((item) => isText(item) && item !== '') && 'a list of patterns';
    case 'templates': {
      const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
      return (
        !(isObject && Object.values(value).every(isText)) && 'type names, each with a template'
      );
    }
  }
}

function firstWrong(
  name: string,
  what: string,
  texts: string[],
  parse: (text: string) => unknown,
): string | undefined {
  for (const text of texts) {
    try {
      parse(text);
    } catch (error) {
      const cause = (error as Error).message.replace(/^Invalid regular expression: .*: /s, '');
      return `${name} has a wrong ${what}, ${JSON.stringify(text)}: ${cause[0].toLowerCase()}${cause.slice(1)}.`;
    }
  }
  return undefined;
}
