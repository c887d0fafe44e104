import assert from 'node:assert/strict';
import { it } from 'node:test';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { pictureOf } from '../../src/inspect/visuals/picture-view';
import { VisualSubject } from '../../src/inspect/visuals/subject';
import { amountText, parseAmount } from '../../src/render/table/amounts';
import { compareKeys } from '../../src/render/table/order';
import { rootPath } from '../../src/snapshot/paths/value-path';
import { RowSelection } from '../../src/webview/table/selection';
import * as go from '../support/go-types';
import { make, snapshotOf, textOf } from '../support/go-values';
import { inspectionOf } from '../support/inspections';

const SEEDED = { seed: 1, numRuns: 60 };

async function subjectOf(value, choices = {}, more = {}) {
  const context = await inspectionOf(snapshotOf(value, more)).contextFor(choices);
  return new VisualSubject(context, rootPath(context.snapshot.root));
}

it('writes any strings as CSV that reads back, with no formula', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@ \t\r\n",;\'a1é') });
  const check = async (rows) => {
    const value = make(go.sliceOf(go.arrayOf(2, go.string)), rows);
    const read = parse(await textOf(value, { style: 'csv' }))
      .slice(1)
      .flat();
    assert.equal(read.length, 2 * rows.length);
    for (const [index, wanted] of rows.flat().entries()) {
      // A negative amount is no formula.
      if (!/^-\d[\d,' \t\r\n]*\p{L}*$/u.test(wanted))
        assert.doesNotMatch(read[index], /^\s*[-=+@]/);
      assert.ok([wanted, `'${wanted}`].includes(read[index]));
    }
  };
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(text, text), { minLength: 1 }), check),
    SEEDED,
  );
});

it('orders decimals exactly, however many digits they share', () => {
  const near = fc
    .bigInt(-50n, 50n)
    .chain((last) => fc.constantFrom(last, 10n ** 30n + last, last - 10n ** 30n));
  const check = (a, b) => {
    const order = compareKeys(
      ...[`${a}e-12`, `${b * 100n}.0e-14`].map((text) => parseAmount(text, '.')),
    );
    assert.equal(Math.sign(order), Math.sign(Number(a - b)));
  };
  fc.assert(fc.property(near, near, check), { seed: 1 });
});

it('reads an amount as any locale writes it, and writes it back alike', () => {
  const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'pt-BR', 'sv-SE');
  const currencies = fc.constantFrom('USD', 'EUR', 'CHF', 'BRL');
  const check = (cents, locale, currency, currencySign) => {
    const format = new Intl.NumberFormat(locale, { style: 'currency', currency, currencySign });
    const mark = format.formatToParts(1).find(({ type }) => type === 'decimal').value;
    const { exact, form } = parseAmount(format.format(cents / 100), mark);
    assert.equal((exact.top * 100n) / exact.bottom, BigInt(cents));
    assert.deepEqual(parseAmount(amountText(exact, form), mark).exact, exact);
  };
  const signs = fc.constantFrom('standard', 'accounting');
  fc.assert(fc.property(fc.integer(), locales, currencies, signs, check), {
    seed: 1,
    numRuns: 500,
  });
  for (const text of [
    '',
    '-',
    '1,2',
    '12,34.5',
    '1.2.3',
    '--1',
    '1 + 1',
    'v1',
    '2025-03-01',
    '1/0',
  ])
    assert.equal(parseAmount(text, '.'), undefined, text);
});

it('keeps the selection that a set would', () => {
  const check = (rows) => {
    const [selection, set] = [new RowSelection(), new Set()];
    for (const row of rows) {
      selection.toggle(row);
      if (!set.delete(row)) set.add(row);
    }
    assert.equal(selection.count, set.size);
    for (let row = 0; row < 9; row++) assert.equal(selection.has(row), set.has(row));
  };
  fc.assert(fc.property(fc.array(fc.nat(8)), check), SEEDED);
});

it('hands the page no file that claims too many pixels or has no header', async () => {
  const problemOf = async (hex) => {
    const { problem, file } = await pictureOf(
      await subjectOf(make(go.sliceOf(go.byte), [...Buffer.from(hex.replaceAll(' ', ''), 'hex')])),
    );
    assert.equal(file, undefined);
    return problem;
  };
  const tooLarge = [
    '89504e470d0a1a0a 0000000d49484452 00010000 00010000',
    'ffd8 ffe00004 0000 ffc00011 08 ffff ffff 03',
    '474946383961 0100 0100 000000 21f90400000000 00 2c 0000 0000 ffff ffff 00',
  ];
  for (const hex of tooLarge) assert.match(await problemOf(hex), /more than 16,777,216 pixels/);
  for (const hex of [
    '89504e470d0a1a0a',
    'ffd8ff',
    'ffd8 ffe00000 0000 0000 0000',
    '47494638',
    '474946383961 0100 0100 000000 21f9ff',
  ])
    assert.match(await problemOf(hex), /header is damaged/);
});
