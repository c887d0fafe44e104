// Says which test has failed, what it has logged, and which values it was comparing.

import { loadParser } from '../../go/source/syntax-tree';
import { decodeGoString } from '../../go/strings';
import { readText } from '../../go/workspace/disk';
import type { ProgramSession } from '../../program/program';
import { lineText } from '../../session/user-frames';
import type { Settings } from '../../settings/definitions';
import { secretNames } from '../../settings/secret-patterns';
import { gapIn, hasMaskedParts } from '../../snapshot/redact';
import { secretAmong, spelledNames } from '../../snapshot/secrets/names';
import { textMasker } from '../agent/secrets';
import type { LiveInspection } from '../live-inspection';
import { comparedValues } from './compared-values';
import type { ComparedValues } from './compared-values';
import { failingCode } from './failing-code';
import { isTestHandle } from './test-handles';
import { readIn } from './test-frames';
import type { TestFrames } from './test-frames';

const [MAX_ENTRIES, MAX_ENTRY_LENGTH] = [10, 2000];
const ENTRY_START = /^(?= {4}\S+:\d+: )/m;

interface TestReport {
  /** The first line names the test and its line. The others are its log, as `go test` prints it. */
  lines: string[];
  comparisons: ComparedValues[];
}

export async function testReport(
  session: ProgramSession,
  { own, helpers, fail }: TestFrames,
  settings: Settings,
): Promise<TestReport> {
  await loadParser();
  const code = failingCode(readText(own.source?.path ?? '') ?? '', own.line);
  const namesSecret = !!secretAmong(spelledNames(code.text), secretNames(settings.redact));
  // In a helper, a secret has lost the name that it is known by.
  const frames = { own, helpers: namesSecret ? [] : helpers };
  const comparisons = await comparedValues(session, frames, code, settings);
  const printed = comparisons.flatMap(({ values }) => values);
  for (const expression of settings.redact.length > 0 ? code.printed : []) {
    const value = await readIn(session, own, expression, settings);
    if (value && !isTestHandle(value.snapshot.root.type)) printed.push(value);
  }
  const name = (await readIn(session, fail, 'c.name'))?.snapshot.root;
  const lead = `${name?.kind === 'string' ? name.text : 'A test'} failed at ${lineText(own)}`;
  const output = (await readIn(session, fail, 'c.output'))?.snapshot.root;
  const log = output?.kind === 'bytes' ? decodeGoString(output.data).trimEnd() : '';
  const text = !log
    ? `${lead}.`
    : namesSecret || (await hasSecrets(printed, settings))
      ? `${lead}. Its message is left out, as it may quote a value that is redacted.`
      : `${lead}:\n${shortened(log)}`;
  return { lines: textMasker(settings.redact, true)(text).split('\n'), comparisons };
}

async function hasSecrets(values: LiveInspection[], settings: Settings): Promise<boolean> {
  for (const value of values) {
    const { root } = await value.visible(settings);
    if (hasMaskedParts(root) || gapIn(root)?.reason === 'masked') return true;
  }
  return false;
}

/** The failure's own message is the last entry. */
function shortened(log: string): string {
  const entries = log.split(ENTRY_START).map((entry) => entry.trimEnd());
  const latest = entries
    .slice(-MAX_ENTRIES)
    .map((entry) =>
      entry.length > MAX_ENTRY_LENGTH ? `${entry.slice(0, MAX_ENTRY_LENGTH)}…` : entry,
    );
  const dropped = entries.length - latest.length;
  return [...(dropped > 0 ? [`    … ${dropped} earlier in the log`] : []), ...latest].join('\n');
}
