import type { Task } from '../../base/task';
import { quote } from '../../go/quote';
import { hasOnlyDetails } from '../../libraries/contents';
import { FieldFilter, listed } from '../../meaning/field-filter';
import type { Meaning } from '../../meaning/meaning';
import { MethodTexts } from '../../meaning/method-texts';
import type { MethodResult } from '../../meaning/method-texts';
import { shortenedName } from '../../meaning/type-names';
import type { Settings } from '../../settings/definitions';
import { hasPages, NeedsWholeValue } from '../../snapshot/pages/page-source';
import { arePaged } from '../../snapshot/pages/visible-pages';
import { keyOf, RAW } from '../../snapshot/paths/value-path';
import type { Container, Members, ValuePath } from '../../snapshot/paths/value-path';
import { identityOf, SharingAnalysis } from '../../snapshot/sharing/analysis';
import type { Identity } from '../../snapshot/sharing/analysis';
import { memoryOrder, naturalOrder } from '../../snapshot/values/key-order';
import { hexAddress, unreadAmount } from '../../snapshot/values/values';
import type { BoolOrNumber, Gap, Integer, StringValue } from '../../snapshot/values/values';
import type { Writer } from '../document/writer';
import { showsContents } from './context';
import type { RenderContext } from './context';
import { FirstFolds } from './first-folds';
import { hintFor } from './hints';
import { writeMembers } from './members';
import { ShownContents } from './shown-contents';
import {
  HOLDS,
  indented,
  widestName,
  writeAddress,
  writeGap,
  writeScalar,
  writeString,
} from './spelling';
import type { Layout } from './spelling';

/**
 * The traversal that every style shares. It applies the settings that mean the same everywhere, and
 * leaves to a style how each kind of value is spelled. `Placement` is what a style passes down
 * about a value's surroundings, such as whether its type is to be shown.
 */
export abstract class Printer<Placement = void> {
  protected readonly settings: Settings;
  protected readonly out: Writer;
  protected readonly methods: MethodTexts;
  protected readonly meaning: Meaning;
  protected readonly filter: FieldFilter;
  protected depth = 0;
  protected readonly tooDeepMark: string = '<max depth reached>';
  protected readonly labelsItself: boolean = false;
  private readonly contents: ShownContents;
  private firstFolds?: FirstFolds;
  private shared?: ReadonlySet<Identity>;
  private aliases?: ReadonlyMap<Identity, string>;
  private readonly labels = new Map<Identity, { label: number; offset: number; path: ValuePath }>();
  private lastLabel = 0;

  constructor(protected readonly context: RenderContext) {
    this.settings = context.settings;
    this.out = context.out;
    this.methods = new MethodTexts(context);
    this.meaning = context.meaning;
    this.filter = new FieldFilter(
      this.settings,
      showsContents(context),
      this.countsAsZero?.bind(this),
    );
    this.contents = new ShownContents(context, (offset, first) => this.seeLabel(0, offset, first));
  }

  /** Writes a value that needs nothing but the style's own spelling. */
  protected abstract value(path: ValuePath, placement: Placement): Task | void;

  protected countsAsZero?(field: ValuePath): boolean;

  *root(path: ValuePath, placement: Placement): Task {
    this.firstFolds = new FirstFolds(path.value, this.context);
    const labels = this.settings.sharedPointers === 'label' && !this.labelsItself;
    if ((labels || this.settings.sliceAliases) && !this.context.scratchDepth) {
      const sharing = new SharingAnalysis(this.filter);
      yield sharing.visit(path);
      if (labels) this.shared = sharing.repeated;
      if (this.settings.sliceAliases)
        this.aliases = sharing.aliasMarks(this.context.snapshot.expression, path);
    }
    yield this.print(path, placement);
  }

  /** Every value goes through here, including each one behind a pointer or in an interface. */
  protected print(path: ValuePath, placement: Placement): Task | void {
    if (this.meaning.chosen.raw.has(path.value)) path.flags |= RAW;
    const contents = this.filter.contents(path);
    if (!this.writeMarks(path, contents !== undefined)) return;
    const result = this.methods.chosen(path);
    if (result && 'text' in result) {
      const text = result.isView
        ? indented(result.text, this.settings.indent, this.depth)
        : result.text;
      return this.chosenText(path, text, placement);
    }
    if (result) return this.withoutText(result, () => this.value(path, placement));
    return contents ? this.withContents(path, contents, placement) : this.value(path, placement);
  }

  private *withContents(holder: ValuePath, contents: ValuePath, placement: Placement): Task {
    const areDetails = hasOnlyDetails(holder.value);
    this.beforeContents(holder, placement, areDetails);
    yield this.contents.write(contents, areDetails, () =>
      this.print(contents, this.placementOfContents(placement)),
    );
  }

  /** Writes what stands for a value whose contents follow. */
  protected beforeContents(holder: ValuePath, _placement: Placement, _areDetails: boolean): void {
    this.typeName(holder.value.type.name);
    this.out.ascii(` ${HOLDS}`, 'note');
  }

  protected placementOfContents(ofHolder: Placement): Placement {
    return ofHolder;
  }

  /** Writes what goes before a value. Tells whether the value itself is still to be written. */
  private writeMarks(path: ValuePath, isOpened: boolean): boolean {
    const { value } = path;
    if (this.context.hints) this.out.hint(hintFor(value, this.meaning, isOpened));
    if (this.contents.isWithin && this.contents.linksBack(path)) return false;
    const identity = (this.shared ?? this.aliases) && identityOf(value);
    if (!identity) return true;
    const alias = this.aliases?.get(identity);
    if (alias) this.out.text(`<${alias}> `, 'note');
    if (!this.shared?.has(identity) || value.type.kind === 'slice') return true;
    const earlier = this.labels.get(identity);
    if (earlier) this.seeLabel(earlier.label, earlier.offset, earlier.path);
    else this.labels.set(identity, { offset: this.out.offset, label: this.newLabel(), path });
    return !earlier;
  }

  /** Tells whether the value will be written as no more than a reference to an earlier one. */
  protected isLabelled({ value }: ValuePath): boolean {
    return this.labels.has(identityOf(value) ?? '');
  }

  protected nextLabel(): number {
    return ++this.lastLabel;
  }

  protected newLabel(label = this.nextLabel()): number {
    this.out.ascii(`<#${label}> `, 'note');
    return label;
  }

  /** The label is 0 for a value that has none. */
  protected seeLabel(label: number, offset: number, _first?: ValuePath): void {
    this.out.link(label ? `<see #${label}>` : '<shown above>', offset);
  }

  protected chosenText(_path: ValuePath, text: string, _placement: Placement): void {
    this.out.text(text, 'string');
  }

  /** Says why a method gave no text, and then writes the value without it. */
  protected *withoutText(
    result: Exclude<MethodResult, { text: string }>,
    write: () => Task | void,
  ): Task {
    const { wantedCalls } = this.meaning;
    if ('panic' in result) this.panic(result.panic, result.method);
    if ('note' in result) this.remark(result.note);
    const asked = wantedCalls.length;
    yield write();
    if ('pending' in result) wantedCalls.length = asked;
  }

  protected panic(cause: string, _method: string): void {
    this.out.text(`(PANIC=${cause})`, 'gap');
  }

  protected remark(note: string): void {
    this.out.note(`${note}.`);
    this.out.text(`<${note}> `, 'gap');
  }

  /** Returns a container's members. `order` sorts a map's entries, if that is asked for. */
  protected members(path: ValuePath, order = naturalOrder): Members {
    const { value } = path;
    const paged =
      hasPages(value) && this.out.windows && this.context.snapshot.pages?.membersOf(path);
    if (paged && value.pages.isSorted && (order !== naturalOrder || !this.settings.sortKeys))
      throw new NeedsWholeValue();
    if (paged) return paged;
    if (value.kind !== 'map') return this.filter.members(path);
    return listed(path, this.settings.sortKeys ? order(value) : memoryOrder(value));
  }

  protected *container(path: ValuePath, members: Members, layout: Layout): Task {
    const { out } = this;
    const container = path.value as Container;
    out.ascii(layout.open);
    const summary = this.firstFolds?.closedSummary(path);
    const isClosed = summary !== undefined || out.closesNextFold;
    const endClosedFold = isClosed ? out.windows?.startClosedFold(out.offset) : undefined;
    out.openFold(summary);
    this.depth++;
    let count = 0;
    if (this.tooDeep) {
      layout.lead(count++);
      out.ascii(this.tooDeepMark, 'note');
    } else {
      const sharesMaxSize =
        this.context.sharesMaxSize === true && this.depth === 1 && container.kind === 'struct';
      const runs = this.firstFolds?.runsIn(path, members);
      count = yield* writeMembers(out, path, members, layout, { sharesMaxSize, runs });
      if ('gap' in container && container.gap && !arePaged(members)) {
        layout.lead(count++);
        this.rest(container.gap, unreadAmount(container), container);
      }
    }
    this.depth--;
    endClosedFold?.();
    layout.tail?.(count);
    out.closeFold();
    out.ascii(layout.close);
  }

  /** Writes a map's entry, given the path of its value. A plain key needs no task. */
  protected entry(value: ValuePath, colon: string, ofKey: Placement, ofValue = ofKey): Task | void {
    const key = this.print(keyOf(value), ofKey);
    if (key) return this.afterKey(key, value, colon, ofValue);
    this.out.ascii(colon);
    return this.print(value, ofValue);
  }

  private *afterKey(key: Task, value: ValuePath, colon: string, placement: Placement): Task {
    yield key;
    this.out.ascii(colon);
    yield this.print(value, placement);
  }

  protected get tooDeep(): boolean {
    return this.settings.maxDepth > 0 && this.depth > this.settings.maxDepth;
  }

  /** Writes the marker for the members that were not read. */
  protected rest(gap: Gap, amount: string, _container: Container): void {
    this.gap(gap, amount);
  }

  protected gap(gap: Gap, amount?: string): void {
    writeGap(this.out, gap, amount);
  }

  protected newline(): void {
    this.out.newline(this.settings.indent, this.depth);
  }

  /** Writes a field's name and colon, padded to the widest name if columns are asked for. */
  protected fieldName({ field }: ValuePath, colon: string, width = 0): void {
    this.out.text(field?.name ?? '', 'name');
    this.out.ascii(
      width > 0 ? colon.padEnd(width - (field?.name.length ?? 0) + colon.length) : colon,
    );
  }

  protected nameWidth(members: Members): number {
    return this.settings.align ? widestName(members) : 0;
  }

  protected shortened(typeName: string): string {
    return shortenedName(typeName, this.settings);
  }

  protected typeName(name: string): void {
    this.out.text(this.shortened(name), 'type');
  }

  /** Writes a bool or a number as `%v` does. */
  protected scalar(value: BoolOrNumber, inHex = this.settings.hexIntegers): void {
    writeScalar(this.out, value, inHex);
  }

  protected string(value: StringValue, spell = quote): void {
    writeString(this.out, value, spell);
    if (value.gap) this.gap(value.gap, 'the rest');
  }

  protected address(address: Integer | undefined, spell = hexAddress): void {
    const mayBeNew = this.context.snapshot.isEvaluated || this.contents.isWithin;
    writeAddress(this.out, address, spell, mayBeNew);
  }
}
