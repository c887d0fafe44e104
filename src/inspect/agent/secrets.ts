// A model's text leaves the machine, so more is masked in it than redaction by field and key would.

import { CaptureError } from '../../capture/session/adapter';
import { matcher } from '../../settings/patterns';

const MASK = '<redacted>';
const URL_PASSWORD = /(:\/\/[^\s:/@"`]*:)[^\s@"`]+(?=@)/g;
const ASSIGNMENT = /(?<![\w.-])([\w.-]{1,80})=([^\s"`&;,\\]+)/g;

/** A variable's own name counts too, and even the debugger's complaint might quote its value. */
export function refuseSecrets(expression: string, patterns: string[]): void {
  const secret = expression.match(/[\p{L}\p{N}_-]+/gu)?.find(matcher('redact', patterns));
  if (secret)
    throw new CaptureError(
      `${secret} is redacted, as its name suggests a secret. The user can change that, in the setting agentRedact.`,
    );
}

/** Makes a function that masks the secrets which a text names itself: a URL's password, and `NAME=value`. */
export function textMasker(patterns: string[]): (text: string) => string {
  const matches = matcher('redact', patterns);
  const masksUrls = matches('password');
  return (text) =>
    (masksUrls ? text.replace(URL_PASSWORD, `$1${MASK}`) : text).replace(
      ASSIGNMENT,
      (whole, name: string) => (matches(name) ? `${name}=${MASK}` : whole),
    );
}
