import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './shell.mjs';

/** The licences of the packages that the given bundled files come from. */
export function thirdPartyNotices(files) {
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const read = (file) => readFileSync(path.resolve(ROOT, folder, file), 'utf8').trim();
    const { name, version, license } = JSON.parse(read('package.json'));
    const texts = readdirSync(path.resolve(ROOT, folder)).filter((file) =>
      /^licen[sc]e/i.test(file),
    );
    if (texts.length === 0) throw new Error(`${name} has no licence file.`);
    return [`${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
  });
  return `Spew includes these works of others, unchanged but for bundling.\n\n${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
