// Runs small Go programs through the interpreter, with no Go toolchain, standard library or debugger.

import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { Declined } from '../../src/evaluate/declined';
import { evaluateExpression } from '../../src/evaluate/expression-evaluator';
import { MemoryReads } from '../../src/evaluate/memory-reads';
import { SourceProgram } from '../../src/evaluate/packages/source-program';
import { Build } from '../../src/evaluate/source/build';
import { loadParser } from '../../src/go/source/syntax-tree';
import { parseTypedCode } from '../../src/go/source/typed-code';

const MODULE = 'example.com/cases';
/** There is no such release, so a standard library that is installed here is never used. */
const GO_VERSION = 'go1.26.999';
const SITE = { packagePath: 'main', fileName: 'main.go', line: 1, locals: new Set<string>() };

/**
 * Makes a test of each case, which is `title: [body, expected]`. The body is that of a
 * `func() (result any)`, and gives several values as `all{a, b}`. `expected` is what the compiled
 * function returns, or `{ panic }` with what it panics with, or `{ declined }` with the reason.
 */
export function describeFunctions(title, program, cases) {
  const entries = Object.entries(cases);
  const functions = entries.map(([, [body]], at) => `func case${at}() (result any) {\n${body}\n}`);
  describeExpressions(
    title,
    {
      ...program,
      declarations: [program.declarations, 'type all = []any', ...functions].join('\n'),
    },
    Object.fromEntries(
      entries.map(([name, [, expected]], at) => [name, [`case${at}()`, expected]]),
    ),
  );
}

/** Makes a test of each case, which is `title: [expression, expected]`, as if a user had typed it. */
export function describeExpressions(title, program, cases) {
  describe(title, () => {
    let folder, source;
    before(async () => {
      await loadParser();
      folder = mkdtempSync(path.join(tmpdir(), 'spew-interpreter-'));
      source = writeProgram(folder, program);
    });
    after(() => rmSync(folder, { recursive: true }));
    for (const [name, [expression, expected]] of Object.entries(cases))
      it(name, async () => assert.deepEqual(await outcomeOf(expression, source), expected));
  });
}

/** `language` is the version in go.mod. */
function writeProgram(folder, { declarations = '', language = '1.26', arch = 'amd64' }) {
  const main = path.join(folder, SITE.fileName);
  writeFileSync(path.join(folder, 'go.mod'), `module ${MODULE}\n\ngo ${language}\n`);
  writeFileSync(main, `package main\n${declarations}\n`);
  // The file system's clock may be ahead of this one, and source newer than the build is refused.
  const builtAt = Date.now() + 60_000;
  const settings = ['GOOS=linux', `GOARCH=${arch}`, '-gcflags="all=-N -l"'];
  return new SourceProgram(
    new Build({
      goVersion: GO_VERSION,
      wordSize: arch === '386' ? 4 : 8,
      buildInfo: [
        `path\t${MODULE}`,
        `mod\t${MODULE}\t(devel)`,
        ...settings.map((setting) => `build\t${setting}`),
      ].join('\n'),
      sourceFiles: [main.replaceAll('\\', '/')],
      builtAt,
      knownToExistAt: builtAt,
      startedAt: builtAt,
      isBuiltHere: true,
      substitutions: [],
      folders: [[folder]],
    }),
  );
}

async function outcomeOf(text, source) {
  const process = { source: () => source, receiverOf: () => undefined, requireSameStop() {} };
  // There is no memory to read, so each package variable gets its value from its initialiser.
  const memory = new MemoryReads(async () => undefined);
  try {
    const { values } = await evaluateExpression(parseTypedCode(text).body, SITE, process, memory);
    return values.length === 1 ? plain(values[0]) : values.map(plain);
  } catch (error) {
    if (!(error instanceof Declined) || error.cause) throw error;
    const panic = /^it panics: (.*)/s.exec(error.message)?.[1];
    return panic ? { panic } : { declined: error.message };
  }
}

/** Turns a value into one that is easy to write as a literal. A struct is the list of its fields. */
function plain(value) {
  switch (value.kind) {
    case 'nil':
      return null;
    case 'string':
      return value.text;
    case 'complex':
      return [value.real.value, value.imag.value];
    case 'bytes':
      return [...value.data];
    case 'list':
      return value.items.map(plain);
    case 'struct':
      return value.fields.map(plain);
    case 'interface':
      return plain(value.value);
    case 'bool':
    case 'int':
    case 'float':
      return value.value;
    default:
      throw new Error(`A case cannot return a ${value.kind}.`);
  }
}
