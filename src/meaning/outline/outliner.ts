// Finds what a value stands for: a text, or members. On the way it passes through pointers, interfaces
// and contents, of which only a type's name may be left.

import { addIfNew } from '../../base/collections';
import { commentText, quote } from '../../go/quote';
import { contentsPath } from '../../libraries/contents';
import { libraryType } from '../../libraries/registry';
import { isLibraryInternals, originOf, summaryOf } from '../../libraries/summaries';
import { inside, RAW, toContents } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { identityOf } from '../../snapshot/sharing/analysis';
import type { Identity } from '../../snapshot/sharing/analysis';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { ViewContext } from '../context';
import { MethodTexts } from '../method-texts';
import { shortenedName } from '../type-names';
import { cutMark, expressionToRead } from './cut-marks';
import { leafPieces, plainOrQuoted, textPieces } from './leaves';
import type { LeafOptions } from './leaves';
import { BriefMembers } from './members';
import type { Body, BriefNode, Piece } from './nodes';

const MAX_STARS = 3;
/** These types go without saying in an interface. */
const USUAL_TYPES = /^(string|bool|int|float64|(\[\]|map\[string\])interface \{\})$/;

export interface ValueOutline extends Pick<BriefNode, 'head' | 'holders' | 'body'> {
  /** Where there is no body, the head tells of this value, in these pieces apart from its type. */
  leaf?: { value: Value; pieces: Piece[] };
}

/** How far the way to a value's meaning has come. */
interface Descent {
  start: ValuePath;
  /** The value is the root, or the user has opened it, so none of it is held back. */
  isAskedFor: boolean;
  isOpened: boolean;
  /** The value's type is to be said. */
  isTyped: boolean;
  stars: number;
  /** This is the name of the first value on the way that has contents. */
  holderName?: string;
  prefix: Piece[];
  holders: Value[];
  identities: Identity[];
}

export class Outliner {
  private readonly methods: MethodTexts;
  private readonly members: BriefMembers;

  constructor(private readonly context: ViewContext) {
    this.methods = new MethodTexts(context);
    this.members = new BriefMembers(context);
  }

  of(start: ValuePath, isRoot: boolean): ValueOutline {
    const isOpened = this.context.meaning.chosen.opened.has(start.value);
    const way: Descent = {
      start,
      isAskedFor: isRoot || isOpened,
      isOpened,
      isTyped: isRoot,
      stars: 0,
      prefix: [],
      holders: [],
      identities: [],
    };
    const seen = new Set<Value>();
    for (let path = start; ;) {
      const { value } = path;
      if (!addIfNew(seen, value))
        return { head: [{ text: '<a loop of pointers>', token: 'note' }], holders: [] };
      if (this.context.meaning.chosen.raw.has(value)) path.flags |= RAW;
      const step = this.step(path, way);
      if ('head' in step) return step;
      path = step;
    }
  }

  /** Gives the meaning, or the next value on the way to it. */
  private step(path: ValuePath, way: Descent): ValueOutline | ValuePath {
    const { value } = path;
    const chosen = this.methods.chosen(path);
    if (chosen && 'text' in chosen)
      return this.leaf(value, way, [
        {
          text: chosen.isView ? chosen.text : plainOrQuoted(chosen.text),
          token: 'string',
          whole: chosen.text,
        },
      ]);
    const identity = identityOf(value);
    if (identity) way.identities.push(identity);
    if (value.kind === 'interface') way.isTyped ||= way.holders.length === 0;
    if (value.kind === 'pointer') way.stars++;
    if (value.kind === 'interface' || value.kind === 'pointer') return inside(path);
    const isRaw = (path.flags & RAW) !== 0 || value.kind === 'missing';
    return (isRaw ? undefined : this.byMeaning(path, way)) ?? this.plain(path, way);
  }

  private byMeaning(path: ValuePath, way: Descent): ValueOutline | ValuePath | undefined {
    const { value } = path;
    const summary = summaryOf(value, this.context.snapshot.names);
    if (typeof summary === 'string')
      return this.leaf(value, way, textPieces(summary, this.leafOptions(way), plainOrQuoted));
    const contents = summary ? toContents(path, summary) : contentsPath(path);
    const areDetails = value.kind === 'func' || libraryType(value.type)?.contents?.areDetails;
    const text =
      contents && !areDetails
        ? undefined
        : (this.methodText(path, way) ??
          (contents && value.kind === 'func'
            ? leafPieces(value, this.leafOptions(way))
            : undefined));
    if (text) {
      const hasDetails = contents !== undefined || this.members.hasOpenFields(value);
      if (!hasDetails || !way.isAskedFor) {
        const offer =
          hasDetails && this.context.hints
            ? [{ text: ' ' }, { text: '…', action: { opens: way.start } }]
            : [];
        const leaf = this.leaf(value, way, text);
        return { ...leaf, head: [...leaf.head, ...offer] };
      }
      Object.assign(way, {
        prefix: [...this.leaf(value, way, text).head, { text: ' ' }],
        isTyped: false,
        stars: 0,
        holderName: '',
      });
      if (!contents) return this.plain(path, way);
    }
    if (!contents) return undefined;
    if (value.kind === 'chan')
      Object.assign(way, {
        prefix: [...way.prefix, ...(leafPieces(value, this.leafOptions(way)) ?? []), { text: ' ' }],
        holderName: '',
      });
    way.holderName ??= this.holderName(value, contents.value, way);
    way.holders.push(value);
    way.identities.push(value);
    Object.assign(way, { isTyped: false, stars: 0 });
    return contents;
  }

  private holderName({ type }: Value, contents: Value, { isTyped, stars }: Descent): string {
    const name = libraryType(type)?.knownAs ?? '&'.repeat(Math.min(stars, 1)) + this.typeName(type);
    return isTyped ||
      libraryType(type)?.knownAs ||
      (stars > 0 && contents.kind === 'struct' && contents.type.name === '')
      ? name
      : '';
  }

  private methodText(path: ValuePath, way: Descent): Piece[] | undefined {
    const error = this.methods.of(path, ['Error'], true);
    // The text of a map or a nil says no more than the value itself, and often less.
    const isPlain = path.value.kind === 'map' || path.value.kind === 'nil';
    const result =
      error ?? (isPlain ? undefined : this.methods.of(path, ['String', 'MarshalText'], true));
    if (result && 'panic' in result)
      way.prefix.push({
        text: `<${result.method} panics: ${commentText(result.panic)}> `,
        token: 'gap',
      });
    if (result && 'note' in result) this.context.out.note(`${result.note}.`);
    if (!result || !('text' in result)) return undefined;
    const pieces = textPieces(result.text, this.leafOptions(way), error ? quote : plainOrQuoted);
    if (!error) return pieces;
    // An error is known by its message, and its type tells little.
    way.isTyped &&=
      way.isAskedFor && !isLibraryInternals(path.value, this.context.snapshot.site.home);
    const source = originOf(path.value);
    const place = source && `${commentText(source.file.replace(/^.*[\\/]/, ''))}:${source.line}`;
    return source
      ? [
          ...pieces,
          { text: ' (at ', token: 'note' },
          { text: place ?? '', action: { source } },
          { text: ')', token: 'note' },
        ]
      : pieces;
  }

  private plain(path: ValuePath, way: Descent): ValueOutline {
    const { value } = path;
    const pieces = leafPieces(value, this.leafOptions(way));
    if (pieces)
      return this.leaf(value, way, pieces, value.kind !== 'missing' && way.holders.length === 0);
    const { isTyped, stars, prefix, holders, holderName } = way;
    const { home } = this.context.snapshot.site;
    const isShut =
      !way.isAskedFor && !(path.flags & RAW) && isLibraryInternals(value, home) && !isZero(value);
    const isNamed =
      (isTyped && !(way.start.parent && USUAL_TYPES.test(value.type.name))) ||
      (value.kind === 'struct' && (stars > 0 || isShut));
    const name =
      isNamed && value.type.name
        ? this.stars(stars) + this.typeName(value.type)
        : holderName || this.stars(stars);
    const space = value.kind === 'list' && /[^&]$/.test(name) ? ' ' : '';
    const body: Body = {
      path,
      identities: way.identities,
      ...this.members.of(path, way.isOpened, way.isAskedFor && prefix.length === 0),
      shown: [],
      next: 0,
      isShut,
      isTall: false,
      depth: 0,
    };
    return { head: [...prefix, { text: name + space, token: 'type' }], holders, body };
  }

  private leaf(value: Value, way: Descent, pieces: Piece[], hasStars = false): ValueOutline {
    const { kind, type } = value;
    const { isTyped, stars, prefix, holders, holderName } = way;
    const speaksForItself =
      USUAL_TYPES.test(type.name) ||
      /^(missing|func|chan)$/.test(kind) ||
      type.kind === 'interface' ||
      this.context.snapshot.isForeign;
    const name = holderName || (isTyped && !speaksForItself ? this.typeName(type) : '');
    const head = name
      ? [
          {
            text: name.startsWith('*') ? `(${name})` : name.replace(/^&/, ''),
            token: 'type' as const,
          },
          { text: '(' },
          ...pieces,
          { text: ')' },
        ]
      : pieces;
    return {
      head: [...prefix, { text: hasStars ? this.stars(stars) : '' }, ...head],
      holders,
      leaf: { value, pieces },
    };
  }

  private stars(count: number): string {
    if (this.context.snapshot.isForeign) return '';
    return count > MAX_STARS ? `&(${count} times)` : '&'.repeat(count);
  }

  typeName({ name }: GoType): string {
    const homePackage = this.context.snapshot.site.home.name;
    return commentText(shortenedName(name, { stripPackageNames: false, homePackage }))
      .replaceAll('interface {}', 'any')
      .replace(/struct \{.{30,}\}/, 'struct');
  }

  private leafOptions({ start, isAskedFor }: Descent): LeafOptions {
    const { settings, snapshot } = this.context;
    return {
      names: snapshot.names,
      inHex: settings.hexIntegers,
      allowance: isAskedFor || settings.maxLines === 0 ? Infinity : 1,
      cutMark: (size) => cutMark(size, start, expressionToRead(this.context, start)),
    };
  }
}
