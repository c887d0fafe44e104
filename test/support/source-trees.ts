import assert from 'node:assert/strict';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE, EXE } from '../../scripts/lib/shell.mjs';
import { inspect } from '../../src/inspect/inspect';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from './debuggee';
import { go } from './go';

export { DEBUG } from './go';
/** Other tests build with the same flags, so the standard library is compiled once for them. */
export const TRIMMED = ['-trimpath', '-gcflags=-N -l'];
export const UNDATED = /cannot tell when the program was built/;

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

/** A new folder with these files. Its path has a space, and is fixed for Go's build cache. */
export function tree(name, files = {}) {
  const folder = path.join(CACHE, 'work', 'source trees', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return writeFiles(folder, files);
}

/** Runs `go build` or `go test -c`, and gives the binary, which is far from the source. */
export function compiled(name, folder, args, toolchain = {}) {
  const binary = path.join(tree(path.join('binaries', name)), `program${EXE}`);
  go([args[0], '-o', binary, ...args.slice(1)], folder, toolchain);
  return binary;
}

export async function started(t, target, options = {}) {
  const debuggee = await Debuggee.start(target, options);
  t.after(() => debuggee.close());
  return debuggee;
}

/** Reads an expression as a front end does. `folders` are those that the user has open. */
export function inspected(debuggee, expression, { folders = [], ...choices } = {}) {
  const { session, subject } = debuggee.target(expression);
  return inspect({ session: { ...session, folders }, subject }, withDefaults(choices));
}

/** Gives the text of an expression in the style `v`, and its notes as one string. */
export async function shown(debuggee, expression, { folders = [], ...choices } = {}) {
  const inspection = await inspected(debuggee, expression, { folders, ...choices });
  const { text, notes } = await inspection.render(withDefaults({ style: 'v', ...choices }));
  return { text, notes: notes.join('\n') };
}

/** Asserts that an expression shows its raw value, and that a call of its method gives the reason. */
export async function assertDeclines(debuggee, expression, raw, reason, options = {}) {
  assert.equal((await shown(debuggee, expression, options)).text, raw);
  await assert.rejects(shown(debuggee, `${expression}.String()`, options), reason);
}

/** A Go file whose type has a `String` method with this result. */
export function stringer(packageName, typeName, result, imports = '') {
  return `package ${packageName}
${imports}
type ${typeName} int

func (v ${typeName}) String() string {
	return ${result}
}
`;
}

/** A `main` that stops with these variables, whose `String` methods it has called. */
export function mainWith(variables, imports = []) {
  const entries = Object.entries(variables);
  return `package main

import "runtime"
${imports.map((each) => `import "${each}"\n`).join('')}
var real []string

func main() {
${entries.map(([name, value]) => `\t${name} := ${value}\n\treal = append(real, ${name}.String())\n`).join('')}
	runtime.Breakpoint()
	runtime.Breakpoint()
}
`;
}

/** Asserts that the variables of `mainWith` have the texts that the program itself gave them. */
export async function assertReal(debuggee, variables, options = {}) {
  const real = JSON.parse((await shown(debuggee, 'real', { style: 'json', methods: 'off' })).text);
  const { text, notes } = await shown(debuggee, Object.keys(variables).join(', '), options);
  assert.deepEqual(text.split('\n'), real, notes);
  return { texts: real, notes };
}
