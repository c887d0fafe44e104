import { loadParser } from '../../go/source/syntax-tree';
import { parseTypedCode } from '../../go/source/typed-code';
import { CaptureError } from '../../session/adapter';
import { NOT_A_BOOL } from '../../session/points/questions';
import type { ConditionResult } from '../../session/points/questions';
import type { Settings } from '../../settings/definitions';
import { OUTPUT_NAME } from '../evaluated-code';
import { inspect } from '../inspect';
import type { Target } from '../inspection';

const UNKNOWN_NAME = /^(could not find symbol|there is no \S+ here$)/;

/** Tests the condition that is the target's expression, and gives Go's answer. */
export async function testCondition(target: Target, settings: Settings): Promise<ConditionResult> {
  // A condition may depend on a secret, as it shows no value. The cause of a failure may quote one.
  const result = await resultOf(target, { ...settings, redact: [] });
  if (typeof result === 'boolean' || settings.redact.length === 0) return result;
  const redacted = await resultOf(target, settings);
  return typeof redacted === 'boolean' ? { cause: 'it has no value here' } : redacted;
}

async function resultOf(target: Target, settings: Settings): Promise<ConditionResult> {
  try {
    const options = { isHit: true, isForOneText: true };
    const { root } = (await inspect(target, settings, options)).snapshot;
    const hasOutput = root.kind === 'struct' && root.type.fields[1]?.name === OUTPUT_NAME;
    const result = hasOutput ? root.fields[0] : root;
    if (result.kind === 'missing') return { cause: 'it is redacted or cannot be read' };
    return result.kind === 'bool' ? result.value : { cause: NOT_A_BOOL, isMistake: true };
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
