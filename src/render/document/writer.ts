import { IntList } from '../../base/int-list';
import { MAX_DIGITS, TextBuilder } from '../../base/text-builder';
import { byteLength, isAscii } from '../../go/strings';
import { Findings } from '../../meaning/findings';
import { TOKENS } from '../../meaning/marks';
import type { MarkerAction, Token } from '../../meaning/marks';
import { positionIn } from '../../snapshot/paths/positions';
import type { Value } from '../../snapshot/values/values';
import { NODE_FIELDS } from './document';
import type { Document } from './document';
import { RemarkList } from './remarks';
import { TokenList } from './token-list';
import type { WindowCursor } from './window-cursor';

/** A longer text, with its tokens and spans, could exhaust the extension host's heap. */
const MAX_BYTES = 128 << 20;
const TOKEN_NUMBERS = Object.fromEntries(TOKENS.map((token, index) => [token, index]));
/** The newline and indent that start a line are cached up to this depth. */
const MAX_KEPT_DEPTH = 200;

/** Builds a document in one pass, and stops taking text at its size limit. */
export class Writer extends Findings {
  /** The offset of the next character, in UTF-16 units. */
  offset = 0;
  /** The root's current field is cut at this offset, so that later fields get a share of `maxSize` too. */
  shareEnd = Infinity;
  hasPanelContents = false;
  /** Whether the next fold starts closed, as it holds only details. */
  closesNextFold = false;
  private readonly limit: number;
  private readonly closedFolds = new RemarkList();
  private readonly actions: MarkerAction[] = [];
  private bytes = 0;
  private lastLineStart = 0;
  private indent = '';
  private lineStarts: string[] = [];
  private readonly written = new TextBuilder();
  private readonly tokens = new TokenList();
  private readonly folds = new IntList();
  private readonly openFolds: number[] = [];
  private readonly links = new IntList();
  private readonly spans = new IntList();
  private readonly containers: Value[] = [];
  private readonly labels = new Map<number, string>();
  private readonly hints = new RemarkList();
  private openNode = -1;

  /** With `windows`, only some members of a long collection are written. */
  constructor(
    maxSize: number,
    readonly windows?: WindowCursor,
  ) {
    super();
    this.limit = Math.min(maxSize || Infinity, MAX_BYTES);
  }

  /** One more than the bytes left under the limit. A longer text need not be prepared, as it will be cut. */
  get remaining(): number {
    return this.limit - this.bytes + 1;
  }

  /** Writes text that is known to be ASCII. */
  ascii(text: string, token?: Token): void {
    if (text.length !== 1 || token || this.bytes >= this.limit) return this.text(text, token);
    this.written.addCode(text.charCodeAt(0));
    this.bytes++;
    this.offset++;
  }

  text(text: string, token?: Token): void {
    const { length } = text;
    if (this.full || length === 0) return;
    if (this.bytes + length > this.limit || !this.written.addAscii(text))
      return this.put(text, byteLength(text), token);
    if (token) this.tokens.add(this.offset, this.offset + length, TOKEN_NUMBERS[token]);
    this.bytes += length;
    this.offset += length;
  }

  /** Writes a whole number from 0 up, in base 10 or, behind `0x`, in base 16. */
  digits(value: number, radix: 10 | 16, token: Token): void {
    if (this.full || this.remaining <= MAX_DIGITS)
      return this.ascii((radix === 16 ? '0x' : '') + value.toString(radix), token);
    const length = this.written.addDigits(value, radix);
    this.tokens.add(this.offset, this.offset + length, TOKEN_NUMBERS[token]);
    this.offset += length;
    this.bytes += length;
  }

  /** Writes a text in quotes if it needs no escapes and fits, and tells whether it did. */
  plainlyQuoted(text: string): boolean {
    const length = text.length + 2;
    if (this.bytes + length > this.limit || !this.written.addQuoted(text)) return false;
    this.tokens.add(this.offset, this.offset + length, TOKEN_NUMBERS.string);
    this.bytes += length;
    this.offset += length;
    return true;
  }

  /** Writes a short run of ASCII that is already in a buffer. `tokens` count from its start. */
  codes(codes: Buffer, length: number, tokens: readonly number[]): void {
    if (this.full) return;
    const fitting = Math.min(length, this.limit - this.bytes);
    const { offset } = this;
    for (let at = 0; at < tokens.length && tokens[at] < fitting; at += 3) {
      const end = Math.min(tokens[at + 1], fitting);
      this.tokens.add(offset + tokens[at], offset + end, tokens[at + 2]);
    }
    this.written.addCodes(codes, fitting);
    this.full = fitting < length;
    this.bytes += length;
    this.offset += fitting;
  }

  newline(indent = '', depth = 1): void {
    this.lastLineStart = this.offset + Number(!this.full && this.remaining > 1);
    if (indent !== this.indent) [this.indent, this.lineStarts] = [indent, []];
    let start = this.lineStarts[depth];
    if (start === undefined) {
      // Joining makes one flat string, which is quicker to copy than a sum of two.
      start = ['\n', indent.repeat(Math.max(0, Math.min(depth, this.remaining)))].join('');
      if (depth >= 0 && depth < MAX_KEPT_DEPTH) this.lineStarts[depth] = start;
    }
    this.text(start);
  }

  /** Writes a marker that stands for the value written at `target`. */
  link(text: string, target: number): void {
    const from = this.offset;
    this.text(text, 'marker');
    if (this.full) return;
    this.links.pushThree(from, this.offset, target);
  }

  /** Writes a marker for a value that comes later, and gives a function that sets the marker's target. */
  linkAhead(text: string): (target: number) => void {
    this.link(text, this.offset);
    const at = this.full ? undefined : this.links.length - 1;
    return (target) => void (at !== undefined && (this.links.items[at] = target));
  }

  actionLink(text: string, action: MarkerAction): void {
    this.link(text, -this.actions.push(action));
  }

  /** Marks the rest of a field that has used up its share of the limit. */
  cutShare(): void {
    this.markIncomplete(
      `Large fields are cut, to keep the text within ${this.limit} bytes: see maxSize.`,
    );
    this.actionLink('<cut: see maxSize>', { limit: 'maxSize' });
  }

  /** Writes the marker for some of a container's members, which the reader has not come to. */
  skip(from: number, to: number, count: number): void {
    const text = `<${(to - from).toLocaleString('en')} more>`;
    const place = { start: this.offset, end: this.offset + text.length, node: this.openNode };
    const needsClick = this.windows?.isNarrow === true;
    const isInClosedFold = this.windows?.isInClosedFold === true;
    const skipped = { ...place, from, to, count, needsClick, isInClosedFold };
    if (!this.full) this.actionLink(text, { skipped });
  }

  /** A fold with a summary is closed at first. */
  openFold(summary?: string): void {
    if (this.full) return;
    if (this.closesNextFold || summary !== undefined)
      this.closedFolds.add(this.offset, summary ?? '');
    this.closesNextFold = false;
    this.openFolds.push(this.folds.length);
    this.folds.push(this.offset);
    this.folds.push(this.offset);
  }

  closeFold(): void {
    if (!this.full) this.endFold();
  }

  /** What is written until `leave` shows one member of the container. */
  enter(container: Value, slot: number): void {
    if (this.full) return;
    this.windows?.enter(slot === -1 ? this.labels.size - 1 : positionIn(container, slot));
    this.spans.pushThree(this.offset, this.offset, this.openNode);
    this.spans.push(slot);
    this.openNode = this.containers.push(container) - 1;
  }

  /** Enters a value that is no member of what surrounds it, such as a variable's. */
  enterRoot(value: Value, label: string): void {
    if (!this.full) this.labels.set(this.containers.length, label);
    this.enter(value, -1);
  }

  leave(): void {
    if (this.full) return;
    this.windows?.leave();
    this.endNode();
  }

  /** Adds a remark to show beside the value that starts here. */
  hint(text: string | undefined): void {
    if (text && !this.full) this.hints.add(this.offset, text);
  }

  finish(): Document {
    while (this.openFolds.length > 0) this.endFold();
    while (this.openNode >= 0) this.endNode();
    if (this.full) {
      const cause = this.limit === MAX_BYTES ? 'the most that Spew can hold' : 'see maxSize';
      const notice = `cut at ${this.limit} bytes: ${cause}`;
      this.complete = false;
      this.note(`The text is ${notice}.`);
      this.append('\n');
      const target = -this.actions.push({ limit: 'maxSize' });
      this.links.pushThree(this.offset, this.offset + notice.length + 2, target);
      this.append(`<${notice}>`, 'marker');
      this.append('\n');
    }
    return {
      text: this.written.toString(),
      tokens: this.tokens.toArray(),
      tokenNames: TOKENS,
      folds: this.folds.toArray(),
      closedFolds: this.closedFolds.finish(),
      actions: this.actions,
      searched: this.windows?.searched,
      shown: this.windows?.shown,
      hasPanelContents: this.hasPanelContents,
      links: this.links.toArray(),
      nodes: { spans: this.spans.toArray(), containers: this.containers, labels: this.labels },
      hints: this.hints.finish(),
      problems: this.problems,
      complete: this.complete,
      notes: [...this.notes],
    };
  }

  private put(text: string, bytes: number, token?: Token): void {
    if (this.full || bytes === 0) return;
    this.full = this.bytes + bytes > this.limit;
    const fitting = this.full ? prefixOf(text, this.limit - this.bytes) : text;
    this.bytes += bytes;
    if (fitting) this.append(fitting, token);
  }

  private append(text: string, token?: Token): void {
    const end = this.offset + text.length;
    if (token) this.tokens.add(this.offset, end, TOKEN_NUMBERS[token]);
    this.offset = end;
    this.written.add(text);
  }

  private endFold(): void {
    const index = this.openFolds.pop() ?? 0;
    // A fold within one line is dropped, and so were all that it holds.
    if (this.lastLineStart > this.folds.items[index]) this.folds.items[index + 1] = this.offset;
    else this.folds.length = index;
  }

  private endNode(): void {
    this.spans.items[this.openNode * NODE_FIELDS + 1] = this.offset;
    this.openNode = this.spans.items[this.openNode * NODE_FIELDS + 2];
  }
}

/** Returns the longest prefix of whole characters that fits in `bytes` bytes. */
function prefixOf(text: string, bytes: number): string {
  const candidate = text.slice(0, bytes + 1);
  if (isAscii(candidate)) return candidate.slice(0, bytes);
  let end = 0;
  for (const char of candidate) {
    bytes -= char < '\x80' ? 1 : byteLength(char);
    if (bytes < 0) break;
    end += char.length;
  }
  return candidate.slice(0, end);
}
