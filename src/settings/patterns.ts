import type { SettingName } from './definitions';

/** A type's name may start like this, whereas a regular expression cannot or would not. */
const TYPE_NAME_START = /^(\*|\[\d*\]|map\[)/;

/** Compiles a pattern, which may start with Go's `(?i)`. A wrong one throws a `SyntaxError`. */
export function compilePattern(setting: SettingName, pattern: string): (name: string) => boolean {
  const isForTypes = setting === 'hideTypes';
  if (isForTypes && TYPE_NAME_START.test(pattern)) return (name) => name === pattern;
  const source = pattern.replace(/^\(\?i\)/, '');
  const flags = source !== pattern ? 'i' : '';
  const anywhere = new RegExp(source, flags);
  if (!isForTypes) return (name) => anywhere.test(name);
  const whole = new RegExp(`^(?:${source})$`, flags);
  return (name) => name === pattern || whole.test(name);
}

export function matcher(setting: SettingName, patterns: string[]): (name: string) => boolean {
  const tests = patterns.map((pattern) => compilePattern(setting, pattern));
  return (name) => tests.some((test) => test(name));
}
