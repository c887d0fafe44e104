// Writes the values of a trace's steps in a few words each.

import { commentText, quoteRune } from '../../../go/quote';
import { FewWords } from '../../../meaning/few-words';
import { inside } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { UNNAMED } from '../../../snapshot/values/traces';
import type { TraceMoment } from '../../../snapshot/values/traces';
import { gapOf } from '../../../snapshot/values/values';
import { writeGap } from '../../printer/spelling';
import { Lines } from '../answers/lines';
import { fieldOf, membersOf, plain } from '../answers/parts';

/** The values of one list share about this many characters, but each gets at least `LEAST_ROOM`. */
const [LIST_ROOM, LEAST_ROOM, ERROR_ROOM] = [72, 28, 56];

export function valuesOf(step: ValuePath, list: 'Inputs' | 'Results'): ValuePath[] {
  const held = fieldOf(step, list);
  return held?.value.kind === 'interface' ? membersOf(inside(held)) : [];
}

/** Gives the name that a value has in the source, which may be none. */
export function nameOf({ field }: ValuePath): string {
  return field?.name.replace(new RegExp(`${UNNAMED}\\d+$`), '') ?? '';
}

/** Says which value of a trace one of a step's inputs or results is. */
export function momentOf(step: ValuePath, list: 'Inputs' | 'Results', at: number): TraceMoment {
  const name = nameOf(valuesOf(step, list)[at]);
  return {
    step: Number(plain(step, 'Number') ?? 0),
    value: (list === 'Results' ? valuesOf(step, 'Inputs').length : 0) + at,
    isNamed: name !== '',
    label: name || 'value',
  };
}

export class ValueLines extends Lines {
  private readonly words = new FewWords(this.context, () => false, true);

  /** `sign` stands between a name and its value. In the panel, a value that is cut short is a link to all of it. */
  protected values(
    step: ValuePath,
    list: 'Inputs' | 'Results',
    sign: string,
    room = LIST_ROOM,
  ): void {
    const { out } = this;
    const [values, held] = [valuesOf(step, list), fieldOf(step, list)];
    const gap = held && gapOf(held.value);
    if (gap) return writeGap(out, gap);
    values.forEach((value, at) => {
      const name = nameOf(value);
      if (at > 0) out.ascii(', ');
      this.within(step, value, () => {
        if (name) out.text(commentText(name), 'name');
        if (name) out.ascii(sign);
        const isError = this.words.isError(value);
        const words = this.words.of(
          value,
          Math.max(isError ? ERROR_ROOM : LEAST_ROOM, room / values.length),
        );
        // An error's text would pass for a string.
        const text =
          asCharacter(value, step) ??
          (isError && words.startsWith('"') ? `error(${words})` : words);
        if (!this.context.hints || !text.includes('…'))
          return out.text(text, isError ? 'gap' : tokenOf(text));
        out.actionLink(text, { asItWas: value, moment: momentOf(step, list, at) });
      });
    });
  }

  protected hasValues(step: ValuePath, list: 'Inputs' | 'Results'): boolean {
    return (fieldOf(step, list)?.value.kind ?? 'nil') !== 'nil';
  }
}

/** A byte or a rune is shown as a character where its line has one. */
function asCharacter({ value }: ValuePath, step: ValuePath): string | undefined {
  if (value.kind !== 'int' || !/^(uint8|int32)$/.test(value.type.name)) return undefined;
  const isCompared = /'(\\[^']+|\\'|[^'\\])'/u.test(String(plain(step, 'Code')));
  const isPlain = value.value > 0 && value.value < 0x7f;
  return isCompared && isPlain ? quoteRune(String.fromCharCode(Number(value.value))) : undefined;
}

function tokenOf(text: string): 'string' | 'number' | 'keyword' | undefined {
  if (/^(true|false|nil)$/.test(text)) return 'keyword';
  return text.startsWith('"') ? 'string' : /^-?\d/.test(text) ? 'number' : undefined;
}
