import type { Dialect } from '../dialect';
import { javascript } from './javascript';
import { legacyGo } from './legacy-go';
import { plain } from './plain';
import { python } from './python';

/** The first dialect that fits a debug type is taken. */
const DIALECTS = [javascript, python, legacyGo, plain];

export function dialectFor(debugType: string): Dialect {
  return DIALECTS.find(({ types }) => types.test(debugType)) ?? plain;
}
