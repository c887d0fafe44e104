// Finds what a value stands for: a text, or members. It descends through pointers, interfaces and
// the contents of library types, and keeps at most a type's name of those.

import { addIfNew } from '../../base/collections';
import { commentText, quote } from '../../go/quote';
import { contentsPath, hasOnlyDetails } from '../../libraries/contents';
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
  /** For a value with no body, the value that the head describes, and its pieces without the type. */
  leaf?: { value: Value; pieces: Piece[] };
}

/** The state of the descent from a value to what it stands for. */
interface Descent {
  start: ValuePath;
  /** The value is the root, or the user has opened it, so none of it is held back. */
  isAskedFor: boolean;
  isOpened: boolean;
  /** Whether the value's type is to be shown. */
  isTyped: boolean;
  stars: number;
  /** The name of the first value with contents that the descent has passed. */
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
    const descent: Descent = {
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
      const step = this.step(path, descent);
      if ('head' in step) return step;
      path = step;
    }
  }

  /** Returns the outline, or the next value to descend to. */
  private step(path: ValuePath, descent: Descent): ValueOutline | ValuePath {
    const { value } = path;
    const chosen = this.methods.chosen(path);
    if (chosen && 'text' in chosen)
      return this.leaf(value, descent, [
        {
          text: chosen.isView ? chosen.text : plainOrQuoted(chosen.text),
          token: 'string',
          whole: chosen.text,
        },
      ]);
    const identity = identityOf(value);
    if (identity) descent.identities.push(identity);
    if (value.kind === 'interface') descent.isTyped ||= descent.holders.length === 0;
    if (value.kind === 'pointer') descent.stars++;
    if (value.kind === 'interface' || value.kind === 'pointer') return inside(path);
    const isRaw = (path.flags & RAW) !== 0 || value.kind === 'missing';
    return (isRaw ? undefined : this.byMeaning(path, descent)) ?? this.plain(path, descent);
  }

  private byMeaning(path: ValuePath, descent: Descent): ValueOutline | ValuePath | undefined {
    const { value } = path;
    const summary = summaryOf(value, this.context.snapshot.names);
    if (typeof summary === 'string')
      return this.leaf(
        value,
        descent,
        textPieces(summary, this.leafOptions(descent), plainOrQuoted),
      );
    const contents = summary ? toContents(path, summary) : contentsPath(path);
    const text =
      contents && !hasOnlyDetails(value) ? undefined : this.ownText(path, descent, !!contents);
    if (text) {
      const hasDetails = contents !== undefined || this.members.hasOpenFields(value);
      if (!hasDetails || !descent.isAskedFor) {
        const offer =
          hasDetails && this.context.hints
            ? [{ text: ' ' }, { text: '…', action: { opens: descent.start } }]
            : [];
        const leaf = this.leaf(value, descent, text);
        return { ...leaf, head: [...leaf.head, ...offer] };
      }
      Object.assign(descent, {
        prefix: [...this.leaf(value, descent, text).head, { text: ' ' }],
        isTyped: false,
        stars: 0,
        holderName: '',
      });
      if (!contents) return this.plain(path, descent);
    }
    if (!contents) return undefined;
    if (value.kind === 'chan') {
      descent.prefix.push(...(this.pieces(value, descent) ?? []), { text: ' ' });
      descent.holderName = '';
    }
    descent.holderName ??= this.holderName(value, contents.value, descent);
    descent.holders.push(value);
    descent.identities.push(value);
    Object.assign(descent, { isTyped: false, stars: 0 });
    return contents;
  }

  private holderName({ type }: Value, contents: Value, { isTyped, stars }: Descent): string {
    const isOfPointer = stars > 0 && contents.kind === 'struct' && contents.type.name === '';
    const name = '&'.repeat(Math.min(stars, 1)) + this.typeName(type);
    return libraryType(type)?.knownAs ?? (isTyped || isOfPointer ? name : '');
  }

  /** A closure's name stands before what it has captured, as an error's text does before its stack. */
  private ownText(path: ValuePath, descent: Descent, hasContents: boolean): Piece[] | undefined {
    const isClosure = hasContents && path.value.kind === 'func';
    return (
      this.methodText(path, descent) ?? (isClosure ? this.pieces(path.value, descent) : undefined)
    );
  }

  private pieces(value: Value, descent: Descent): Piece[] | undefined {
    return leafPieces(value, this.leafOptions(descent));
  }

  private methodText(path: ValuePath, descent: Descent): Piece[] | undefined {
    const error = this.methods.of(path, ['Error'], true);
    // The text of a map or a nil says no more than the value itself, and often less.
    const isPlain = path.value.kind === 'map' || path.value.kind === 'nil';
    const result =
      error ?? (isPlain ? undefined : this.methods.of(path, ['String', 'MarshalText'], true));
    if (result && 'panic' in result)
      descent.prefix.push({
        text: `<${result.method} panics: ${commentText(result.panic)}> `,
        token: 'gap',
      });
    if (result && 'note' in result) this.context.out.note(`${result.note}.`);
    if (!result || !('text' in result)) return undefined;
    const pieces = textPieces(
      result.text,
      this.leafOptions(descent),
      error ? quote : plainOrQuoted,
    );
    if (!error) return pieces;
    // An error is known by its message, and its type tells little.
    descent.isTyped &&=
      descent.isAskedFor && !isLibraryInternals(path.value, this.context.snapshot.site.home);
    const source = originOf(path.value);
    if (!source) return pieces;
    const location = `${commentText(source.file.replace(/^.*[\\/]/, ''))}:${source.line}`;
    const link: Piece = { text: location, action: { source } };
    return [...pieces, { text: ' (at ', token: 'note' }, link, { text: ')', token: 'note' }];
  }

  private plain(path: ValuePath, descent: Descent): ValueOutline {
    const { value } = path;
    const pieces = this.pieces(value, descent);
    if (pieces)
      return this.leaf(
        value,
        descent,
        pieces,
        value.kind !== 'missing' && descent.holders.length === 0,
      );
    const { isTyped, stars, prefix, holders, holderName } = descent;
    const { home } = this.context.snapshot.site;
    const isCollapsed =
      !descent.isAskedFor &&
      !(path.flags & RAW) &&
      isLibraryInternals(value, home) &&
      !isZero(value);
    const isNamed =
      (isTyped && !(descent.start.parent && USUAL_TYPES.test(value.type.name))) ||
      (value.kind === 'struct' && (stars > 0 || isCollapsed));
    const name =
      isNamed && value.type.name
        ? this.stars(stars) + this.typeName(value.type)
        : holderName || this.stars(stars);
    const space = value.kind === 'list' && /[^&]$/.test(name) ? ' ' : '';
    const body: Body = {
      path,
      identities: descent.identities,
      ...this.members.of(path, descent.isOpened, descent.isAskedFor && prefix.length === 0),
      shown: [],
      next: 0,
      isCollapsed,
      isMultiline: false,
      depth: 0,
    };
    return { head: [...prefix, { text: name + space, token: 'type' }], holders, body };
  }

  private leaf(value: Value, descent: Descent, pieces: Piece[], hasStars = false): ValueOutline {
    const { kind, type } = value;
    const { isTyped, stars, prefix, holders, holderName } = descent;
    const speaksForItself =
      USUAL_TYPES.test(type.name) ||
      /^(missing|func|chan)$/.test(kind) ||
      type.kind === 'interface' ||
      this.context.snapshot.isForeign;
    const name = holderName || (isTyped && !speaksForItself ? this.typeName(type) : '');
    const typeName = name.startsWith('*') ? `(${name})` : name.replace(/^&/, '');
    const head: Piece[] = name
      ? [{ text: typeName, token: 'type' }, { text: '(' }, ...pieces, { text: ')' }]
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
