import { libraryType } from '../../../libraries/registry';
import type { GoType } from '../../../snapshot/values/types';
import { PreparedText } from '../../document/prepared-text';
import type { RenderContext } from '../../printer/context';
import { mayHaveHint } from '../../printer/hints';

const SCALAR = /^(bool|u?int(\d*|ptr)|float\d+|complex\d+|string)$/;

/** The text of a type that is the same for each of its values. */
interface Stencil {
  /** As in `(int) `. */
  heading: PreparedText;
  /** For a struct, as in `ID: (int) `. */
  fields?: PreparedText[];
}

/**
 * Most of a large value is scalars, and structs of nothing else. Where no setting, method or hint
 * bears on such a type, its values are written from a stencil, with no task and no spot.
 */
export class Stencils {
  private readonly byType = new Map<GoType, Stencil | null>();
  private readonly pointers = new Map<GoType, PreparedText>();
  private readonly apply: boolean;

  constructor(
    private readonly context: RenderContext,
    private readonly nameOf: (type: GoType) => string,
  ) {
    const { settings: set, overrides } = context;
    const hidesFields =
      set.omitZero || set.omitEmpty || set.hideFields.length + set.hideTypes.length > 0;
    const changesTexts = overrides?.size || Object.keys(set.formatters).length > 0;
    this.apply = set.unexported && !hidesFields && !changesTexts && !set.align && !set.maxDepth;
  }

  of(type: GoType): Stencil | null {
    let stencil = this.byType.get(type);
    if (stencil === undefined) this.byType.set(type, (stencil = this.make(type)));
    return stencil;
  }

  /** As in `(*main.T)`. */
  pointerTo(type: GoType): PreparedText {
    let phrase = this.pointers.get(type);
    if (!phrase)
      this.pointers.set(
        type,
        (phrase = new PreparedText([['('], [`*${this.nameOf(type)}`, 'type'], [')']])),
      );
    return phrase;
  }

  private make(type: GoType): Stencil | null {
    const isScalar = (part: GoType): boolean => SCALAR.test(part.kind) && this.isPlain(part);
    const isRecord =
      type.kind === 'struct' &&
      this.isPlain(type) &&
      type.fields.every((field) => isScalar(field.type));
    if (!this.apply || !(isRecord || isScalar(type))) return null;
    const heading = (part: GoType): PreparedText['pieces'] => [
      ['('],
      [this.nameOf(part), 'type'],
      [') '],
    ];
    const fields = type.fields.map(
      (field) => new PreparedText([[field.name, 'name'], [': '], ...heading(field.type)]),
    );
    return { heading: new PreparedText(heading(type)), fields: isRecord ? fields : undefined };
  }

  private isPlain(type: GoType): boolean {
    const { settings, snapshot } = this.context;
    if (type.syntax.form !== 'named' || !type.syntax.path) return true;
    return (
      settings.methods !== 'call' &&
      !libraryType(type)?.methods &&
      !mayHaveHint(type, snapshot.names)
    );
  }
}
