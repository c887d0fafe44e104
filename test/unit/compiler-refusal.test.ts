// Each call is compiled twice: with a snapshot that has passed redaction, and with one that has not.

import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import ts from 'typescript';
import { ROOT } from '../../scripts/lib/shell.mjs';

const IMPORTS = `
import { changesBetween } from './diff/changes';
import { diffText } from './diff/diff';
import { TextView } from './inspect/text-view';
import { Meaning } from './meaning/meaning';
import { partAt } from './render/document/parts';
import { literalFor, testFor } from './render/literal/destinations';
import { render } from './render/render';
import { redacted } from './snapshot/redact';
import type { Snapshot } from './snapshot/snapshot';

declare const raw: Snapshot;
declare const anything: never;
const safe = await redacted(raw);
`;

const CALLS = [
  'render(SNAPSHOT, anything, anything)',
  'new Meaning(SNAPSHOT)',
  "diffText('lines', [new Meaning(safe), new Meaning(SNAPSHOT)], {})",
  'literalFor(new Meaning(SNAPSHOT), anything)',
  'testFor(new Meaning(SNAPSHOT), anything)',
  'changesBetween(SNAPSHOT, safe)',
  'changesBetween(safe, SNAPSHOT)',
  'partAt(SNAPSHOT, anything, 0)',
  'new TextView(SNAPSHOT, anything)',
];

/** Checks the source as if it were a file in src. Only that file is checked, which is quick. */
function compilerErrors(source: string): { line: string; message: string }[] {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...config.compilerOptions, types: [] },
    ROOT,
  );
  const file = path.join(ROOT, 'src', 'unredacted.ts');
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  host.readFile = (name) => (path.resolve(name) === file ? source : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  const sourceFile = program.getSourceFile(file);
  return program.getSemanticDiagnostics(sourceFile).map(({ start, messageText }) => ({
    line: source.split('\n')[sourceFile.getLineAndCharacterOfPosition(start).line],
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
}

describe('the compiler', () => {
  const callsWith = (snapshot) => CALLS.map((call) => `${call.replace('SNAPSHOT', snapshot)};`);
  const [allowed, refused] = ['safe', 'raw'].map(callsWith);
  const errors = compilerErrors([IMPORTS, ...allowed, ...refused].join('\n'));

  it('takes every call with a redacted snapshot', () => {
    assert.deepEqual(
      errors.filter(({ line }) => !refused.includes(line)),
      [],
    );
  });

  for (const call of refused)
    it(`refuses ${call}`, () => {
      const message = errors.find(({ line }) => line === call)?.message ?? 'It compiles.';
      assert.match(message, /'Snapshot' is not assignable to .*'RedactedSnapshot'/);
    });
});
