import { addIfNew } from '../../base/collections';
import type { Task } from '../../base/task';
import { is } from '../../go/code/code';
import type { Block, Code, Composite, Item, Name, TypeBody } from '../../go/code/code';
import { commentText } from '../../go/quote';
import { columns } from '../../go/tabwriter';
import type { Writer } from '../document/writer';
import { cellPadding, keyPadding } from './gofmt-rules';
import { flatText } from './layout';

/** A comment longer than this is written in full only once, and in a short form after that. */
const MAX_REPEATED_COMMENT = 48;

/** Writes code that has been laid out, as gofmt would leave it. */
export class SourceWriter {
  private readonly writtenComments = new Set<string>();
  constructor(
    private readonly out: Writer,
    private depth = 0,
  ) {}

  /** `tight` is set among several arguments, where gofmt leaves no spaces around an operator. */
  write(code: Code, tight = false): Task | void {
    const { out } = this;
    if (typeof code === 'string') return out.text(code);
    if (Array.isArray(code)) return this.joined(code, '', tight);
    switch (code.form) {
      case 'word':
        return out.text(code.text, code.token);
      case 'name':
        return this.name(code);
      case 'qualified':
        return out.text(flatText(code) ?? '', code.token);
      case 'call':
        return this.call(code.callee, code.args, tight || code.args.length > 1);
      case 'binary':
        return this.joined(code.operands, tight ? code.operator : ` ${code.operator} `, tight);
      case 'composite':
        return this.composite(code);
      case 'members':
        return this.members(code);
      case 'block':
        return this.block(code);
    }
  }

  private name(name: Name): void {
    if (name.role === 'variable' && name.offset !== undefined)
      return this.out.link(name.text, name.offset);
    name.offset = this.out.offset;
    this.out.text(name.text, name.role === 'type' ? 'type' : undefined);
  }

  private *joined(parts: Code[], between: string, tight: boolean): Task {
    for (let index = 0; index < parts.length; index++) {
      if (index > 0) this.out.ascii(between);
      yield this.write(parts[index], tight);
    }
  }

  private *call(callee: Code, args: Code[], tight: boolean): Task {
    yield this.write(callee);
    this.out.ascii('(');
    yield this.joined(args, ', ', tight);
    this.out.ascii(')');
  }

  private *composite({ type, items, multiline, perLine = 1 }: Composite): Task {
    const { out } = this;
    yield this.write(type);
    if (!multiline) {
      out.ascii('{');
      for (const [index, item] of items.entries()) {
        if (index > 0) out.ascii(', ');
        yield this.item(item, 1);
      }
      return out.ascii('}');
    }
    const padding = items.some((item) => item.key) ? paddingOf(items) : [];
    this.open();
    let written = 0;
    for (const item of items) {
      this.comments(item.comments);
      if (!item.value) continue;
      if (written % perLine === 0) this.newline();
      else out.ascii(' ');
      yield this.item(item, padding[written++]);
      out.ascii(',');
    }
    this.close();
  }

  private *item({ key, value = '', container, slot = 0 }: Item, padding: number): Task {
    if (container) this.out.enter(container, slot);
    if (key) {
      yield this.write(key);
      this.out.ascii(':'.padEnd(padding + 1));
    }
    yield this.write(value);
    if (container) this.out.leave();
  }

  private *members({ keyword, rows, multiline }: TypeBody): Task {
    const { out } = this;
    out.ascii(keyword, 'type');
    if (!multiline) {
      out.ascii(rows.length > 0 ? '{ ' : '{');
      yield this.joined(rows[0] ?? [], ' ', false);
      return out.ascii(rows.length > 0 ? ' }' : '}');
    }
    out.ascii(' ');
    this.open();
    for (const section of sectionsOf(rows)) {
      const padding = cellPadding(section.map(({ widths }) => widths));
      for (const [index, { cells }] of section.entries()) {
        this.newline();
        for (const [column, cell] of cells.entries()) {
          yield this.write(cell);
          // What follows a type of several lines is aligned with nothing.
          if (column < cells.length - 1)
            out.ascii(' '.repeat(padding[index][column] ?? Number(cell !== '')));
        }
      }
    }
    this.close();
  }

  private *block({ head, statements, tail }: Block): Task {
    yield this.write([head, ' ']);
    this.open();
    for (const { code, comments, about } of statements) {
      this.comments(comments);
      this.newline();
      if (about) this.out.enterRoot(about.value, about.variable.text);
      yield this.write(code);
      if (about) this.out.leave();
    }
    this.close();
    this.out.ascii(tail);
  }

  private comments(comments: string[] = []): void {
    for (const comment of new Set(comments)) {
      this.newline();
      const isRepeat =
        comment.length > MAX_REPEATED_COMMENT && !addIfNew(this.writtenComments, comment);
      this.out.text(`// ${commentText(isRepeat ? shortForm(comment) : comment)}`, 'gap');
    }
  }

  private open(): void {
    this.out.ascii('{');
    this.out.openFold();
    this.depth++;
  }

  private close(): void {
    this.depth--;
    this.newline();
    this.out.closeFold();
    this.out.ascii('}');
  }

  private newline(): void {
    this.out.newline('\t', this.depth);
  }
}

/** Keeps what a comment is about, and drops its reasons and details. */
function shortForm(comment: string): string {
  const subject = comment.split(/, | \(|\.$/, 1)[0];
  return `${subject.length > MAX_REPEATED_COMMENT ? 'Left out' : subject}, as above.`;
}

function paddingOf(items: Item[]): number[] {
  return keyPadding(
    items.flatMap(({ key, value, comments }, index) => {
      if (!value) return [];
      const isFlat =
        key && (is(value, 'word') ? !value.text.includes('\n') : flatText(value) !== undefined);
      const afterComment = comments !== undefined || (index > 0 && !items[index - 1].value);
      return [{ key: isFlat ? flatText(key) : undefined, afterComment }];
    }),
  );
}

/** A row with a type of several lines ends its section, and counts only up to that type. */
function sectionsOf(rows: Code[][]): { cells: Code[]; widths: number[] }[][] {
  const sections: ReturnType<typeof sectionsOf> = [[]];
  for (const cells of rows) {
    const texts = cells.map((cell) => flatText(cell));
    const tall = texts.indexOf(undefined);
    const widths = texts
      .slice(0, tall < 0 ? undefined : tall + 1)
      .map((text) => columns(text ?? ''));
    sections.at(-1)?.push({ cells, widths });
    if (tall >= 0) sections.push([]);
  }
  return sections;
}
