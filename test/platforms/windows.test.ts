// The tests of Windows share one Wine, so they are in one file.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import { WINDOWS_ERRORS } from '../../src/libraries/windows-errors';
import { assertEveryClick, CLICKS_LAUNCH } from '../support/clicks';
import { Debuggee } from '../support/debuggee';
import { build, go, GO_PROGRAMS, workspace } from '../support/go';
import {
  describeConformance,
  describeGoroutines,
  describeLiteralsAndCalls,
} from '../support/platform-checks';
import { windowsUnderWine } from '../support/wine';
import { describeWindowsNode } from './windows-node';

const windows = windowsUnderWine();

// The texts of Windows' errors are tested below.
describeConformance(windows, /MiB|every rune|^(path error|errors|errors in fields|errnos)$/);
describeLiteralsAndCalls(windows);
describeGoroutines(windows);
describeWindowsNode(windows);

describe('windows, where Delve gives no addresses', () => {
  it('gives the same value for a clicked row as for its typed expression', async (t) => {
    const binary = build(workspace('windows-clicks'), 'rows', windows);
    const debuggee = await Debuggee.start(binary, {
      ...windows.debugging(binary),
      launch: CLICKS_LAUNCH,
    });
    t.after(() => debuggee.close());
    assert.ok(!debuggee.state.capabilities.supportsDataBreakpoints);
    const { clicks, incomplete } = await assertEveryClick(debuggee, {
      givesAddresses: false,
      follows: false,
    });
    t.diagnostic(`${clicks} rows, of which ${incomplete.length} say that they are incomplete`);
    assert.ok(clicks > 400, `only ${clicks} rows`);
    assert.ok(incomplete.length <= 10, incomplete.join('\n'));
  });
});

describe('windows, system errors and local time', () => {
  let debuggee;
  before(async () => {
    const binary = build(workspace('windows-system'), 'platforms', windows);
    debuggee = await Debuggee.start(binary, windows.debugging(binary));
  });
  after(() => debuggee?.close());
  const shown = (expression, more = {}) => debuggee.text(expression, { style: 'v', ...more });
  const asGoPrints = (name) => shown(`goTexts["${name}"]`);

  it('shows local times in the zone that Windows has', async () => {
    const text = await shown('localTimes');
    assert.equal(text, await asGoPrints('localTimes'));
    assert.match(text, /2021-10-31 02:30:00 \+0200 CEST 2021-10-31 02:30:00 \+0100 CET/);
  });

  it("gives Go's text for the errors that Go invents", async () => {
    assert.equal(await shown('invented'), await asGoPrints('invented'));
    assert.equal(await shown('invented[1]'), 'address already in use');
  });

  it("gives the number and the constant's name where only Windows has the text", async () => {
    assert.equal(
      await shown('missingFile'),
      '<*>open nope: <Windows error 2: ERROR_FILE_NOT_FOUND>',
    );
    assert.equal(
      await shown('refusedDial'),
      '<*>connectex: <Windows error 10061: WSAECONNREFUSED>',
    );
    assert.deepEqual((await shown('ofWindows')).match(/<.*?>/g), [
      '<Windows error 0: ERROR_SUCCESS>',
      '<Windows error 5: ERROR_ACCESS_DENIED>',
      '<Windows error 32: ERROR_SHARING_VIOLATION>',
      '<Windows error 1113: ERROR_NO_UNICODE_TRANSLATION>',
      '<Windows error 9999>',
      '<Windows error 536871043>',
    ]);
  });

  it('has the names that golang.org/x/sys has for the same numbers', () => {
    const root = go(['env', 'GOROOT'], GO_PROGRAMS).trim();
    const file = path.join(root, 'src/cmd/vendor/golang.org/x/sys/windows/zerrors_windows.go');
    const constants = readFileSync(file, 'utf8').matchAll(/^\t(\w+) +syscall\.Errno = (\d+)$/gm);
    const numbers = new Map(Array.from(constants, ([, name, number]) => [name, Number(number)]));
    assert.deepEqual(
      [...WINDOWS_ERRORS.values()].map((name) => numbers.get(name)),
      [...WINDOWS_ERRORS.keys()],
    );
  });

  it('gives the text that the program has had from Windows and kept', async () => {
    await debuggee.continue();
    assert.equal(await shown('missingFile'), `<*>${await asGoPrints('missingFile')}`);
    assert.match(await shown('missingFolder'), /<Windows error 3: ERROR_PATH_NOT_FOUND>$/);
  });

  it("gives Windows' own texts where calls are allowed", async () => {
    assert.equal(await shown('ofWindows', { methods: 'call' }), await asGoPrints('ofWindows'));
    assert.match(await shown('missingFolder', { methods: 'call' }), /no\\such: Path not found/);
  });
});
