import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { withLiveLinks } from './links.mjs';
import { ROOT, run } from './shell.mjs';

const NEVER_PACKED = ['.cache', '.git', 'node_modules', 'src', 'test'];

export function build(flags = []) {
  run(process.execPath, ['esbuild.mjs', ...flags]);
}

/** Rewrites the pages that VS Code shows, and the manifest, in a copy of an extension's folder. */
function linkPages(folder, copy, repository) {
  const read = (name) => readFileSync(path.join(folder, name), 'utf8');
  const rewrite = (page, keepsImages) =>
    writeFileSync(
      path.join(copy, page),
      withLiveLinks(read(page), { folder, page, repository, keepsImages }),
    );
  const manifest = JSON.parse(read('package.json'));
  if (existsSync(path.join(folder, 'README.md'))) rewrite('README.md', false);
  for (const { media } of manifest.contributes?.walkthroughs?.flatMap(({ steps }) => steps) ?? [])
    if (media.markdown) rewrite(media.markdown, true);
  if (!repository) return;
  manifest.repository = { type: 'git', url: repository.url };
  writeFileSync(path.join(copy, 'package.json'), JSON.stringify(manifest, null, 2));
}

/**
 * Packages the extension in a folder. Everything is bundled, so it has no dependencies.
 * `repository` is optional, and comes from `repositoryAt`.
 */
export function pack(folder, file, repository) {
  mkdirSync(path.dirname(file), { recursive: true });
  const vsce = path.join(ROOT, 'node_modules/@vscode/vsce/vsce');
  const flags = [
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
    '--skip-license',
  ];
  // vsce lists every file below the folder before it leaves any out, which takes long in the caches.
  const cwd = mkdtempSync(path.join(tmpdir(), 'spew-vsix-'));
  try {
    for (const name of readdirSync(folder).filter((each) => !NEVER_PACKED.includes(each)))
      cpSync(path.join(folder, name), path.join(cwd, name), { recursive: true });
    linkPages(folder, cwd, repository);
    run(process.execPath, [vsce, 'package', ...flags, '--out', file], {
      cwd,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
  return file;
}
