import { mayHaveMethods } from '../../../meaning/library-texts';
import type { Meaning } from '../../../meaning/meaning';
import { NOT_SAVED } from '../../../meaning/saved/saved-methods';
import { FIRST_ON_VERSION_2, UNSUPPORTED, VERSION_2_METHODS } from '../../../snapshot/calls';
import { ADDRESSABLE } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { isNamed } from '../../../snapshot/values/types';
import type { GoType } from '../../../snapshot/values/types';

/** What keeps a part from being written: an error of `json.Marshal`, or something that Spew cannot know. */
export type Obstacle = { fails: string } | { unknown: string };

/** encoding/json tries these in turn. The first two give JSON, and the others a string's text. */
const MARSHALERS = ['MarshalJSONTo', 'MarshalJSON', 'AppendText', 'MarshalText'];

/** Runs the methods that encoding/json looks for. */
export class Marshalers {
  readonly forJson: string[];
  readonly forText: string[];
  /** The value is from a file that does not say which types have the `VERSION_2_METHODS`. */
  lacksVersion2Methods = false;

  constructor(
    private readonly meaning: Meaning,
    goMinor: number,
  ) {
    const used = MARSHALERS.filter(
      (name) => goMinor >= FIRST_ON_VERSION_2 || !VERSION_2_METHODS.includes(name),
    );
    this.forJson = used.filter((name) => name.includes('JSON'));
    this.forText = used.filter((name) => !name.includes('JSON'));
  }

  /** Runs the first of some methods that a value has. */
  firstOf(
    path: ValuePath,
    methods: string[],
  ): { method: string; result: string | Obstacle } | undefined {
    for (const method of methods) {
      const result = this.textOf(path, method);
      if (result !== undefined) return { method, result };
    }
    return undefined;
  }

  /**
   * Returns the text of a value's method, or undefined if it has none. A pointer method counts only if
   * the value is addressable.
   */
  textOf(path: ValuePath, method: string): string | Obstacle | undefined {
    const { value } = path;
    if (!mayHaveMethods(value) || this.wasNotAsked(value.type, method)) return undefined;
    const byPointer = method === 'IsZero' || (path.flags & ADDRESSABLE) !== 0;
    const outcome = this.meaning.outcomeOf(path, method, byPointer);
    if (!outcome || 'text' in outcome) return outcome?.text;
    // This text will be written again once all that it waits for is there.
    if ('loading' in outcome) return outcome.hasMethod ? 'null' : undefined;
    const name = `${method} of ${value.type.name}`;
    if ('declined' in outcome)
      return { unknown: `${name} cannot be evaluated, as ${outcome.declined}` };
    if ('panic' in outcome) return { fails: `${name} panics: ${outcome.panic}` };
    if (!('error' in outcome) || (method === 'MarshalJSONTo' && outcome.error === UNSUPPORTED))
      return undefined;
    return { fails: `${name} returns: ${outcome.error}` };
  }

  /** Tells whether a type has a method, on its values or, with `byPointer`, on pointers to them. */
  has(type: GoType, method: string, byPointer = false): boolean {
    const isPlain =
      type.syntax.form === 'named'
        ? type.syntax.path === '' && type.kind !== 'interface'
        : type.fields.length === 0 && !type.hasMethods;
    if (isPlain || type.hasMethods === false || this.wasNotAsked(type, method)) return false;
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
      this.forText.some((name) => this.has((isPointer && type.elem) || type, name, isPointer))
    );
  }

  private wasNotAsked(type: GoType, method: string): boolean {
    const isUnknown =
      VERSION_2_METHODS.includes(method) && this.meaning.receiverOf(type, method) === NOT_SAVED;
    this.lacksVersion2Methods ||= isUnknown;
    return isUnknown;
  }
}
