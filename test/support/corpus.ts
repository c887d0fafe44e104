// Holds Spew's texts against those of the real methods, for the values of test/go/corpus.

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { decodeGoString } from '../../src/go/strings';
import { builtinText } from '../../src/libraries/methods';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from './debuggee';
import { build, go, workspace } from './go';
import { evaluatedMethod } from './probes';

/** Optimised code shares Go's build cache with the listing, and its variables are as readable. */
export function buildCorpus() {
  const folder = path.join(workspace('corpus'), 'corpus');
  writeFileSync(path.join(folder, 'listed.go'), go(['run', './list'], folder));
  return build(folder, '.', { flags: [] });
}

/** Reads all values at once. Each type gets a list of cases, one for each value and method. */
export async function startCorpus(binary) {
  process.env.ORACLE_FILE = `${binary}.json`;
  const debuggee = await Debuggee.start(binary);
  const report = JSON.parse(readFileSync(process.env.ORACLE_FILE, 'utf8'));
  const read = (name) => debuggee.inspect(name, { maxNodes: 5_000_000 });
  const meaning = await (await read('corpus')).meaning(withDefaults({}));
  const [corpus, others] = [meaning.snapshot, (await read('others')).snapshot];
  const lists = new Map(
    corpus.root.type.fields.map(({ name }, index) => [name, corpus.root.fields[index].items]),
  );
  return {
    debuggee,
    meaning,
    listed: report.Listed.map((entry) => typeOf(entry, lists.get(entry.Group), corpus)),
    others: report.Others.map((entry, index) =>
      typeOf(entry, [others.root.items[index].value], others),
    ),
  };
}

function typeOf({ Group, Module, Package, Type, Results }, pointers, { names }) {
  const name = Package ? `${Package}.${Type}` : Type;
  const cases = Results.flatMap((results, number) =>
    results.map(({ Method, Outcome, Text }) => ({
      label: `${name}.${Method} of value ${number}`,
      receiver: pointers[number].target,
      method: Method,
      names,
      real: { outcome: Outcome, text: decodeGoString(Buffer.from(Text ?? '', 'base64')) },
    })),
  );
  return { name, group: Group, module: Module, cases };
}

/** Gives a type's wrong results, and the reasons for which it was declined. */
export async function judge({ cases }, meaning) {
  const [wrong, reasons] = [[], new Set()];
  for (const { label, receiver, method, real } of cases) {
    const result = await evaluatedMethod(meaning, receiver, method);
    if (result?.declined)
      reasons.add(real.outcome === 'never' ? 'the real method never returns' : result.declined);
    else if (describe(outcomeOf(result)) !== describe(real))
      wrong.push(`${label}: ${describe(outcomeOf(result))}, not ${describe(real)}`);
  }
  return { wrong, reasons: [...reasons] };
}

function outcomeOf(result) {
  if (result && 'error' in result) return { outcome: 'error', text: '' };
  if (!result) return { outcome: 'no such method', text: '' };
  return { outcome: 'panic' in result ? 'panic' : 'text', text: result.panic ?? result.text };
}

function describe({ outcome, text }) {
  return `${outcome} ${JSON.stringify(text)}`;
}

/** Gives the cases that the table in src/libraries has a text for, each with its verdict. */
export function builtinVerdicts({ cases }) {
  return cases.flatMap(({ label, receiver, method, names, real }) => {
    const text = builtinText(receiver.value, method, names);
    const [own, wanted] = [describe({ outcome: 'text', text }), describe(real)];
    return text === undefined ? [] : [own === wanted ? 'equal' : `${label}: ${own}, not ${wanted}`];
  });
}
