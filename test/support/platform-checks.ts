// These checks run on every platform, which is another system under an emulator.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { Debuggee } from './debuggee';
import { build, workspace } from './go';
import { assertGoroutines } from './goroutines';
import { withRoot } from './inspections';
import { assertRebuilds, assertTexts, copyCases } from './literals';
import { checkAll, compareValue } from './oracle';
import { randomTypesSource } from './random-types';
import { assertForeseen } from './resumed-cases';

/** Compares the conformance values with go-spew's text, but for those that `omit` matches. */
export function describeConformance(platform, omit) {
  describe(`${platform.name}, against go-spew in the same process`, () => {
    let debuggee, report;
    before(async () => {
      const generated = { 'conformance/generated.go': randomTypesSource(20, 1) };
      const folder = workspace(`${platform.name}-values`, generated);
      const binary = build(folder, 'conformance', { toolchain: platform.toolchain });
      process.env.ORACLE_FILE = `${binary}.json`;
      const env = { ORACLE_VARIANTS: '^spew( methods)?$', ORACLE_OMIT: omit.source };
      debuggee = await Debuggee.start(binary, platform.debugging(binary, 'ORACLE_FILE', env));
      report = JSON.parse(readFileSync(process.env.ORACLE_FILE, 'utf8'));
    });
    after(() => debuggee?.close());

    it('prints the values as go-spew does', async (t) => {
      const cases = report.Cases.filter(({ Texts }) => Object.keys(Texts).length > 0);
      // A request is slow under an emulator, so all of the values are read in one capture.
      const all = await debuggee.inspect('oracle.Printed');
      const { snapshot, requests } = all;
      t.diagnostic(`${cases.length} values in ${requests} requests`);
      assert.equal(snapshot.root.items.length, cases.length);
      assert.ok(cases.length >= 250);
      let compared = 0;
      await checkAll(cases, async (entry) => {
        const root = snapshot.root.items[cases.indexOf(entry)];
        compared += await compareValue(withRoot(all, root), entry, report.Variants);
      });
      assert.ok(compared >= 500, `${compared} texts`);
    });
  });
}

export function describeGoroutines(platform) {
  it(`${platform.name}, goroutines`, async (t) => {
    const binary = build(workspace(`${platform.name}-goroutines`), 'goroutines', platform);
    process.env.UNUSED_REPORT = `${binary}.txt`;
    const debuggee = await Debuggee.start(binary, platform.debugging(binary, 'UNUSED_REPORT'));
    t.after(() => debuggee.close());
    await assertGoroutines(debuggee);
  });
}

export function describeForecasts(platform) {
  it(`${platform.name}, forecasts`, async (t) => {
    const name = `${platform.name}-forecasts`;
    const debugging = (binary) => {
      process.env.UNUSED_REPORT = `${binary}.txt`;
      return platform.debugging(binary, 'UNUSED_REPORT');
    };
    const { toolchain } = platform;

    await assertForeseen(t, { name, version: 23, written: /Ranges|StepOut/, toolchain, debugging });
  });
}

/** Copies the literals of the program `platforms`, and calls its methods. */
export function describeLiteralsAndCalls(platform) {
  describe(`${platform.name}, literals and calls`, () => {
    const folder = workspace(`${platform.name}-literals`);
    let cases, called;
    before(async () => {
      const call = async (debuggee) =>
        (called = await debuggee.text('called', { style: 'v', methods: 'call' }));
      cases = await copyCases(folder, 'platforms', call, platform);
    });

    it('calls a value receiver and a pointer receiver', () => {
      const { GOOS, GOARCH } = platform.toolchain.env;
      assert.equal(called, `[status 1 on ${GOARCH} <*>1.50 on ${GOOS}]`);
    });

    it('writes literals as a person would', () => assertTexts(cases));

    it('writes literals that rebuild the same values there', () =>
      assertRebuilds(cases, folder, 'platforms', { platform }));
  });
}
