// Makes a glance: the one-line text of a value in a table's cell or a graph's field. It says what
// the `brief` style would.

import { hexBytes } from '../go/quote';
import { contentsPath, hasOnlyDetails } from '../libraries/contents';
import { libraryType } from '../libraries/registry';
import { isExportedField, isLibraryInternals, isNothing, summaryOf } from '../libraries/summaries';
import { hasPages } from '../snapshot/pages/page-source';
import { innermost, isContainer, keyOf, toContents } from '../snapshot/paths/value-path';
import type { Members, ValuePath } from '../snapshot/paths/value-path';
import { isOwnPackage } from '../snapshot/snapshot';
import { naturalOrder } from '../snapshot/values/key-order';
import type { GoType } from '../snapshot/values/types';
import { unreadAmount } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import type { ViewContext } from './context';
import { FieldFilter, listed, withoutBlanks } from './field-filter';
import type { Token } from './marks';
import { MethodTexts } from './method-texts';
import { numberText } from './outline/leaves';
import { bracketsOf } from './outline/nodes';
import type { Body, Piece } from './outline/nodes';
import { Outliner } from './outline/outliner';
import type { ValueOutline } from './outline/outliner';

/** Contents that have contents in turn are followed this many levels. */
const MAX_HOLDERS = 8;

export interface Glance {
  /** A value is `unread` if any of it was not read, or is redacted. */
  kind: 'nil' | 'unread' | 'scalar' | 'compound';
  /** One line with no control character. A long text is cut, and says so. */
  text: string;
  token?: Token;
  /** A scalar's text with no quotes and nothing cut. */
  whole: string;
  /** The value that the text describes, which may lie behind pointers. */
  value: Value;
  /** The text of a compound value leaves something out. */
  isCut?: boolean;
}

/** About how long the text of a compound value may be, and how many levels deep it may go. */
export interface GlanceLimits {
  characters: number;
  levels: number;
}

interface Progress extends GlanceLimits {
  isCut: boolean;
  /** These containers hold the one that is being written. */
  outer: Value[];
}

export class Glances {
  private readonly outliner: Outliner;
  private readonly filter: FieldFilter;
  private readonly methods: MethodTexts;

  constructor(readonly context: ViewContext) {
    this.outliner = new Outliner({ ...context, hints: false });
    this.methods = new MethodTexts(context);
    this.filter = new FieldFilter(context.settings);
  }

  of(path: ValuePath, limits: GlanceLimits): Glance {
    const bare = this.bareNumber(path);
    if (bare) return bare;
    const outline = this.outliner.of(path, false);
    if (!outline.body)
      return this.scalar(outline.leaf ?? { value: path.value, pieces: outline.head });
    const progress: Progress = { ...limits, isCut: false, outer: [] };
    for (
      let { parent } = path;
      parent && progress.outer.length < MAX_HOLDERS;
      parent = parent.parent
    )
      progress.outer.push(parent.value);
    const text = this.line(outline, progress, limits.levels);
    const { isCut } = progress;
    return { kind: 'compound', text, whole: text, value: outline.body.path.value, isCut };
  }

  /** Tells whether one text stands for the value, and not its members. */
  hasText(path: ValuePath): boolean {
    return !this.outliner.of(path, false).body;
  }

  /**
   * Returns the struct, list or map that a value has its members in. A struct with a text has none,
   * unless its fields are there for people to see. With `showsLinks`, a linked list is its nodes.
   */
  containerOf(start: ValuePath, showsLinks = false): ValuePath | undefined {
    let path = innermost(start);
    for (let holders = 0; holders < MAX_HOLDERS; holders++) {
      const entry = libraryType(path.value.type);
      if (showsLinks && entry?.isLinked) break;
      const summary = entry && summaryOf(path.value, this.context.snapshot.names);
      if (typeof summary === 'string' || hasOnlyDetails(path.value)) return undefined;
      const contents = summary ? toContents(path, summary) : contentsPath(path);
      if (!contents && entry?.methods && path.value.kind !== 'map') return undefined;
      if (!contents) break;
      path = innermost(contents);
    }
    if (!isContainer(path.value)) return undefined;
    const isLinked = showsLinks && libraryType(path.value.type)?.isLinked;
    return !isLinked && this.isInternals(path.value) && this.hasText(path) ? undefined : path;
  }

  /** Tells whether a struct is a library's internals, whose fields are shown only if they are asked for. */
  isInternals(value: Value): boolean {
    const { home } = this.context.snapshot.site;
    const hasFieldsToSee = value.type.fields.some(
      (field) => isExportedField(field) || isOwnPackage(field.path, home),
    );
    return (
      value.kind === 'struct' &&
      (isLibraryInternals(value, home) || (value.fields.length > 0 && !hasFieldsToSee))
    );
  }

  /** Returns a container's members that the settings do not hide. A map's are sorted. */
  membersOf(container: ValuePath): Members {
    const { value } = container;
    if (value.kind === 'map') return listed(container, naturalOrder(value));
    return withoutBlanks(container, this.filter.members(container));
  }

  /** Returns the words that say how many of a container's members were not read, if any. */
  unreadMembers(value: Value): string | undefined {
    if ((value.kind !== 'list' && value.kind !== 'map' && value.kind !== 'bytes') || !value.gap)
      return undefined;
    if (this.context.snapshot.pages && hasPages(value)) return undefined;
    return `<${this.context.out.noteGap(value.gap, unreadAmount(value))}>`;
  }

  typeName(type: GoType): string {
    return this.outliner.typeName(type);
  }

  /** A column may have millions of plain numbers, which need no outline. */
  private bareNumber(path: ValuePath): Glance | undefined {
    const { value } = path;
    if (value.kind !== 'int' && value.kind !== 'float') return undefined;
    const { syntax } = value.type;
    const { snapshot, settings } = this.context;
    if (syntax.form !== 'named' || syntax.path || snapshot.isForeign || this.methods.chosen(path))
      return undefined;
    const text = numberText(value, { names: snapshot.names, inHex: settings.hexIntegers });
    return { kind: 'scalar', text, token: 'number', whole: text, value };
  }

  private scalar({ value, pieces }: NonNullable<ValueOutline['leaf']>): Glance {
    const gaps = pieces.filter((piece) => piece.gap);
    const text = this.joined(pieces);
    const spelled = pieces.find((piece) => piece.whole !== undefined)?.whole;
    const plain =
      spelled ??
      (value.kind === 'bytes' && value.length > 0 ? `0x${hexBytes(value.data)}` : undefined);
    return {
      kind: gaps.length > 0 ? 'unread' : isNothing(value) ? 'nil' : 'scalar',
      text,
      token: gaps.length > 0 ? 'gap' : pieces.find(({ token }) => token !== 'note')?.token,
      whole: plain === undefined ? text : plain + gaps.map((piece) => piece.text).join(''),
      value,
    };
  }

  private joined(pieces: Piece[]): string {
    for (const { gap } of pieces) if (gap) this.context.out.noteGap(gap.gap);
    return pieces.map(({ text, isCut }) => (isCut ? '…' : text.replace(/\p{C}/gu, ' '))).join('');
  }

  /** Writes a value on one line. It recurses at most `levels` deep. */
  private line({ head, body }: ValueOutline, progress: Progress, levels: number): string {
    const start = this.joined(head);
    progress.characters -= start.length + 2;
    progress.isCut ||= head.some(({ isCut }) => isCut);
    if (!body) return start;
    if (progress.outer.includes(body.path.value)) return `↑${start.replace(/^&+/, '')}`;
    const [open, close] = bracketsOf(body);
    return start + open + this.members(body, progress, levels).join(', ') + close;
  }

  private members(
    { path, isCollapsed, members: briefs }: Body,
    progress: Progress,
    levels: number,
  ): string[] {
    const { value } = path;
    const members = value.kind === 'struct' ? this.membersOf(path) : briefs;
    const texts: string[] = [];
    progress.outer.push(value);
    while (!isCollapsed && levels > 0 && texts.length < members.count && progress.characters > 0) {
      const member = members.at(texts.length);
      const write = (part: ValuePath): string =>
        this.line(this.outliner.of(part, false), progress, levels - 1);
      const name =
        value.kind === 'map' ? write(keyOf(member)) : member.field?.name.replace(/\p{C}/gu, ' ');
      progress.characters -= name?.length ?? 0;
      texts.push(name ? `${name}: ${write(member)}` : write(member));
    }
    progress.outer.pop();
    const left = members.count - texts.length;
    progress.isCut ||= left > 0;
    if (left > 0)
      texts.push(value.kind === 'struct' ? '…' : `… ${left}${texts.length > 0 ? ' more' : ''}`);
    return [...texts, this.unreadMembers(value) ?? []].flat();
  }
}
