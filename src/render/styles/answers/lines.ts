// Writes the lines of a report, so that each piece of text belongs to the part of the value that it shows.

import { commentText } from '../../../go/quote';
import type { MarkerAction, Token } from '../../../meaning/marks';
import { inside } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { gapOf } from '../../../snapshot/values/values';
import type { Writer } from '../../document/writer';
import type { RenderContext } from '../../printer/context';
import { writeGap } from '../../printer/spelling';
import { stepsBetween } from '../brief/tree';
import { fieldOf, plain } from './parts';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export class Lines {
  protected readonly out: Writer;
  /** This many more lines may get their details. The panel folds them, and so has room for all. */
  protected detailed = Infinity;
  private hasLine = false;

  constructor(protected readonly context: RenderContext) {
    this.out = context.out;
  }

  /** Writes a link that only the panel has. */
  protected offer(text: string, action: MarkerAction): void {
    if (!this.context.hints) return;
    this.out.ascii('  ');
    this.out.actionLink(text, action);
  }

  protected details(write: () => void): void {
    if (this.detailed-- <= 0)
      return this.out.note('Some stacks are left out to save room: see maxLines.');
    this.out.openFold('…');
    write();
    this.out.closeFold();
  }

  /** Writes a field after some text, unless the field is an empty string. */
  protected field(
    struct: ValuePath,
    name: string,
    lead: string,
    token?: Token,
    spell?: (value: string | number) => string,
  ): void {
    const field = fieldOf(struct, name);
    if (!field || plain(struct, name) === '') return;
    this.out.text(lead);
    this.within(struct, field, () => this.leaf(field, token, name === 'ID' ? String : spell));
  }

  protected leaf(
    { value }: ValuePath,
    token?: Token,
    spell = (each: string | number) => each.toLocaleString('en'),
  ): void {
    const gap = gapOf(value);
    if (gap) return writeGap(this.out, gap);
    const text = commentText(
      spell(value.kind === 'string' ? value.text : value.kind === 'int' ? Number(value.value) : ''),
    );
    if (value.kind === 'string' && value.source)
      this.out.actionLink(text, { source: value.source });
    else this.out.text(text, token);
  }

  /** Writes something as the text of a part. With a depth, it starts a line. */
  protected within(outer: ValuePath, part: ValuePath, write: () => void, depth?: number): void {
    const steps = stepsBetween(inside(outer), part);
    this.line(depth, () => {
      for (const { parent, slot } of steps) this.out.enter((parent as ValuePath).value, slot);
      write();
      steps.forEach(() => this.out.leave());
    });
  }

  protected line(depth: number | undefined, write: () => void): void {
    if (depth !== undefined && this.hasLine) this.out.newline(this.context.settings.indent, depth);
    this.hasLine = true;
    write();
  }
}
