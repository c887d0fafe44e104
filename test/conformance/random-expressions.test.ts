// Set SEED to get other expressions, and RANDOM_EXPRESSIONS to get more.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { withDefaults } from '../../src/settings/definitions';
import { unboxed } from '../../src/snapshot/values/values';
import { build, GO_PROGRAMS, workspace } from '../support/go';
import { withRoot } from '../support/inspections';
import { programWith, randomExpressions } from '../support/random-expressions';
import { started } from '../support/source-trees';

const COUNT = Number(process.env.RANDOM_EXPRESSIONS ?? 400);
const MIN_SHARE_ANSWERED = 0.99;
const RAW = withDefaults({ style: '#v', methods: 'off' });

it("gives random expressions the compiler's values", async (t) => {
  const expressions = randomExpressions(COUNT, Number(process.env.SEED ?? 1));
  const template = readFileSync(path.join(GO_PROGRAMS, 'expressed', 'main.go'), 'utf8');
  const folder = workspace('expressed', {
    'expressed/main.go': programWith(template, expressions),
  });
  const debuggee = await started(t, build(folder, 'expressed'));
  const results = await debuggee.inspect('main.results');
  const textOf = async (value, root) => (await withRoot(value, unboxed(root)).render(RAW)).text;
  const [wrong, refused] = [[], []];
  for (const [index, expression] of expressions.entries()) {
    const [real, { text: panic }] = results.snapshot.root.items[index].fields;
    const expected = panic ? `panics: ${panic}.` : await textOf(results, real);
    const actual = await debuggee.inspect(expression).then(
      (value) => textOf(value, value.snapshot.root),
      ({ message }) => /: it (panics: .*)/s.exec(message)?.[1] ?? { message },
    );
    // Delve has its own words for a path that leads nowhere.
    if (actual.message) {
      if (!panic || !actual.message.startsWith('Cannot read ')) refused.push(actual.message);
    } else if (actual !== expected) wrong.push(`${expression}: ${actual}, not ${expected}`);
  }
  t.diagnostic(`${COUNT} expressions: ${wrong.length} wrong, ${refused.length} refused`);
  for (const message of refused.slice(0, 20)) t.diagnostic(message);
  assert.deepEqual(wrong.slice(0, 20), []);
  assert.ok(refused.length <= (1 - MIN_SHARE_ANSWERED) * COUNT);
});
