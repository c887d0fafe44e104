import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { readZip } from '@vscode/vsce/out/zip';
import manifest from '../../package.json';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';
import { pack } from '../../scripts/lib/vsix.mjs';

const outside = mkdtempSync(path.join(tmpdir(), 'spew package '));
after(() => rmSync(outside, { recursive: true }));

it('packages under 1 MiB of what runs, with the licences of what is bundled', async () => {
  const file = path.join(outside, 'my spew.vsix');
  pack(ROOT, file);
  assert.ok(statSync(file).size < 2 ** 20);
  const pages = manifest.contributes.walkthroughs[0].steps.map(({ media }) => media.markdown);
  const built = [
    'THIRD-PARTY-NOTICES.txt',
    'codicon.ttf',
    'extension.js',
    'panel.css',
    'sweep.js',
    'tree-sitter-go.wasm',
    'web-tree-sitter.wasm',
    'webview.js',
    ...['table', 'graph', 'picture'].flatMap((view) => [`${view}.js`, `${view}.css`]),
  ];
  assert.deepEqual(
    [...(await readZip(file, (name) => name.startsWith('extension/'))).keys()].sort(),
    [
      'LICENSE.txt',
      'README.md',
      'package.json',
      manifest.icon,
      ...pages,
      ...built.map((name) => `dist/${name}`),
    ]
      .map((name) => `extension/${name.toLowerCase()}`)
      .sort(),
  );
  const notices = readFileSync(path.join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['@codemirror/view', '@vscode/codicons', 'diff', 'tree-sitter-go', 'uplot'])
    assert.ok(notices.includes(`\n${name} ${manifest.devDependencies[name]} (`), name);
});

it('installs the last commit from a git URL, with a spew command that works', () => {
  const shell = (command) => execSync(command, { cwd: outside, encoding: 'utf8', stdio: 'pipe' });
  writeFileSync(path.join(outside, 'package.json'), '{ "private": true }');
  shell(`npm install --prefer-offline --no-audit "git+${pathToFileURL(ROOT)}"`);
  const spew = (args) => shell(`"${path.join('node_modules', '.bin', 'spew')}" ${args}`);
  assert.equal(spew('--version'), `${manifest.version}\n`);
  assert.match(spew('--help'), /^Usage: spew /);
  const tour = path.join(ROOT, 'test', 'tour');
  assert.equal(spew(`--dlv "${delve()}" --style v "${tour}" home.City`), 'Springfield\n');
  assert.deepEqual(readdirSync(path.join(outside, 'node_modules', 'spew')).sort(), [
    'LICENSE',
    'README.md',
    'dist',
    'package.json',
  ]);
});
