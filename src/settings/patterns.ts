import type { SettingName } from './definitions';

/** What a type's name may start with, and a regular expression may not or would not. */
const TYPE_NAME_START = /^(\*|\[\d*\]|map\[)/;

/** Throws a `SyntaxError` for a wrong pattern. Go's `(?i)` may stand at the start. */
export function compilePattern(setting: SettingName, pattern: string): (name: string) => boolean {
  const isForTypes = setting === 'hideTypes';
  if (isForTypes && TYPE_NAME_START.test(pattern)) return (name) => name === pattern;
  const source = pattern.replace(/^\(\?i\)/, '');
  const flags = setting === 'redact' || source !== pattern ? 'i' : '';
  const anywhere = new RegExp(source, flags);
  if (!isForTypes) return (name) => anywhere.test(name);
  const whole = new RegExp(`^(?:${source})$`, flags);
  return (name) => name === pattern || whole.test(name);
}

export function matcher(setting: SettingName, patterns: string[]): (name: string) => boolean {
  const tests = patterns.map((pattern) => compilePattern(setting, pattern));
  return (name) => tests.some((test) => test(name));
}
