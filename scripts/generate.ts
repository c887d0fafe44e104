// Writes the table of settings into the manifest and the docs, the tools for models into the manifest,
// and the library types into the docs.

import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { librariesList, LIST_START } from './lib/libraries-text';
import { docRows, manifestConfiguration } from './lib/settings-text';
import { manifestTools } from './lib/tools-text';
import { ROOT } from './lib/shell.mjs';

async function rewrite(name, change) {
  const filepath = path.join(ROOT, name);
  const text = change(readFileSync(filepath, 'utf8'));
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

void rewrite('package.json', (text) => {
  const manifest = JSON.parse(text);
  manifest.contributes.configuration = manifestConfiguration();
  manifest.contributes.languageModelTools = manifestTools();
  return JSON.stringify(manifest);
});
void rewrite('docs/settings.md', (text) => {
  const rows = docRows().map((cells) => `| ${cells.join(' | ')} |\n`);
  return text.replace(/(^\| setting .*\n.*\n)(\|.*\n)*/m, (_, head) => head + rows.join(''));
});
void rewrite(
  'docs/libraries.md',
  (text) => text.split(LIST_START)[0] + LIST_START + librariesList(),
);
