import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { before, describe, it } from 'node:test';
import { signatureAbove } from '../../src/go/source/signature';
import { testOfCall } from '../../src/inspect/go-code';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from '../support/debuggee';
import { build, go, workspace } from '../support/go';
import {
  assertFormatted,
  assertRebuilds,
  assertTexts,
  copyCases,
  FLAGS,
} from '../support/literals';
import { awkwardTypesSource } from '../support/random-awkward-types';

const RANDOM_TYPES = Number(process.env.RANDOM_TYPES ?? 20);
const SEED = Number(process.env.SEED ?? 3000);

describe('literals of awkward types and names', () => {
  let folder, cases, sentinelRequests, withoutExecutable, undescribedRows;
  const named = (name) => cases.find(({ Name }) => Name === name);
  before(async () => {
    process.env.TZ = 'America/New_York';
    folder = workspace('awkward', {
      'awkward/generated.go': awkwardTypesSource(RANDOM_TYPES, SEED),
    });
    go(['fmt', './awkward'], folder);
    cases = await copyCases(folder, 'awkward', async (debuggee) => {
      undescribedRows = await debuggee.text('rows', { style: 'go-file' });
      // This forgets what was learned of the process, and then learns all but the errors again.
      debuggee.refuse(undefined);
      await debuggee.inspect('topLevelRef');
      sentinelRequests = (await debuggee.inspect('orm.ErrRecordNotFound')).requests;
      debuggee.refuse(/argslice|Args|procid/);
      withoutExecutable = await debuggee.text('orm.ErrRecordNotFound', { style: 'go' });
    });
  });

  it('read as a person would write them, and say what they leave out', () => {
    assertTexts(cases);
  });

  it('pass gofmt and vet, and are the same values wherever they say so', (t) => {
    const mixed = cases.filter(({ Unsure }) => Unsure);
    const whole = mixed.filter(({ literal }) => literal.complete).length;
    t.diagnostic(`${cases.length} cases; ${whole} of ${mixed.length} with mixed types are whole`);
    assert.ok(whole > 0 && whole < mixed.length);
    writeFileSync(path.join(folder, 'awkward/rows.go'), undescribedRows);
    assertRebuilds(cases, folder, 'awkward');
  });

  it('keep the rest of a value of which one part cannot be written', () => {
    for (const [name, kept] of [
      ['rows with a field that cannot be named', /name: "kept",[^]*\{name: "too"\}/],
      ['a field that cannot be named', /Name: "kept"/],
      ['such rows in a declared type', /Name: "kept"/],
      ['private error of known text', /Err: errors\.New\("close of nil channel"\)/],
      ['embedded alias', /Location: Point\{X: 7\}/],
      ['embeds its methods by an alias', /Point\{X: 1\}/],
      ['keys that differ in private fields', /\{Open: 1\}: 1/],
      ['wraps nil', /^errors\.New\("a: %!w\(<nil>\)"\)/],
      ['rows of a table test', /type shape interface\{ Area\(\) int \}/],
    ])
      assert.match(named(name).literal.text, kept);
    assert.match(
      undescribedRows,
      /"first",\s+check: double,\s+shape: Point\{X: 1, Y: 2\}[^]*"second"/,
    );
  });

  it('name a sentinel in few requests, and rebuild it if the executable is not here', (t) => {
    t.diagnostic(`${sentinelRequests} requests`);
    assert.ok(sentinelRequests <= 40);
    assert.equal(withoutExecutable, 'errors.New("record not found")');
  });
});

it('writes for a package that declares predeclared names', async () => {
  const folder = workspace('shadowing');
  const cases = await copyCases(folder, 'shadowing');
  assertTexts(cases);
  assertRebuilds(cases, folder, 'shadowing');
});

it("leaves out what belongs to a plugin's package main", async (t) => {
  const folder = workspace('plugins');
  process.env.PLUGIN_FILE = build(folder, 'plugins/extra', {
    flags: ['-gcflags=all=-N -l', '-buildmode=plugin'],
  });
  const debuggee = await Debuggee.start(build(folder, 'plugins'));
  t.after(() => debuggee.close());
  const { text, complete } = await debuggee.document('values', { style: 'go-file' });
  assert.ok(!complete);
  assert.doesNotMatch(text, /import/);
  assert.match(text, /"kept"/);
  assert.equal(text.match(/Left out: /g).length, 4, text);
  writeFileSync(path.join(folder, 'plugins/want.go'), text);
  go(['vet', './plugins'], folder);
});

it('copies calls with awkward parameters as tests that compile, or says why not', async (t) => {
  const folder = workspace('signatures');
  const source = readFileSync(path.join(folder, 'signatures/main.go'), 'utf8');
  const debuggee = await Debuggee.start(build(folder, 'signatures', FLAGS));
  t.after(() => debuggee.close());
  const expected = [
    ['unnamed'],
    ['interfaces'],
    ['inferred'],
    ['walled', /a walled\.Garden, which cannot be named here/],
    ['Serve', /log: slog\.Default\(\)/],
    ['undetermined', /the type for T, which has to be added by hand/],
  ];
  for (const [index, [name, lacks]] of expected.entries()) {
    if (index > 0) await debuggee.continue();
    const callee = await signatureAbove(
      source,
      debuggee.state.stop.frames.get(debuggee.frameId).line,
    );
    assert.equal(callee.name, name);
    const args = await debuggee.inspect({ expression: name, callee });
    const { text, complete } = await testOfCall(args, callee, withDefaults({}));
    assert.equal(complete, !lacks, text);
    if (lacks) assert.match(text, lacks);
    if (name !== 'undetermined')
      writeFileSync(path.join(folder, `signatures/${name}_test.go`), text);
  }
  assertFormatted(path.join(folder, 'signatures'));
  go(['vet', './signatures'], folder);
});
