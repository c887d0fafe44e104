// A model's text leaves the machine, so its secrets are looked for once more, in the text itself.

import { CaptureError } from '../../session/adapter';
import { secretNames } from '../../settings/secret-patterns';
import { MASK, secretSpans, withMasks } from '../../snapshot/secrets/named-spans';
import { namesLeadingTo, secretAmong, spelledNames } from '../../snapshot/secrets/names';
import type { Snapshot } from '../../snapshot/snapshot';

/** Throws if the whole value is a secret, with a message that names the setting to change. */
export function refuseSecret(snapshot: Snapshot, patterns: string[]): void {
  if (snapshot.several || patterns.length === 0) return;
  const secret = secretAmong(namesLeadingTo(snapshot)[0], secretNames(patterns));
  if (!secret) return;
  // A key that the expression does not spell out is the program's data.
  const isSpelled = secret.text && snapshot.expression.includes(secret.text);
  throw new CaptureError(
    `${isSpelled ? secret.text : snapshot.expression} is redacted, as its name suggests a secret. The user can change that, in the setting agentRedact.`,
  );
}

/** The debugger's complaint about an expression may quote a value, which might be a secret's. */
export function withoutQuotedValues(
  message: string,
  expression: string,
  patterns: string[],
): string {
  if (!secretAmong(spelledNames(expression), secretNames(patterns))) return message;
  return message.replace(/"((?:\\.|[^"\\])*)"/g, (quoted, text: string) =>
    expression.includes(text.replace(/^[(&]+|\)+$/g, '')) ? quoted : MASK,
  );
}

/**
 * Makes a function that masks the secrets that a text labels, as in `password=…`. A value's own text
 * has been searched for JSON already, and would be misread, as a map is written much like it.
 */
export function textMasker(patterns: string[], withJson = false): (text: string) => string {
  const names = secretNames(patterns);
  return (text) => withMasks(text, secretSpans(text, names, withJson));
}
