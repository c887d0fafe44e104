import assert from 'node:assert/strict';
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { before, describe, it } from 'node:test';
import { buildSync } from 'esbuild';
import { delveForWindows, nodeForWindows } from '../../scripts/lib/platform-tools.mjs';
import { RESOLUTION } from '../../scripts/lib/bundling.mjs';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { eventually } from '../support/eventually';
import { build, GO_PROGRAMS } from '../support/go';
import { lineOf } from '../support/source';
import { onDriveZ } from '../support/wine';

const BINARY = 'C:\\My Work\\shop.exe';
/** A literal has `new(2)` only if go.mod is found, and says Go 1.26. */
const ORDER = '&Order{Count: new(2), Err: ErrGone}';

/** Lays out `C:\My Work` as Git would on Windows, with a program that was built there. */
function checkOut({ drive, toolchain }) {
  const folder = path.join(drive, 'My Work');
  rmSync(folder, { recursive: true, force: true });
  for (const part of ['go.mod', 'go.sum', 'platforms', 'rebuild', 'exits'])
    cpSync(path.join(GO_PROGRAMS, part), path.join(folder, part), { recursive: true });
  for (const name of ['go.mod', 'platforms/main.go']) {
    const file = path.join(folder, name);
    const text = readFileSync(file, 'utf8').replace(/^go 1\.\d+$/m, 'go 1.26');
    writeFileSync(file, text.replaceAll('\n', '\r\n'));
  }
  const flags = ['-gcflags=all=-N -l', `-gcflags=example.com/...=-N -l "-trimpath=${drive}=>C:"`];
  copyFileSync(build(folder, 'platforms', { flags, toolchain }), path.join(folder, 'shop.exe'));
  copyFileSync(build(folder, 'exits', { toolchain }), path.join(folder, 'other.exe'));
  mkdirSync(path.join(folder, 'tools'));
  copyFileSync(delveForWindows(), path.join(folder, 'tools/dlv.exe'));
  return folder;
}

/** Lists the commands of the processes that work in a folder. */
function processesIn(folder) {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      const isThere = readlinkSync(`/proc/${pid}/cwd`) === realpathSync(folder);
      const command = readFileSync(`/proc/${pid}/cmdline`, 'utf8');
      return isThere && /(dlv|shop)\.exe/.test(command) ? [command] : [];
    } catch {
      return [];
    }
  });
}

/** Runs Spew's own code on Windows, where paths have a drive letter. */
export function describeWindowsNode(windows) {
  describe('windows, under a Node for Windows', () => {
    let folder;
    before(() => (folder = checkOut(windows)));

    /** Runs a script, which must leave no process and no file behind. */
    async function node(script, args) {
      const env = { WINEPATH: '"C:\\My Work\\tools"' };
      const result = windows.execute([nodeForWindows(), onDriveZ(script), ...args], {
        cwd: folder,
        env,
      });
      const left = readdirSync(windows.temporaryFolder).filter((name) => name.startsWith('spew-'));
      assert.deepEqual(left, [], 'no file is left');
      await eventually(() => assert.deepEqual(processesIn(folder), [], 'no process is left'));
      return result;
    }
    const spew = (...args) => node(path.join(ROOT, 'dist/cli.js'), args);

    it('stops at a line, and writes the literal with what it finds in the sources', async () => {
      const line = lineOf(path.join(folder, 'platforms/main.go'), 'last line');
      const place = `c:\\my work\\Platforms\\main.go:${line}`;
      const { status, stdout, stderr } = await spew(
        '--style',
        'go',
        '--break',
        place,
        BINARY,
        'order',
      );
      assert.deepEqual([stdout, status], [`${ORDER}\n`, 0], stderr);
    });

    it('finds a Delve that is named without .exe, and makes a call', async () => {
      const choices = ['--dlv', 'dlv', '--style', 'v', '--set', 'methods=call'];
      const { status, stdout, stderr } = await spew(...choices, 'shop.exe', 'called');
      assert.deepEqual([stdout, status], ['[status 1 on amd64 <*>1.50 on windows]\n', 0], stderr);
    });

    it("inserts into the stopped package, by VS Code's spelling of its path", async () => {
      const outfile = path.join(folder, 'insert.cjs');
      const entryPoints = [path.join(ROOT, 'test/platforms/insert.ts')];
      // The bundle needs the parser's files beside it, as those in `dist` have.
      cpSync(path.join(ROOT, 'dist'), path.dirname(outfile), {
        recursive: true,
        filter: (file) => !file.endsWith('.js'),
      });
      buildSync({ ...RESOLUTION, entryPoints, outfile, bundle: true });
      const file = 'c:\\My Work\\platforms\\main.go';
      const expression = 'order, missingFile, foreign';
      const { stdout, stderr } = await node(outfile, ['tools\\dlv.exe', BINARY, file, expression]);
      const { stoppedIn, literal, imports } = JSON.parse(stdout || assert.fail(stderr));
      assert.equal(stoppedIn, 'C:/My Work/platforms/main.go');
      for (const part of [ORDER, 'net.ErrWriteToConnected'])
        assert.ok(literal.includes(part), literal);
      assert.match(imports, /^import \(\n\t"errors"\n[^\r]*\t"io\/fs"\n[^\r]*\t"syscall"\n[^\r]*$/);
    });

    it("reads Delve's dump with its own binary, and refuses another build", async () => {
      writeFileSync(path.join(folder, 'dump.txt'), 'continue\ndump shop.core\nexit\n');
      const flags = ['--init', 'dump.txt', '--allow-non-terminal-interactive'];
      windows.execute([delveForWindows(), 'exec', ...flags, 'shop.exe'], { cwd: folder });
      const own = await spew('--style', 'go', '--core', 'shop.core', 'shop.exe', 'order');
      assert.deepEqual([own.stdout, own.status], [`${ORDER}\n`, 0], own.stderr);
      assert.match(own.stderr, /^spew: reading in main\.main, at main\.go:\d+\n$/);
      assert.deepEqual(await spew('--core', 'shop.core', 'other.exe', 'order'), {
        status: 1,
        stdout: '',
        stderr: 'spew: shop.core is the dump of another build than other.exe.\n',
      });
    });
  });
}
