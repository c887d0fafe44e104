import { asText } from '../../go/code/string-code';
import { quote } from '../../go/quote';
import { libraryType } from '../../libraries/registry';
import { attempt } from '../../libraries/toolkit/fields';
import { goFormat } from '../../meaning/go-format';
import type { Meaning } from '../../meaning/meaning';
import { rootPath } from '../../snapshot/paths/value-path';
import { hexAddress } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';

const MAX_HINT_LENGTH = 300;

/**
 * Returns what is worth knowing about a value and is not in the library's text. It is never copied.
 * `isOpened` says that the text shows the value's contents.
 */
export function hintFor(value: Value, meaning: Meaning, isOpened: boolean): string | undefined {
  const hint = fullHint(value, meaning, isOpened);
  return hint && hint.length > MAX_HINT_LENGTH ? `${hint.slice(0, MAX_HINT_LENGTH)}…` : hint;
}

function fullHint(value: Value, meaning: Meaning, isOpened: boolean): string | undefined {
  const known = isOpened ? undefined : libraryType(value.type)?.hint;
  if (known && value.kind !== 'missing')
    return attempt(() => known.of(value, (part) => summarise(part, meaning)));
  switch (value.kind) {
    case 'int':
      return meaning.names.constants
        .get(value.type)
        ?.get(value.value)
        ?.map(({ name }) => name)
        .join(' | ');
    case 'func':
      return value.name;
    case 'bytes': {
      const text = asText(value.data.subarray(0, 1 << 20));
      return text && quote(text.slice(0, MAX_HINT_LENGTH)) + (value.gap ? '…' : '');
    }
    case 'chan':
      return [
        value.closed && 'closed',
        !isOpened && value.queued && `holds ${summarise(value.queued, meaning)}`,
      ]
        .filter(Boolean)
        .join(', ');
    default:
      return !isOpened && value.hidden?.kind === 'map'
        ? summarise(value.hidden, meaning)
        : undefined;
  }
}

function summarise(value: Value, meaning: Meaning): string {
  return goFormat(rootPath(value), meaning, quote);
}

/** Returns the address of what a library prints as `<uintptr Value>`. */
export function addressHint(value: Value): string | undefined {
  const word = value.kind === 'int' ? value.value : 'address' in value ? value.address : 0;
  return word === undefined ? undefined : hexAddress(word);
}
