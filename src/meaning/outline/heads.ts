// Spells what stands before a value's text or bracket: its pointers, and as little of its type as will do.

import { commentText } from '../../go/quote';
import { libraryType } from '../../libraries/registry';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Identity } from '../../snapshot/sharing/analysis';
import type { Snapshot } from '../../snapshot/snapshot';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { shortenedName } from '../type-names';
import { capacityPieces, withPoint } from './leaves';
import type { Piece, Surroundings } from './nodes';

const MAX_STARS = 3;
/** These types go without saying in an interface. */
const USUAL_TYPES = /^(string|bool|int|float64|(\[\]|map\[string\])interface \{\})$/;

/** The state of the descent from a value to what it stands for. */
export interface Descent {
  start: ValuePath;
  surroundings: Surroundings;
  /** The value is the root, or the user has opened it, so none of it is held back. */
  isAskedFor: boolean;
  isOpened: boolean;
  /** Whether the value's type is to be shown. */
  isTyped: boolean;
  stars: number;
  /** The name of the first value with contents that the descent has passed. */
  holderName?: string;
  /** The message of the error that the descent has passed. */
  message?: string;
  prefix: Piece[];
  holders: Value[];
  identities: Identity[];
}

export class Heads {
  constructor(private readonly snapshot: Snapshot) {}

  /** Returns all of a value with no body. A method's text has no stars, unless `hasStars` asks for them. */
  ofLeaf(value: Value, descent: Descent, pieces: Piece[], hasStars: boolean): Piece[] {
    const { kind, type } = value;
    const { isTyped, stars, prefix, holderName } = descent;
    const { isForeign } = this.snapshot;
    const speaksForItself =
      USUAL_TYPES.test(type.name) ||
      /^(missing|func|chan)$/.test(kind) ||
      type.kind === 'interface' ||
      isForeign;
    const name = holderName || (isTyped && !speaksForItself ? this.typeName(type) : '');
    const typeName = name.startsWith('*') ? `(${name})` : name.replace(/^&/, '');
    const needsPoint = isTyped && !isForeign && kind === 'float' && pieces[0].token === 'number';
    const head: Piece[] = name
      ? [{ text: typeName, token: 'type' }, { text: '(' }, ...pieces, { text: ')' }]
      : needsPoint
        ? withPoint(pieces)
        : pieces;
    const text = hasStars ? this.stars(stars) : '';
    return [...prefix, ...capacityPieces(value), { text }, ...head];
  }

  /** Returns what comes before the bracket of a value with members. */
  ofBody(value: Value, descent: Descent, isCollapsed: boolean): Piece[] {
    const { isTyped, prefix, holderName, surroundings } = descent;
    // How a library links its own structs is of no interest.
    const isImplied = surroundings.isInternal || surroundings.isTypeImplied;
    const stars = isImplied && !isTyped ? 0 : descent.stars;
    const isNamed =
      (isTyped && !(descent.start.parent && USUAL_TYPES.test(value.type.name))) ||
      (value.kind === 'struct' && !isImplied && (stars > 0 || isCollapsed));
    const name =
      isNamed && value.type.name
        ? this.stars(stars) + this.typeName(value.type)
        : holderName || this.stars(stars);
    const space = value.kind === 'list' && /[^&]$/.test(name) ? ' ' : '';
    return [...prefix, ...capacityPieces(value), { text: name + space, token: 'type' }];
  }

  holderName({ type }: Value, contents: Value, { isTyped, stars }: Descent): string {
    const isOfPointer = stars > 0 && contents.kind === 'struct' && contents.type.name === '';
    const name = '&'.repeat(Math.min(stars, 1)) + this.typeName(type);
    return libraryType(type)?.knownAs ?? (isTyped || isOfPointer ? name : '');
  }

  typeName({ name }: GoType): string {
    const homePackage = this.snapshot.site.home.name;
    return commentText(shortenedName(name, { stripPackageNames: false, homePackage }))
      .replaceAll('interface {}', 'any')
      .replace(/struct \{.{30,}\}/, 'struct');
  }

  private stars(count: number): string {
    if (this.snapshot.isForeign) return '';
    return count > MAX_STARS ? `&(${count} times)` : '&'.repeat(count);
  }
}
