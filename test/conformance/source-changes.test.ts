import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs, { renameSync, rmSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { delve, goWithBucketMaps, oldDelve } from '../../scripts/lib/tools.mjs';
import { withDefaults } from '../../src/settings/definitions';
import { commandIn } from '../support/cli';
import { eventually } from '../support/eventually';
import { go } from '../support/go';
import {
  assertDeclines,
  compiled,
  DEBUG,
  inspected,
  shown,
  started,
  stringer,
  tree,
  TRIMMED,
  UNDATED,
  writeFiles,
} from '../support/source-trees';

const STATE = stringer('main', 'State', 'prefix + "shipped"');
const EDITED = { 'state.go': STATE.replace('shipped', 'changed') };
const FILES = {
  'go.mod': 'module example.com/app\n\ngo 1.24\n',
  'state.go': STATE,
  'spare.go': 'package main\n\n//go:noinline\nfunc spare() {}\n',
  'names/names.go': `${stringer('names', 'Dropped', 'table[v] + Suffix')}
var table = []string{"zero", "one"}

var Suffix = "!"

type Versioned int

var Version = "dev"

func (Versioned) String() string { return Version }
`,
  'copy/example.com/app/names/names.go': 'package names\n\nvar Suffix = "?"\n',
  'main.go': `package main

import (
	"os"
	"runtime"

	"example.com/app/names"
)

var prefix = "is "
var state, dropped, versioned = State(0), names.Dropped(0), names.Versioned(0)
var real string

//go:noinline
func stop(state int) {
	if len(os.Args) > 1 {
		os.Stdout.WriteString("waiting")
		os.Stdin.Read(make([]byte, 1))
	}
	runtime.Breakpoint()
}

func main() {
	state, dropped, versioned = 2, 1, 3
	real = state.String()
	outer := state
	spare()
	stop(0)
	prefix = "was "
	stop(int(outer) + int(dropped) + int(versioned) + len(real))
}
`,
};
const NEWER = /state\.go is newer than the build/;
const anew = (debuggee) => (debuggee.refuse(), debuggee);

function built(name, flags = DEBUG, files = {}) {
  const folder = tree(name, { ...FILES, ...files });
  return { folder, binary: compiled(name, folder, ['build', ...flags]) };
}

/** Writes files with times after every build so far, however coarse the file system's clock is. */
function edit(folder, files) {
  const later = new Date(Date.now() + 1000);
  writeFiles(folder, files);
  for (const name of Object.keys(files)) utimesSync(path.join(folder, name), later, later);
}

describe('source that has changed', () => {
  it('declines in a program that Delve built, until a restart builds it again', async (t) => {
    const folder = tree('debug mode', FILES);
    const debuggee = await started(t, folder);
    assert.deepEqual(await shown(debuggee, 'main.state'), { text: 'is shipped', notes: '' });
    await eventually(() => {
      writeFiles(folder, EDITED);
      assert.ok(fs.statSync(path.join(folder, 'state.go')).mtimeMs > debuggee.state.launch.at);
    });
    assert.equal((await shown(debuggee, 'main.state')).text, 'is shipped', 'it was read before');
    await assertDeclines(anew(debuggee), 'main.state', '2', NEWER);
    assert.equal((await shown(debuggee, 'dropped')).text, 'one!', 'another package is unchanged');

    const { launch } = debuggee.state;
    await debuggee.request('restart', {});
    await eventually(() => assert.notEqual(debuggee.state.launch, launch));
    await debuggee.request('configurationDone', {});
    debuggee.frameId = (await debuggee.launcher.awaitBreakpoint()).frame.id;
    assert.deepEqual(await shown(debuggee, 'main.state'), { text: 'is changed', notes: '' });
  });

  it('declines if a file is added, deleted, ruled out or replaced by an older one', async (t) => {
    const { folder, binary } = built('files');
    const older = path.join(tree('older', EDITED), 'state.go');
    utimesSync(older, 1000, 1000);
    const debuggee = await started(t, binary);
    const declines = (reason) => assertDeclines(anew(debuggee), 'main.state', '2', reason);
    edit(folder, { 'other_plan9.go': 'package main\n', 'a_test.go': 'package main\n' });
    assert.deepEqual(await shown(debuggee, 'main.state'), { text: 'is shipped', notes: '' });
    for (const text of ['package main\n', '//go:build never\n\npackage main\n']) {
      edit(folder, { 'added.go': text });
      await declines(/added\.go is newer than the build/);
    }
    for (const name of ['added.go', 'spare.go']) rmSync(path.join(folder, name));
    await declines(/spare\.go was built, and is not in main now/);
    renameSync(older, path.join(folder, 'state.go'));
    await declines(NEWER);
  });

  it('declines by its lines and texts if the binary was copied here after the edit', async (t) => {
    const { folder, binary } = built('copied');
    const remarked = STATE.replace('\treturn', '\t// A remark.\n\treturn');
    for (const text of [`\n${STATE}`, remarked, STATE.replace('shipped', 'on its way')]) {
      writeFiles(folder, { 'state.go': text });
      const { mtime } = fs.statSync(path.join(folder, 'state.go'));
      utimesSync(binary, new Date(), new Date(+mtime + 1));
      const debuggee = await started(t, binary);
      await assertDeclines(debuggee, 'main.state', '2', /state\.go is not the file that was built/);
    }
  });

  it('declines if it was edited before the launch, also once the binary is built again', async (t) => {
    const { folder, binary } = built('rebuilt');
    utimesSync(binary, 1000, new Date(Date.now() - 5000));
    for (const name of Object.keys(FILES)) utimesSync(path.join(folder, name), 1000, 1000);
    writeFiles(folder, EDITED);
    const debuggee = await started(t, binary);
    await assertDeclines(debuggee, 'main.state', '2', NEWER);
    go(['build', ...DEBUG, '-o', binary], folder);
    await assertDeclines(anew(debuggee), 'main.state', '2', NEWER);
  });

  it('declines in a process that is attached to, and in a core dump', async (t) => {
    const { folder, binary } = built('attached');
    const { spew } = commandIn(folder);
    const program = spawn(binary, ['wait']);
    t.after(() => program.kill());
    await once(program.stdout, 'data');
    const core = path.join(tree('dump'), 'core');
    execFileSync(delve(), ['exec', '--allow-non-terminal-interactive', binary], {
      cwd: path.dirname(core),
      input: 'continue\ndump core\nquit\n',
    });
    const read = (...way) => spew(['--style', 'v', ...way, 'main.state, main.dropped.String()']);
    const texts = async () => [
      await read('--attach', `${program.pid}`),
      await read('--core', core, binary),
    ];
    for (const { stdout, stderr } of await texts()) {
      assert.equal(stdout, 'is shipped\none!\n', stderr);
      assert.doesNotMatch(stderr, UNDATED);
    }
    edit(folder, { 'names/added.go': 'package names\n' });
    for (const { stderr } of await texts()) assert.match(stderr, /added\.go is newer than/);
  });

  it('has a note if Delve may be on another machine', async (t) => {
    const { folder, binary } = built('far');
    const debuggee = await started(t, binary, { launch: { port: 1 } });
    const { text, notes } = await shown(debuggee, 'main.state');
    assert.equal(text, 'is shipped');
    assert.match(notes, UNDATED);
    edit(folder, EDITED);
    await assertDeclines(anew(debuggee), 'main.state', '2', NEWER);
  });
});

describe('a text from source', () => {
  const { binary } = built('stops');
  const V = withDefaults({ style: 'v' });

  it('stays after the program resumes, and takes nothing from a later stop', async (t) => {
    const debuggee = await started(t, binary);
    const [early, late] = await Promise.all([0, 1].map(() => inspected(debuggee, 'main.state')));
    assert.equal((await early.render(V)).text, 'is shipped');
    await debuggee.continue();
    assert.equal((await shown(debuggee, 'main.state')).text, 'was shipped');
    assert.equal((await early.render(withDefaults({ style: '+v' }))).text, 'is shipped');
    assert.equal((await late.render(V)).text, '2');
  });

  it('is not read with the methods builtin and off', async (t) => {
    const debuggee = await started(t, binary);
    // The first read of a process looks at the stopped package's names, whatever the settings.
    await debuggee.inspect('main.state');
    const spy = t.mock.method(fs, 'readFileSync');
    const filesRead = () => spy.mock.calls.filter((call) => /\.go$/.test(call.arguments[0])).length;
    for (const methods of ['builtin', 'off', 'evaluate']) {
      const inspection = await inspected(debuggee, 'main.state', { methods });
      const { text } = await inspection.render({ ...V, methods });
      assert.deepEqual(
        [text, filesRead() > 0, inspection.evaluation.requests > 0],
        methods === 'evaluate' ? ['is shipped', true, true] : ['2', false, false],
      );
    }
  });

  it('is given in a frame that is not the top one', async (t) => {
    const debuggee = await started(t, binary);
    const { threadId } = debuggee.state.stop;
    const { stackFrames } = await debuggee.request('stackTrace', { threadId });
    debuggee.frameId = stackFrames.find(({ name }) => name === 'main.main').id;
    const { text } = await shown(debuggee, 'outer, state.String()');
    assert.equal(text, 'is shipped\nis shipped');
  });

  it('is given in an optimised build, for a method and a table that the linker dropped', async (t) => {
    const flags = ['-ldflags=-X example.com/app/names.Version=1.0'];
    const { binary: optimised } = built('optimised', flags);
    assert.doesNotMatch(go(['tool', 'nm', optimised], '.'), /Dropped\)?\.String|names\.table/);
    const debuggee = await started(t, optimised);
    const expected = { text: 'is shipped\none!', notes: '' };
    assert.deepEqual(await shown(debuggee, 'main.state, dropped'), expected);
    await assertDeclines(debuggee, 'versioned', '3', /the linker dropped the variable Version/);
  });

  it('is given with an old Go and an old Delve', async (t) => {
    const folder = tree('old', { ...FILES, 'go.mod': 'module example.com/app\n\ngo 1.19\n' });
    const old = compiled('old', folder, ['build', ...DEBUG], goWithBucketMaps());
    const debuggee = await started(t, old, { dlv: oldDelve() });
    const expected = { text: 'is shipped\none!', notes: '' };
    assert.deepEqual(await shown(debuggee, 'main.state, main.dropped.String()'), expected);
  });

  it("is not made of a namesake's variable, nor of a string that the linker may have set", async (t) => {
    const namesake = 'import other "example.com/app/copy/example.com/app/names"';
    const { folder, binary: trimmed } = built('namesake', TRIMMED, {
      'other.go': `package main\n\n${namesake}\n\nfunc init() { other.Suffix += prefix }\n`,
    });
    const debuggee = await started(t, trimmed);
    const open = { folders: [folder] };
    await assertDeclines(debuggee, 'dropped', '1', /names\.Suffix from a namesake/, open);
    await assertDeclines(debuggee, 'versioned', '3', /dropped the variable Version/, open);
  });
});
