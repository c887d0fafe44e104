import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before } from 'node:test';
import { decodeGoString } from '../../src/go/strings';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from './debuggee';

/** Runs a program that prints its `cases` with the real libraries and then stops. */
export async function startWithOracle(binary, options = {}) {
  process.env.ORACLE_FILE = `${binary}.json`;
  const debuggee = await Debuggee.start(binary, options);
  const report = JSON.parse(readFileSync(process.env.ORACLE_FILE, 'utf8'));
  const cases = [];
  for (const [index, entry] of report.Cases.entries()) {
    const typed = entry.HasPtr ? `*cases[${index}].Ptr.(data)` : `cases[${index}].Value.(data)`;
    // Some types have no debug information, and can be reached only through their interface.
    const args = { expression: `uintptr(&${typed})`, frameId: debuggee.frameId, context: 'watch' };
    const Dynamic = await debuggee.request('evaluate', args).then(
      () => false,
      () => true,
    );
    assert.ok(
      !debuggee.state.ended,
      `Delve died of ${entry.Name}: ${debuggee.output.slice(0, 600)}`,
    );
    cases.push({ ...entry, Dynamic, expression: Dynamic ? `cases[${index}].Value` : typed });
  }
  return { debuggee, variants: report.Variants, cases };
}

/** Such a program, stopped for the tests of one suite. */
export function stoppedWithOracle(makeBinary, options = {}) {
  const run = {};
  before(async () => Object.assign(run, await startWithOracle(makeBinary(), options)));
  after(() => run.debuggee?.close());
  run.compare = (wanted, variants = run.variants) =>
    checkAll(
      run.cases.filter(
        (entry, index) => variants.some(({ Name }) => Name in entry.Texts) && wanted(entry, index),
      ),
      async (entry) => assert.ok((await compareCase(run.debuggee, entry, variants)) > 0),
    );
  run.textOf = (name, choices = {}) => {
    const { expression } = run.cases.find((entry) => entry.Name === name);
    return run.debuggee.text(expression, { pointerAddresses: false, ...choices });
  };
  return run;
}

/** Reads a case once, and holds each variant's text equal to its library's. Gives their number. */
async function compareCase(debuggee, entry, variants) {
  return compareValue(await debuggee.inspect(entry.expression), entry, variants);
}

export async function compareValue(value, entry, variants) {
  let compared = 0;
  for (const variant of variants) {
    const printed = entry.Texts[variant.Name];
    if (printed === undefined || !isComparable(entry, variant)) continue;
    const expected = decodeGoString(Buffer.from(printed ?? '', 'base64'));
    const { text, complete } = await value.render(
      withDefaults({
        maxSize: 0,
        ...variant.Settings,
        ...(needsSource(entry, variant) && { methods: 'evaluate' }),
      }),
    );
    const anyOrder = variant.AnyOrder || (entry.Unordered && !variant.OrdersAll);
    // With the order, which of two pointers is "already shown" changes too.
    if (anyOrder && /shown>|<#\d|\.\.\./.test(text + expected)) continue;
    const label = `${entry.Name}, ${variant.Name}`;
    if (anyOrder && text !== expected) assertSameText(scrambled(text), scrambled(expected), label);
    else assertSameText(text, expected, label);
    assert.ok(complete, label);
    compared++;
  }
  return compared;
}

/** Real calls have a test of their own, and Spew tries `MarshalText` on no nil pointer. */
function isComparable({ OwnMethods, UsesClock }, { Calls, Settings }) {
  return (
    Settings.methods !== 'call' && !(OwnMethods && Settings.textMarshalers) && !(UsesClock && Calls)
  );
}

/** The libraries' entries have the texts of well-known types only, and the rest are evaluated. */
function needsSource(entry, { Calls, Settings }) {
  const looksInside =
    Settings.continueOnMethod || Settings.textMarshalers || Settings.style === 'repr';
  return Calls && (entry.OwnMethods || (entry.Opaque && looksInside));
}

function scrambled(text) {
  return text
    .split(/[\s,[\]{}]+/)
    .sort()
    .join('\n');
}

/** Shows only where two long texts part. */
export function assertSameText(actual, expected, label) {
  if (actual === expected) return;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const around = (text) => text.slice(Math.max(0, at - 200), at + 200);
  assert.fail(
    `${label}: differs at ${at}\n--- Spew\n${around(actual)}\n--- expected\n${around(expected)}`,
  );
}

/** Runs every check before failing, so that one run shows all that is wrong. */
export async function checkAll(items, check) {
  const failures = [];
  for (const item of items) {
    await check(item).catch((error) => failures.push(`${item.Name}: ${error.message}`));
  }
  assert.ok(items.length > 0);
  if (failures.length > 0)
    assert.fail(`${failures.length} failed\n${failures.slice(0, 12).join('\n\n')}`);
}
