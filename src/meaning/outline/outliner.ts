// Finds what a value stands for: a text, or members. It descends through pointers, interfaces and
// the contents of library types, and keeps at most a type's name of those.

import { addIfNew } from '../../base/collections';
import { contentsPath, hasOnlyDetails } from '../../libraries/contents';
import { libraryType } from '../../libraries/registry';
import { isLibraryInternals, summaryOf } from '../../libraries/summaries';
import { requireFields } from '../../snapshot/pages/page-source';
import { inside, RAW, toContents } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { identityOf } from '../../snapshot/sharing/analysis';
import { isInterfaceWithMethods } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import type { Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import type { ViewContext } from '../context';
import { MethodTexts } from '../method-texts';
import { cutMark, expressionToRead } from './cut-marks';
import { DataFields } from './data-fields';
import { costOfLeaf, isOwnType } from './data-ranks';
import { Heads } from './heads';
import type { Descent } from './heads';
import { floatBitsPieces, leafPieces, plainOrQuoted, textPieces } from './leaves';
import type { LeafOptions } from './leaves';
import { BriefMembers } from './members';
import type { PickedMembers } from './members';
import type { Body, BriefNode, Piece, Surroundings } from './nodes';
import { omitsData } from './omissions';
import { ownTextOf, ownTextPieces } from './own-texts';
import type { OwnText } from './own-texts';

export interface ValueOutline extends Pick<BriefNode, 'head' | 'holders' | 'body'> {
  /** For a value with no body, the value that the head describes, and its pieces without the type. */
  leaf?: { value: Value; pieces: Piece[] };
}

export class Outliner {
  private readonly methods: MethodTexts;
  private readonly members: BriefMembers;
  private readonly heads: Heads;

  /** `opened` has the values of which the user has asked for more. */
  constructor(
    private readonly context: ViewContext,
    private readonly opened: ReadonlyMap<Value, number> = context.meaning.chosen.opened,
  ) {
    this.methods = new MethodTexts(context);
    this.members = new BriefMembers(context, (path) => this.isPlain(path));
    this.heads = new Heads(context.snapshot);
  }

  /** Without `surroundings`, a library's data is looked for only in a value that is asked for. */
  of(start: ValuePath, isAskedFor: boolean, surroundings?: Surroundings): ValueOutline {
    const isOpened = this.opened.has(start.value);
    const descent: Descent = {
      start,
      surroundings: surroundings ?? (isAskedFor ? this.surroundingsOfRoot(start) : {}),
      isAskedFor: isAskedFor || isOpened,
      isOpened,
      isTyped: isAskedFor,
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

  typeName(type: GoType): string {
    return this.heads.typeName(type);
  }

  private surroundingsOfRoot({ value }: ValuePath): Surroundings {
    let data: DataFields | undefined;
    return { data: () => (data ??= DataFields.of(value, this.context.snapshot)) };
  }

  /** Returns the outline, or the next value to descend to. */
  private step(path: ValuePath, descent: Descent): ValueOutline | ValuePath {
    const { value } = path;
    const chosen = this.methods.chosen(path);
    if (chosen && 'text' in chosen) {
      const text = chosen.isView ? chosen.text : plainOrQuoted(chosen.text);
      return this.leaf(value, descent, [{ text, token: 'string', whole: chosen.text }]);
    }
    const identity = identityOf(value);
    if (identity) descent.identities.push(identity);
    if (value.kind === 'interface') descent.isTyped ||= descent.holders.length === 0;
    if (value.kind === 'pointer') descent.stars++;
    if (value.kind === 'interface' || value.kind === 'pointer') return inside(path);
    // No text may stand for a nil, which is often the very thing that the user is looking for.
    const isRaw = (path.flags & RAW) !== 0 || value.kind === 'missing' || value.kind === 'nil';
    return (isRaw ? undefined : this.byMeaning(path, descent)) ?? this.plain(path, descent);
  }

  private byMeaning(path: ValuePath, descent: Descent): ValueOutline | ValuePath | undefined {
    const { value } = path;
    const options = this.leafOptions(descent);
    const summary = summaryOf(value, this.context.snapshot.names);
    if (typeof summary === 'string')
      return this.leaf(value, descent, textPieces(summary, options, plainOrQuoted));
    const contents = summary ? toContents(path, summary) : contentsPath(path);
    const own =
      contents && !hasOnlyDetails(value) ? undefined : ownTextOf(path, this.methods, this.context);
    if (own && 'panic' in own) descent.prefix.push(own.panic);
    const text = own && 'text' in own && this.isWorthShowing(own, path, descent) ? own : undefined;
    // A closure's name stands before what it has captured, as an error's text does before its stack.
    const isClosure = contents && value.kind === 'func';
    const pieces = text
      ? ownTextPieces(text, value, options)
      : isClosure && leafPieces(value, options);
    const outline = pieces && this.withText(path, descent, pieces, text, !!contents);
    if (outline || !contents) return outline || undefined;
    if (value.kind === 'chan') {
      descent.prefix.push(...(leafPieces(value, options) ?? []), { text: ' ' });
      descent.holderName = '';
    }
    descent.holderName ??= this.heads.holderName(value, contents.value, descent);
    descent.holders.push(value);
    descent.identities.push(value);
    Object.assign(descent, { isTyped: false, stars: 0 });
    return contents;
  }

  /** A text gives way to the fields if it is long and they would follow it, or if it leaves out their data. */
  private isWorthShowing(own: OwnText, path: ValuePath, descent: Descent): boolean {
    const { isAskedFor, surroundings } = descent;
    if (own.isError || path.value.kind !== 'struct' || libraryType(path.value.type)) return true;
    const isLong = own.text.length > this.context.settings.width || own.text.includes('\n');
    if (isAskedFor) return !isLong || !this.hasDetails(path, descent, true, own);
    const isWorse =
      (isLong && surroundings.isInternal) ||
      (surroundings.isInText && this.omitsData(own, path, descent));
    return !isWorse || this.pick(path, descent, false).members.count === 0;
  }

  private omitsData({ text }: OwnText, path: ValuePath, descent: Descent): boolean {
    const { isAskedFor, surroundings } = descent;
    const place = { isAskedFor, standsAlone: surroundings.standsAlone ?? isAskedFor };
    return (
      this.members.isLibrarys(path.value.type) &&
      omitsData(text, path, this.context.snapshot, place)
    );
  }

  /** Returns the outline if the text is all that is shown. Otherwise it puts the text before the details. */
  private withText(
    path: ValuePath,
    descent: Descent,
    pieces: Piece[],
    text: OwnText | undefined,
    hasContents: boolean,
  ): ValueOutline | undefined {
    const { value } = path;
    const { opensErrors, isWrapped, isInternal } = descent.surroundings;
    const isError = text?.isError === true;
    if (isError) descent.message = text.text;
    // A library's closure is only listed among its internals if it has captured data.
    const holdsData =
      value.kind === 'func' && isInternal && costOfLeaf(value, this.context.snapshot) === undefined;
    const isDetailed = descent.isAskedFor || !!(isError && opensErrors) || !!holdsData;
    const hasDetails =
      (isDetailed || this.context.hints === true) &&
      (hasContents || this.hasDetails(path, descent, isDetailed, text));
    // An error that stands by itself is known by its message, and its type tells little.
    const isInTree = isError && isDetailed && (hasDetails || isWrapped === true);
    if (isError)
      descent.isTyped =
        isInTree ||
        (descent.isAskedFor && !isLibraryInternals(value, this.context.snapshot.site.home));
    const leaf = this.leaf(value, descent, pieces, isInTree);
    if (!hasDetails) return leaf;
    if (!isDetailed) {
      const offer = [{ text: ' ' }, { text: '…', action: { opens: descent.start } }];
      return { ...leaf, head: [...leaf.head, ...offer] };
    }
    const prefix = [...leaf.head, { text: ' ' }];
    Object.assign(descent, { prefix, isTyped: false, stars: 0, holderName: '' });
    return undefined;
  }

  /** Tells whether a value has more to show than its text. */
  private hasDetails(
    path: ValuePath,
    descent: Descent,
    isDetailed: boolean,
    text: OwnText | undefined,
  ): boolean {
    const { value } = path;
    if (text?.isError) {
      if (value.kind === 'list' || value.kind === 'map') return value.length > 0;
      if (value.kind !== 'struct') return value.kind === 'int' && isDetailed;
      return this.pick(path, descent, false).members.count > 0 && !isZero(value);
    }
    if (this.members.hasOpenFields(value)) return true;
    if (!isDetailed || !text || value.kind !== 'struct' || libraryType(value.type)) return false;
    return this.omitsData(text, path, descent);
  }

  private pick(path: ValuePath, descent: Descent, hasNothingElse: boolean): PickedMembers {
    const { surroundings, isOpened, message } = descent;
    const { data, isInternal, isInText, standsAlone, chainedBy } = surroundings;
    const rules = {
      data,
      isInternal,
      isInText,
      standsAlone,
      chainedBy,
      isOpened,
      hasNothingElse,
      message,
    };
    return this.members.of(path, rules);
  }

  private plain(path: ValuePath, descent: Descent): ValueOutline {
    const { value } = path;
    const { surroundings, isAskedFor, prefix, holders, identities, message } = descent;
    const isRaw = (path.flags & RAW) !== 0;
    const pieces =
      (surroundings.isInternal && !isRaw && floatBitsPieces(path)) ||
      leafPieces(value, this.leafOptions(descent));
    if (pieces)
      return this.leaf(value, descent, pieces, value.kind !== 'missing' && holders.length === 0);
    const { home } = this.context.snapshot.site;
    const { members, zeroFields, privateFields, links } = this.pick(
      path,
      descent,
      isAskedFor && prefix.length === 0,
    );
    const entry = libraryType(value.type);
    const isCollapsed =
      !isAskedFor &&
      !isRaw &&
      message === undefined &&
      isLibraryInternals(value, home) &&
      (entry?.isInternals ?? entry?.isResource ?? members.count === 0) &&
      !isZero(value);
    if (entry?.isInternals && !isCollapsed) requireFields(value);
    const body: Body = {
      path,
      identities,
      members,
      zeroFields,
      privateFields,
      links,
      isLibrarys: this.members.isLibrarys(value.type),
      isInternal: surroundings.isInternal === true && !isOwnType(value.type, home),
      isOfError: message !== undefined || surroundings.isWrapped === true,
      shown: [],
      next: 0,
      isCollapsed,
      isMultiline: false,
      depth: 0,
    };
    return { head: this.heads.ofBody(value, descent, isCollapsed), holders, body };
  }

  private leaf(value: Value, descent: Descent, pieces: Piece[], hasStars = false): ValueOutline {
    const head = this.heads.ofLeaf(value, descent, pieces, hasStars);
    // An interface that holds a nil is not nil itself, so the type has to stay with it.
    const isBoxedNil = value.kind === 'nil' && isInterfaceWithMethods(descent.start.value.type);
    return { head, holders: descent.holders, leaf: { value, pieces: isBoxedNil ? head : pieces } };
  }

  private isPlain(path: ValuePath): boolean {
    const { value } = path;
    return (
      !this.opened.has(value) &&
      !this.context.meaning.chosen.raw.has(value) &&
      !libraryType(value.type) &&
      !this.methods.chosen(path) &&
      (path.field?.embedded === true || !ownTextOf(path, this.methods, this.context))
    );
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
