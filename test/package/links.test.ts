import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, it } from 'node:test';
import { readZip } from '@vscode/vsce/out/zip';
import manifest from '../../package.json';
import { repositoryAt, withLiveLinks } from '../../scripts/lib/links.mjs';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { pack } from '../../scripts/lib/vsix.mjs';

const REPOSITORY = 'https://github.com/example/spew';
const WALKTHROUGH = manifest.contributes.walkthroughs
  .flatMap(({ steps }) => steps)
  .map(({ media }) => media.markdown);

const outside = mkdtempSync(path.join(tmpdir(), 'spew links '));
after(() => rmSync(outside, { recursive: true }));

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const withoutBlocks = (text) => text.replace(/^```[^]*?^```/gm, '');
const isRelative = (target) => !/^(https|command):/.test(target);

/** Lists where a page's links and images lead, in the forms that packaging does not rewrite too. */
function targetsOf(text) {
  const prose = withoutBlocks(text).replace(/`[^`]*`/g, '');
  const targets = prose.matchAll(/(?:\]\(|^\[.*\]: *|\b(?:src|href)=["']?)([^\s)"'>]+)/gm);
  return [...targets].map(([, target]) => target);
}

/**
 * Packages Spew, checks its walkthrough, and gives its README and manifest. The script is not used,
 * as it would rebuild `dist` under the tests that run beside this one.
 */
async function packaged(repository) {
  const file = pack(ROOT, path.join(outside, 'spew.vsix'), repository);
  const files = await readZip(file, () => true);
  const fileAt = (name) => files.get(`extension/${name.toLowerCase()}`);
  for (const page of WALKTHROUGH) {
    const text = String(fileAt(page));
    assert.match(text, /^# /, page);
    for (const target of targetsOf(text).filter(isRelative)) {
      assert.match(target, /\.png$/, `${page} has a relative link`);
      assert.ok(fileAt(path.posix.join(path.posix.dirname(page), target)), `${page}: ${target}`);
    }
  }
  return {
    readme: String(fileAt('README.md')),
    repository: JSON.parse(fileAt('package.json')).repository,
  };
}

it('has no relative link and no picture with no repository', async () => {
  const { readme, repository } = await packaged();
  assert.deepEqual(targetsOf(readme), ['https://github.com/davecgh/go-spew']);
  assert.ok(readme.includes('Limits (`docs/limits.md`)'));
  assert.doesNotMatch(readme, /\.png|\n\n\n/);
  assert.equal(repository, undefined);
});

it('points every link and picture into a repository that is given', async () => {
  const source = read('README.md');
  const { readme, repository } = await packaged(repositoryAt(`${REPOSITORY}.git`));
  const inRepository = (file) =>
    `${REPOSITORY}/${/\.png$/.test(file) ? 'raw' : 'blob'}/HEAD/${file}`;
  assert.deepEqual(
    targetsOf(readme),
    targetsOf(source).map((target) => (isRelative(target) ? inRepository(target) : target)),
  );
  assert.ok(readme.includes(`](${REPOSITORY}/raw/HEAD/media/value.png)`));
  assert.deepEqual(repository, { type: 'git', url: REPOSITORY });
  assert.equal(read('README.md'), source);
});

it('refuses a bad repository in one line, and writes nothing', () => {
  const file = path.join(outside, 'refused.vsix');
  for (const [address, reason] of [
    ['', /is not a URL/],
    ['example/spew', /is not a URL/],
    ['git@github.com:example/spew.git', /is not a URL/],
    ['http://github.com/example/spew', /must be an https URL/],
    ['https://me:hunter2@github.com/example/spew', /no user name or password/],
    ['https://github.com/example', /an owner and a name/],
    ['https://github.com/example/sp(ew)', /an owner and a name/],
    [`${REPOSITORY}/issues`, /front page/],
    [`${REPOSITORY}#readme`, /front page/],
    ['https://gitlab.com/example/spew/-/tree/main', /front page/],
  ]) {
    const args = ['scripts/package.mjs', '--out', file, '--repository', address];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
    assert.equal(status, 1, address);
    assert.match(stderr, /^--repository .*OWNER\/NAME\.\n$/);
    assert.match(stderr, reason);
    assert.doesNotMatch(stderr, /hunter2/);
  }
  assert.ok(!existsSync(file));
});

it("rewrites a walkthrough's links, and leaves its images and code alone", () => {
  const how = { folder: ROOT, page: WALKTHROUGH[0], keepsImages: true };
  const kept = '![icon](../icon.png) `f[T](x)`\n```go\nf[T](x)\n```\n';
  const page = `${kept}[marks](../../docs/styles.md#marks)`;
  assert.equal(withLiveLinks(page, how), `${kept}marks (\`docs/styles.md\`)`);
  assert.equal(
    withLiveLinks(page, { ...how, repository: repositoryAt('https://gitlab.com/a/b/spew/') }),
    `${kept}[marks](https://gitlab.com/a/b/spew/-/blob/HEAD/docs/styles.md#marks)`,
  );
  assert.throws(() => withLiveLinks('[gone](gone.md)', how), /gone\.md, which does not exist/);
});

it('has a file and a heading for each link in the docs, and lists each page in the README', () => {
  const docs = readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`);
  const anchorsOf = (file) =>
    [...withoutBlocks(read(file)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const dead = ['README.md', ...docs].flatMap((page) =>
    targetsOf(read(page))
      .filter(isRelative)
      .filter((target) => {
        const [name, anchor] = target.split('#');
        const file = name ? path.join(path.dirname(page), name) : page;
        return !existsSync(path.join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
      })
      .map((target) => `${page}: ${target}`),
  );
  assert.deepEqual(dead, []);
  const listed = targetsOf(read('README.md'));
  assert.deepEqual(
    docs.filter((page) => !listed.includes(page)),
    [],
  );
});
