import { Declined, orDeclined } from '../../evaluate/declined';
import { loadParser } from '../../go/source/syntax-tree';
import { parseTypedCode } from '../../go/source/typed-code';
import type { Process } from '../../program/process';
import { CaptureError } from '../../session/adapter';
import { NOT_A_BOOL } from '../../session/points/questions';
import type { ConditionResult } from '../../session/points/questions';
import type { Settings } from '../../settings/definitions';
import type { Snapshot } from '../../snapshot/snapshot';
import { OUTPUT_NAME } from '../evaluated-code';
import { inspect } from '../inspect';
import type { Target } from '../inspection';
import { PreparedCondition } from './prepared-condition';

const UNKNOWN_NAME = /^(could not find symbol|there is no \S+ here$)/;

/** Tests the condition that is the target's expression, and gives Go's answer. */
export async function testCondition(target: Target, settings: Settings): Promise<ConditionResult> {
  // A condition may depend on a secret, as it shows no value. The cause of a failure may quote one.
  const unredacted = { ...settings, redact: [] };
  const prepared = await preparedFor(target)
    ?.test(target, unredacted)
    .catch((error: unknown) => {
      if (!(error instanceof CaptureError)) throw error;
    });
  const result = prepared ?? (await resultOf(target, unredacted));
  if (typeof result === 'boolean' || settings.redact.length === 0) return result;
  const redacted = await resultOf(target, settings);
  return typeof redacted === 'boolean' ? { cause: 'it has no value here' } : redacted;
}

async function resultOf(target: Target, settings: Settings): Promise<ConditionResult> {
  try {
    const options = { isHit: true, isForOneText: true };
    const { snapshot } = await inspect(target, settings, options);
    const { root } = snapshot;
    const hasOutput = root.kind === 'struct' && root.type.fields[1]?.name === OUTPUT_NAME;
    const result = hasOutput ? root.fields[0] : root;
    if (result.kind === 'missing') return { cause: 'it is redacted or cannot be read' };
    if (result.kind !== 'bool') return { cause: NOT_A_BOOL, isMistake: true };
    await prepare(target, snapshot);
    return result.value;
  } catch (error) {
    if (!(error instanceof CaptureError)) throw error;
    const { expression } = target.subject;
    const lead = `${expression}: `;
    const at = error.message.indexOf(lead);
    const cause = error.message.slice(at < 0 ? 0 : at + lead.length).replace(/\.$/, '');
    await loadParser();
    return { cause, isMistake: UNKNOWN_NAME.test(cause) || !parseTypedCode(expression) };
  }
}

function keyOf({ subject: { stop, frameId, expression } }: Target): string {
  return `the condition ${expression} ${stop.siteOf(frameId)}`;
}

function preparedFor(target: Target): PreparedCondition | undefined {
  const { program, state } = target.session;
  const facts = program.process?.id === state.process ? program.process.facts : undefined;
  return facts?.get(keyOf(target)) as PreparedCondition | undefined;
}

async function prepare(target: Target, result: Snapshot): Promise<void> {
  const { facts } = target.session.program.process as Process;
  if (facts.has(keyOf(target))) return;
  const prepared = await orDeclined(PreparedCondition.of(target, result));
  if (!(prepared instanceof Declined)) facts.set(keyOf(target), prepared);
}
