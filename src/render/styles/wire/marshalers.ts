import { mayHaveMethods } from '../../../meaning/library-texts';
import type { Meaning } from '../../../meaning/meaning';
import { ADDRESSABLE } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { isNamed } from '../../../snapshot/values/types';
import type { GoType } from '../../../snapshot/values/types';

/** What keeps a part from being written: an error of `json.Marshal`, or something that Spew cannot know. */
export type Obstacle = { fails: string } | { unknown: string };

/** Runs the methods that encoding/json looks for. */
export class Marshalers {
  constructor(private readonly meaning: Meaning) {}

  /**
   * Returns the text of a value's method, or undefined if it has none. A pointer method counts only if
   * the value is addressable.
   */
  textOf(
    path: ValuePath,
    method: 'MarshalJSON' | 'MarshalText' | 'IsZero',
  ): string | Obstacle | undefined {
    const { value } = path;
    if (!mayHaveMethods(value)) return undefined;
    const byPointer = method === 'IsZero' || (path.flags & ADDRESSABLE) !== 0;
    const outcome = this.meaning.outcomeOf(path, method, byPointer);
    if (!outcome || 'text' in outcome) return outcome?.text;
    // This text will be written again once all that it waits for is there.
    if ('loading' in outcome) return outcome.hasMethod ? 'null' : undefined;
    const name = `${method} of ${value.type.name}`;
    if ('declined' in outcome)
      return { unknown: `${name} cannot be evaluated, as ${outcome.declined}` };
    if ('panic' in outcome) return { fails: `${name} panics: ${outcome.panic}` };
    return 'error' in outcome ? { fails: `${name} returns: ${outcome.error}` } : undefined;
  }

  /** Tells whether a type has a method, on its values or, with `byPointer`, on pointers to them. */
  has(type: GoType, method: string, byPointer = false): boolean {
    const isPlain =
      type.syntax.form === 'named'
        ? type.syntax.path === '' && type.kind !== 'interface'
        : type.fields.length === 0 && !type.hasMethods;
    if (isPlain || type.hasMethods === false) return false;
    const receiver = this.meaning.receiverOf(type, method);
    // Where the source is missing, the method is taken to exist, and its call then says why it cannot be made.
    return typeof receiver === 'object'
      ? type.kind !== 'interface'
      : receiver === 'value' || (byPointer && receiver === 'pointer');
  }

  isKeyType(type: GoType): boolean {
    const isPointer = type.kind === 'pointer' && !isNamed(type);
    return (
      /^(string|u?int(\d*|ptr))$/.test(type.kind) ||
      this.has((isPointer && type.elem) || type, 'MarshalText', isPointer)
    );
  }
}
