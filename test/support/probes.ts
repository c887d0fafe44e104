// Runs the Go programs that use the package `probe`.

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { decodeGoString } from '../../src/go/strings';
import { settle } from '../../src/meaning/settling';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from './debuggee';
import { build, go } from './go';

const CASES_PER_SNAPSHOT = 500;
const CASE = /^func ((?:case|declined)[A-Z0-9]\w*)\(\) (?:\(\w+ )?(string|fmt\.Stringer)/gm;

/** Lists a program's cases in a file of its own, and gives their names. */
export function registerCases(folder, program, toolchain = {}) {
  const files = go(
    ['list', '-f', '{{join .GoFiles " "}} {{join .CgoFiles " "}}', `./${program}`],
    folder,
    toolchain,
  )
    .trim()
    .split(' ');
  const found = files.flatMap((file) => [
    ...readFileSync(path.join(folder, program, file), 'utf8').matchAll(CASE),
  ]);
  const entries = found.map(
    ([, name, result]) =>
      `{Name: "${name}", Value: ${result === 'string' ? `probe.Func{Run: ${name}}` : `${name}()`}},`,
  );
  writeFileSync(
    path.join(folder, program, 'registered.go'),
    `package main\nimport "example.com/spewtest/probe"\nfunc init() { probe.Cases = []probe.Case{\n${entries.join('\n')}\n} }\n`,
  );
  return found.map(([, name]) => name);
}

export function titleOf(name) {
  return name
    .replace(/^case/, '')
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

/** Gives what the evaluator makes of a value's method, with no help from a library's entry. */
export function evaluatedMethod(meaning, receiver, method) {
  return settle([meaning], () => meaning.outcomeOfRunning(receiver, method, true, false));
}

/** Evaluates each case while the program is stopped, and then lets the program run the same methods. */
export async function evaluatedAndReal(folder, program, options = {}) {
  const binary = build(folder, program, options);
  const debuggee = await Debuggee.start(binary);
  try {
    const evaluated = new Map();
    const read = async () => (await debuggee.inspect('cases')).meaning(withDefaults({}));
    let meaning = await read();
    await options.prepare?.(meaning.sources.evaluator);
    for (const [index, { fields }] of meaning.snapshot.root.items.entries()) {
      // Each snapshot has a limit on the steps of all its methods together.
      if (index % CASES_PER_SNAPSHOT === 0) meaning = await read();
      const { value } = meaning.snapshot.root.items[index].fields[1];
      evaluated.set(
        fields[0].text,
        await evaluatedMethod(meaning, value.target ?? { value }, 'String'),
      );
    }
    await debuggee.continue();
    const real = JSON.parse(readFileSync(`${binary}.json`, 'utf8'));
    return new Map(
      [...evaluated].map(([name, result]) => [
        name,
        { evaluated: result, real: { text: decodeGoString(Buffer.from(real[name], 'base64')) } },
      ]),
    );
  } finally {
    await debuggee.close();
  }
}
