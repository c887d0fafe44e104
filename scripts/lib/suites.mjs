// The suites of tests, their files, and the tools that they need.

import { readdirSync } from 'node:fs';
import path from 'node:path';
import * as platformTools from './platform-tools.mjs';
import { ROOT } from './shell.mjs';
import * as tools from './tools.mjs';

/** They start in this order, so that short files fill the end of a run. */
export const SUITES = [
  'platforms',
  'package',
  'compatibility',
  'conformance',
  'narrow',
  'unit',
  'editor',
];

/** The tools of one queue share a lock or most of their work, so they are installed in turn. */
export const TOOLS = [
  ['apt', tools.chromium, 'editor'],
  ['apt', tools.goWithBucketMaps, 'conformance', 'compatibility'],
  ['apt', tools.oldDelve, 'conformance', 'compatibility'],
  ['apt', tools.debugpy, 'conformance'],
  ['apt', platformTools.qemu, 'platforms'],
  ['apt', platformTools.wine, 'platforms'],
  ['go', tools.delve, 'conformance', 'compatibility', 'package', 'editor'],
  ['go', tools.middleDelve, 'compatibility'],
  ['cross', platformTools.delveForWindows, 'platforms'],
  ['cross', platformTools.delveForArm64, 'platforms'],
  ['cross', tools.delveFor386, 'narrow'],
  ['npm', tools.codeServer, 'editor'],
  ['npm', platformTools.nodeForWindows, 'platforms'],
  ['download', tools.nextGo, 'compatibility'],
  ['download', platformTools.kernelForArm64, 'platforms'],
].map(([queue, install, ...suites]) => ({ queue, install, suites }));

/** Finds the test files that an argument names: a whole suite, or one file with or without its path. */
function filesNamed(argument) {
  const [suite, name] = argument
    .replaceAll('\\', '/')
    .replace(/^(\.\/)?test\//, '')
    .split('/');
  if (!SUITES.includes(suite))
    throw new Error(`There is no suite "${suite}": choose from ${SUITES.join(', ')}.`);
  const all = readdirSync(path.join(ROOT, 'test', suite)).filter((file) =>
    file.endsWith('.test.ts'),
  );
  const files = all.filter((file) => !name || file === name || file === `${name}.test.ts`);
  if (files.length === 0)
    throw new Error(`The suite ${suite} has no file "${name}": choose from ${all.join(', ')}.`);
  return files.map((file) => `test/${suite}/${file}`);
}

/** Gives each named file once, with its suite, in the order in which they should start. */
export function filesOf(names) {
  const files = [...new Set(names.flatMap(filesNamed))];
  return files.map((file) => ({ suite: file.split('/')[1], file }));
}
