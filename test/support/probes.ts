// Runs the Go programs that use the package `probe`.

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { decodeGoString } from '../../src/go/strings';
import { evaluatorsFor } from '../../src/inspect/evaluation';
import { withDefaults } from '../../src/settings/definitions';
import { evaluateMethod } from '../../src/snapshot/evaluation';
import { Debuggee } from './debuggee';
import { build, go } from './go';

const CASES_PER_SNAPSHOT = 500;
const CASE = /^func ((?:case|declined)[A-Z0-9]\w*)\(\) (?:\(\w+ )?(string|fmt\.Stringer)/gm;

/** Lists a program's cases in a file of its own, and gives their names. */
export function registerCases(folder, program) {
  const files = go(
    ['list', '-f', '{{join .GoFiles " "}} {{join .CgoFiles " "}}', `./${program}`],
    folder,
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

function evaluatorOf(snapshot) {
  return evaluatorsFor(withDefaults({})).evaluatorFor(snapshot);
}

/** Gives what the evaluator makes of a value's `String` method, once all that it needs is loaded. */
async function evaluatedString(snapshot, receiver) {
  const evaluator = evaluatorOf(snapshot);
  for (;;) {
    const result = evaluateMethod(evaluator, receiver, 'String', true);
    if (!evaluator.isWaiting) return result;
    await evaluator.catchUp();
  }
}

/** Evaluates each case while the program is stopped, and then lets the program run the same methods. */
export async function evaluatedAndReal(folder, program, options = {}) {
  const binary = build(folder, program, options);
  const debuggee = await Debuggee.start(binary);
  try {
    const evaluated = new Map();
    let { snapshot } = await debuggee.capture('cases');
    await options.prepare?.(evaluatorOf(snapshot));
    for (const [index, { fields }] of snapshot.root.items.entries()) {
      // Each snapshot has a limit on the steps of all its methods together.
      if (index % CASES_PER_SNAPSHOT === 0) ({ snapshot } = await debuggee.capture('cases'));
      const { value } = snapshot.root.items[index].fields[1];
      evaluated.set(fields[0].text, await evaluatedString(snapshot, value.target ?? { value }));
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
