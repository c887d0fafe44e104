import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { docRows, manifestConfiguration } from '../../scripts/lib/settings-text';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { manifestTools } from '../../scripts/lib/tools-text';
import { SETTING_NAMES, SETTINGS } from '../../src/settings/definitions';
import { problemWith } from '../../src/settings/validate';

const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const ADVICE = 'Run "npm run generate".';

it('has the same settings in the manifest', () => {
  assert.deepEqual(
    JSON.parse(read('package.json')).contributes.configuration,
    manifestConfiguration(),
    ADVICE,
  );
});

it('has the same tools for models in the manifest', () => {
  const { languageModelTools } = JSON.parse(read('package.json')).contributes;
  assert.deepEqual(languageModelTools, manifestTools(), ADVICE);
});

it('has the same settings in the docs', () => {
  const table = read('docs/settings.md').replace(/ +\|/g, ' |');
  for (const cells of docRows())
    assert.ok(table.includes(`| ${cells.join(' | ')} |\n`), `${cells[0]}: ${ADVICE}`);
});

it('takes each default, and names what is wrong with anything else', () => {
  for (const name of SETTING_NAMES) {
    assert.equal(problemWith(name, SETTINGS[name].default), undefined);
    assert.match(problemWith(name, -0.5), new RegExp(`^${name} must be .*, not -0.5.$`));
  }
  assert.match(problemWith('indent', '\n'), /on one line/);
  assert.match(
    problemWith('hideFields', ['a', '*']),
    /^hideFields has a wrong pattern, "\*": nothing to repeat\.$/,
  );
  assert.equal(problemWith('hideTypes', ['*main.T', '[]int', '(?i)secret']), undefined);
  assert.match(problemWith('formatters', { T: '{A} {' }), /the brace at character 5/);
  assert.match(problemWith('constructor', 1), /no setting named/);
});
