import assert from 'node:assert/strict';
import { cpSync, renameSync, rmSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { delve } from '../../scripts/lib/tools.mjs';
import { findGoRoot } from '../../src/evaluate/source/toolchain';
import { launchArguments } from '../../src/session/launch-arguments';
import { go } from '../support/go';
import {
  assertDeclines,
  assertReal,
  compiled,
  DEBUG,
  mainWith,
  shown,
  started,
  stringer,
  tree,
  TRIMMED,
  UNDATED,
  writeFiles,
} from '../support/source-trees';

const MISSING = /the source of \S+ is not on this machine/;
const goMod = (name, rest = '') => `module ${name}\n\ngo 1.21\n${rest}`;
/** Copies of a module differ in one string, so that only the right choice gives the right text. */
const library = (folder, name, word) => ({
  [`${folder}/go.mod`]: goMod(`example.com/${name}`),
  [`${folder}/lib.go`]: stringer(name.toLowerCase(), 'T', `"${word}"`),
});
const cached = (name, version) => {
  const escaped = `example.com/${name.replace(/[A-Z]/, (letter) => `!${letter.toLowerCase()}`)}`;
  return {
    ...library(`${escaped}@${version}`, name, `${name} ${version}`),
    [`cache/download/${escaped}/@v/${version}.mod`]: goMod(`example.com/${name}`),
    [`cache/download/${escaped}/@v/${version}.info`]: JSON.stringify({ Version: version }),
    [`cache/download/${escaped}/@v/${version}.ziphash`]: `h1:${'A'.repeat(43)}=`,
  };
};
const CACHED = Object.assign(
  {},
  ...['Cached', 'swapped', 'forked'].flatMap((name) =>
    ['v1.0.0', 'v1.1.0'].map((version) => cached(name, version)),
  ),
);
const VARIABLES = {
  own: 'Own(42)',
  inCache: 'cached.T(1)',
  byVersion: 'swapped.T(2)',
  byFolder: 'forked.T(3)',
};
const IMPORTS = ['Cached', 'swapped', 'forked'].map((name) => `example.com/${name}`);
const TEXTS = ['own 42', 'Cached v1.0.0', 'swapped v1.1.0', 'the fork'];
const PROJECT = {
  'app/go.mod': goMod(
    'example.com/app',
    `require (\n${IMPORTS.map((each) => `\t${each} v1.0.0 // a remark (in brackets)\n`).join('')})
replace example.com/swapped v1.0.0 => example.com/swapped v1.1.0
replace example.com/Cached v0.9.0 => example.com/Cached v1.1.0
replace example.com/forked => ../fork
`,
  ),
  'app/main.go': mainWith(VARIABLES, IMPORTS),
  'app/own.go': stringer('main', 'Own', '"own " + strconv.Itoa(int(v))', 'import "strconv"'),
  ...library('fork', 'forked', 'the fork'),
  ...library('another fork', 'forked', 'another fork'),
  ...library('checkout', 'Cached', 'a checkout'),
};

const [goVersion, GOROOT] = go(['env', 'GOVERSION', 'GOROOT'], '.').trim().split(/\r?\n/);
delve();
const cache = tree('module cache', CACHED);
Object.assign(process.env, { GOMODCACHE: cache, GOPROXY: 'off', GOSUMDB: 'off', GOROOT });

function project(name, files = {}) {
  const root = tree(name, { ...PROJECT, ...files });
  go(['mod', 'tidy'], path.join(root, 'app'));
  return { root, app: path.join(root, 'app') };
}

/** Changes the environment in which Spew looks for source, until the test ends. */
function withEnvironment(t, changes) {
  const before = { ...process.env };
  Object.assign(process.env, changes);
  t.after(() => Object.assign(process.env, before));
}

/** Forgets what Spew knows of the process, so that it looks for source again. */
const anew = (debuggee) => (debuggee.refuse(), debuggee);

describe('the source of a module', () => {
  it('is found in the workspace, the cache and each kind of replacement, with no go on PATH', async (t) => {
    const { root, app } = project('in place');
    const debuggee = await started(t, compiled('in place', app, ['build', ...DEBUG]));
    withEnvironment(t, { PATH: '', GOROOT: '', GOMODCACHE: '' });
    const found = await assertReal(debuggee, VARIABLES, { folders: [root] });
    assert.deepEqual(found, { texts: TEXTS, notes: '' });

    renameSync(path.join(root, 'fork'), path.join(root, 'moved'));
    await assertDeclines(anew(debuggee), 'byFolder', '3', MISSING, { folders: [root] });
  });

  it('is found after -trimpath, in no other version and no doubtful copy', async (t) => {
    const { root, app } = project('trimmed');
    const debuggee = await started(t, compiled('trimmed', app, ['build', ...TRIMMED]));
    const open = { folders: [root] };
    withEnvironment(t, { PATH: '' });
    const { texts, notes } = await assertReal(debuggee, VARIABLES, open);
    assert.deepEqual(texts, TEXTS);
    assert.match(notes, UNDATED);
    await assertDeclines(anew(debuggee), 'own', '42', MISSING);

    cpSync(app, path.join(root, 'second checkout'), { recursive: true, preserveTimestamps: true });
    await assertDeclines(anew(debuggee), 'own', '42', MISSING, open);
    await assertReal(anew(debuggee), VARIABLES, { folders: [app] });

    const sum = 'cache/download/example.com/swapped/@v/v1.1.0.ziphash';
    process.env.GOMODCACHE = tree('other cache', {
      ...cached('Cached', 'v1.1.0'),
      ...cached('swapped', 'v1.1.0'),
      [sum]: 'h1:retagged',
    });
    await assertDeclines(anew(debuggee), 'inCache', '1', MISSING, { folders: [app] });
    await assertDeclines(debuggee, 'byVersion', '2', MISSING, { folders: [app] });

    process.env.GOMODCACHE = tree('edited cache', cached('Cached', 'v1.0.0'));
    assert.equal((await shown(anew(debuggee), 'inCache')).text, TEXTS[1]);
    const later = new Date(Date.now() + 3_600_000);
    utimesSync(
      path.join(process.env.GOMODCACHE, 'example.com/!cached@v1.0.0/lib.go'),
      later,
      later,
    );
    await assertDeclines(anew(debuggee), 'inCache', '1', /lib\.go is newer than the build/);
  });

  it("is found after -trimpath in the Go extension's build folder, which need not be open", async (t) => {
    const { app } = project('build folder');
    const binary = compiled('build folder', app, ['build', ...TRIMMED]);
    const debuggee = await started(t, binary);
    await assertDeclines(debuggee, 'own', '42', MISSING);
    const launch = { mode: 'debug', program: '.', __buildDir: app };
    debuggee.state.launch.args = launchArguments('launch', launch);
    assert.deepEqual((await assertReal(anew(debuggee), VARIABLES)).texts, TEXTS);
  });

  it('is found for a remote build, among the open folders or by substitutePath', async (t) => {
    const here = project('here');
    const there = project('there');
    const toolchain = { env: { GOMODCACHE: path.join(there.root, 'modules') } };
    writeFiles(toolchain.env.GOMODCACHE, CACHED);
    const binary = compiled('remote', there.app, ['build', ...DEBUG], toolchain);
    rmSync(there.root, { recursive: true });

    const plain = await started(t, binary);
    assert.match((await assertReal(plain, VARIABLES, { folders: [here.root] })).notes, UNDATED);
    await assertDeclines(anew(plain), 'own', '42', MISSING);
    assert.deepEqual(await shown(plain, 'inCache'), { text: TEXTS[1], notes: '' });

    const substitutePath = [{ from: here.root, to: there.root }];
    const decoy = tree('decoy', { ...PROJECT, 'app/own.go': stringer('main', 'Own', '"decoy"') });
    const mapped = await started(t, binary, { launch: { substitutePath } });
    await assertReal(mapped, VARIABLES, { folders: [decoy] });
  });

  for (const [name, flags] of Object.entries({ 'in place': DEBUG, trimmed: TRIMMED })) {
    it(`is found in a patched vendor folder, ${name}, and then nowhere else`, async (t) => {
      const { app } = project(`vendor ${name}`);
      go(['mod', 'vendor'], app);
      writeFiles(app, { 'vendor/example.com/Cached/lib.go': stringer('cached', 'T', '"patched"') });
      const debuggee = await started(t, compiled(`vendor ${name}`, app, ['build', ...flags]));
      const { texts } = await assertReal(debuggee, VARIABLES, { folders: [app] });
      assert.deepEqual(texts, TEXTS.with(1, 'patched'));
      rmSync(path.join(app, 'vendor'), { recursive: true });
      await assertDeclines(anew(debuggee), 'inCache', '1', MISSING, { folders: [app] });
    });

    it(`is found through go.work, ${name}`, async (t) => {
      const { root, app } = project(`work ${name}`);
      writeFiles(root, {
        'go.work': `go 1.21\nuse (\n\t./app\n\t./checkout\n)\nreplace example.com/forked => "./another fork"\n`,
      });
      const debuggee = await started(t, compiled(`work ${name}`, app, ['build', ...flags]));
      const { texts } = await assertReal(debuggee, VARIABLES, { folders: [app] });
      assert.deepEqual(texts, TEXTS.with(1, 'a checkout').with(3, 'another fork'));
    });

    it(`is found for a test binary and its external tests, ${name}`, async (t) => {
      const { app } = project(`tests ${name}`, {
        'app/part/part.go': 'package part\n\ntype Level int\n',
        'app/part/inner_test.go': 'package part\n\nfunc (Level) String() string { return "in" }\n',
        'app/part/outer.go': `//go:build ignore\n\n${stringer('main', 'Outer', '"generator"')}`,
        'app/part/type_test.go': stringer('part_test', 'Outer', '"out"'),
        'app/part/outer_test.go': mainWith(
          { ...VARIABLES, own: 'part.Level(1)', outer: 'Outer(2)' },
          [...IMPORTS, 'example.com/app/part', 'testing'],
        )
          .replace('package main', 'package part_test')
          .replace('main()', 'TestStop(*testing.T)'),
      });
      const binary = compiled(`tests ${name}`, app, ['test', '-c', '-vet=off', ...flags, './part']);
      const debuggee = await started(t, binary);
      const all = 'own, inCache, byVersion, byFolder, outer, Outer(1).String()';
      const { text, notes } = await shown(debuggee, all, { folders: [app] });
      assert.deepEqual(text.split('\n'), ['in', ...TEXTS.slice(1), 'out', 'out'], notes);
    });

    it(`is only the given files of a build from a list, ${name}`, async (t) => {
      const variables = { loop: 'Loop(1)' };
      const folder = tree(`list ${name}`, {
        'go.mod': goMod('example.com/scripts'),
        'one.go': `//go:build ignore\n\n${mainWith(variables)}\ntype Plain int\n\nvar plain Plain\n\nfunc init() { plain = 7 }\n`,
        'word.go': 'package main\n\nconst word = "turn "\n',
        'loop.go': stringer(
          'main',
          'Loop',
          `func() string { var f func() byte; for i := byte('0'); i < '2'; i++ { f = func() byte { return i } }; return word + string(f()) }()`,
        ),
        'two.go': `${stringer('main', 'Loop', '"two"')}\nfunc (Plain) String() string { return "two" }\n`,
      });
      const files = ['one.go', 'word.go', 'loop.go'];
      const binary = compiled(`list ${name}`, folder, ['build', ...flags, ...files]);
      const debuggee = await started(t, binary);
      await assertReal(debuggee, variables, { folders: [folder] });
      await assertDeclines(debuggee, 'plain', '7', /whether two\.go is part of the build/);
    });
  }
});

it('picks files by tags, system and cgo, and reads a BOM and CRLF as Go does', async (t) => {
  const variables = { tagged: 'Tagged(1)', windows: 'Windows(2)', old: 'Old(3)' };
  const constant = (header, name, value) => `${header}package main\n\nconst ${name} = "${value}"\n`;
  const system = go(['env', 'GOOS'], '.').trim();
  const folder = tree('tags', {
    'go.mod': 'module example.com/tags\r\n\r\ngo 1.22\r\n',
    'main.go': mainWith(variables),
    'tagged.go': stringer('main', 'Tagged', 'tier + system + native + legacy + remark'),
    'a.go': constant('//go:build !(pro && go1.18)\n\n', 'tier', 'free '),
    'b.go': constant('// Copyright.\n\n//go:build pro && (go1.18 || other)\n\n', 'tier', 'pro '),
    'c_plan9.go': constant('', 'system', 'plan9 '),
    [`c_${system}.go`]: constant('', 'system', 'this '),
    'd.go': 'package main\n\nimport "C"\n\nconst native = "cgo "\n',
    'e.go': constant('//go:build !cgo\n\n', 'native', 'pure '),
    'f.go': constant('// +build !pro\n\n', 'legacy', 'off '),
    'g.go': constant('// +build pro,!other\n\n', 'legacy', 'on '),
    'h.go': constant('/*\n//go:build never\n*/\n\n// +build never\n', 'remark', 'kept'),
    '_i.go': constant('', 'remark', 'hidden'),
    'windows.go':
      `\uFEFF${stringer('main', 'Windows', 'quoted(`a\nb`)', 'import "strconv"\nvar quoted = strconv.Quote')}`.replaceAll(
        '\n',
        '\r\n',
      ),
    'old.go': `//go:build pro && go1.21\n\n${stringer('main', 'Old', `func() string { var f func() byte; for i := byte('0'); i < '2'; i++ { f = func() byte { return i } }; return string(f()) }()`)}`,
  });
  const toolchain = { env: { CGO_ENABLED: '0' } };
  const binary = compiled('tags', folder, ['build', '-tags=pro,spare', ...DEBUG], toolchain);
  const { texts } = await assertReal(await started(t, binary), variables);
  assert.deepEqual(texts, ['pro this pure on kept', '"a\\nb"', '2']);
});

it("takes the standard library of no other release than the program's", (t) => {
  const root = (version) =>
    tree(version, { VERSION: `${version}\r\ntime\n`, 'src/fmt/doc.go': '' });
  const [older, other] = ['go1.20.1', 'go1.20.14'].map(root);
  withEnvironment(t, { GOROOT: older });
  assert.equal(findGoRoot('go1.20.1 X:arenas', other), older);
  assert.equal(findGoRoot('go1.20.14', other), other);
  assert.equal(findGoRoot('go1.20', other), undefined);
  assert.equal(findGoRoot(goVersion, GOROOT), GOROOT);
  assert.equal(findGoRoot('go1.20.1-devel_0123abc', older), undefined);
});
