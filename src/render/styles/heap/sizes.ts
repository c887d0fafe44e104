// Writes what is big for reading: the largest paths, and then the largest types.

import { byteSize } from '../../../base/byte-size';
import { commentText } from '../../../go/quote';
import { mapKey } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import type { Style } from '../../printer/context';
import { counted, Lines } from '../answers/lines';
import { fieldOf, membersOf, plain } from '../answers/parts';

export const sizesStyle: Style = (context, root) => new Sizes(context).whole(root);

/** A part with less than this share of all bytes is in a closed fold, or in a terminal is left out. */
const LEAST_SHARE = 1 / 100;
/** A part that has this share of what holds it, and no rival that is worth a line, joins that line. */
const JOINING_SHARE = 0.9;
const [MAX_TYPES, MAX_DEPTH] = [8, 200];

interface Row {
  path: ValuePath;
  title: string;
  bytes: number;
}

function rowsOf(holder: ValuePath, field: string): Row[] {
  const parts = fieldOf(holder, field);
  return membersOf(parts)
    .map((path) => {
      const { value: key } = mapKey(parts as ValuePath, path.slot);
      return {
        path,
        title: key.kind === 'string' ? key.text : '<redacted>',
        bytes: Number(plain(path, 'Bytes') ?? 0),
      };
    })
    .sort((a, b) => b.bytes - a.bytes);
}

class Sizes extends Lines {
  private least = 0;

  whole(root: ValuePath): void {
    const { out } = this;
    const { hints, settings } = this.context;
    const total = Number(plain(root, 'Bytes') ?? 0);
    const [parts, types] = [rowsOf(root, 'Parts'), rowsOf(root, 'Types')];
    const isWhole = !hints && settings.maxLines === 0;
    this.least = isWhole
      ? 0
      : Math.max(
          total * LEAST_SHARE,
          hints ? 0 : leastFitting(root, settings.maxLines - MAX_TYPES - 5),
        );
    this.line(0, () => {
      this.field(root, 'Of', '', 'name');
      out.text(plain(root, 'Of') ? ' keeps ' : 'The program keeps ');
      this.field(root, 'Bytes', '', 'number', (bytes) => byteSize(Number(bytes)));
      out.text(` alive, in ${counted(Number(plain(root, 'Objects')), 'object')}`);
    });
    if (parts.length > 0) this.line(0, () => {});
    this.rows(root, parts, 0, this.least);
    if (types.length > 0) {
      this.line(0, () => {});
      this.line(0, () => out.text('By type', 'note'));
      this.rows(
        root,
        types,
        0,
        isWhole ? 0 : Math.max(this.least, types[MAX_TYPES - 1]?.bytes ?? 0),
        true,
      );
    }
    const unknown = Number(plain(root, 'UnknownBytes') ?? 0);
    if (unknown > 0)
      this.line(0, () => out.text(`${byteSize(unknown)} of this has no known type.`, 'note'));
    out.newline();
  }

  private rows(
    outer: ValuePath,
    rows: Row[],
    depth: number,
    least: number,
    areTypes = false,
  ): void {
    const { out } = this;
    const [large, small] = [
      rows.filter(({ bytes }) => bytes >= least),
      rows.filter(({ bytes }) => bytes < least),
    ];
    for (const row of large) this.row(outer, row, depth, areTypes);
    if (small.length === 0 || (!this.context.hints && depth > 0)) return;
    this.line(depth, () => {
      out.text(byteSize(small.reduce((sum, { bytes }) => sum + bytes, 0)), 'note');
      out.text(`  ${counted(small.length, areTypes ? 'smaller type' : 'smaller part')}`, 'note');
    });
    if (!this.context.hints) return;
    out.openFold('…');
    for (const row of small) this.row(outer, row, depth + 1, areTypes);
    out.closeFold();
  }

  /** It recurses as deep as `MAX_DEPTH`. */
  private row(outer: ValuePath, first: Row, depth: number, isType: boolean): void {
    const { out } = this;
    const chain = [first];
    let children = rowsOf(first.path, 'Parts');
    while (chain.length < MAX_DEPTH && this.joins(chain[chain.length - 1], children)) {
      chain.push(children[0]);
      children = rowsOf(children[0].path, 'Parts');
    }
    // More memory with no type, below such memory, is no news.
    children = children.filter(
      ({ title, path }) =>
        title !== '…' ||
        rowsOf(path, 'Parts').length > 0 ||
        !plain(chain[chain.length - 1].path, 'Remark'),
    );
    const [{ path: last }, within] = [
      chain[chain.length - 1],
      String(plain(first.path, 'In') ?? ''),
    ];
    const name = within ? first.title.slice(0, -` in ${within}`.length) : first.title;
    const write = (): void => {
      out.text(byteSize(first.bytes), 'number');
      out.ascii('  ');
      out.text(
        commentText([name, ...chain.slice(1).map(({ title }) => title)].join('').trim()),
        isType ? 'type' : 'name',
      );
      const count = Number(plain(last, isType ? 'Objects' : 'Len'));
      if (count > 0 && !plain(last, 'Remark')) out.text(` (${count.toLocaleString('en')})`);
      this.field(last, 'Remark', '  ', 'string');
      this.field(first.path, 'In', '  in ', 'note');
      if (isType && /^[\p{L}\p{N}_]+\.[\p{L}\p{N}_]+$/u.test(name))
        this.offer('instances', { instancesOf: name });
      if (depth >= MAX_DEPTH) return;
      out.openFold(first.bytes < this.least ? '…' : undefined);
      this.rows(first.path, children, depth + 1, first.bytes < this.least ? 0 : this.least);
      out.closeFold();
    };
    this.within(outer, first.path, write, depth);
  }

  /** A collection ends its line, as that has its count. */
  private joins({ bytes, path }: Row, [largest, rival]: Row[]): boolean {
    const hasNews = Number(plain(path, 'Len')) > 0 || !!plain(path, 'Remark');
    return (
      !!largest &&
      !hasNews &&
      largest.bytes >= bytes * JOINING_SHARE &&
      (!rival || rival.bytes < this.least)
    );
  }
}

/** Gives the size from which on the parts fit in some lines. */
function leastFitting(root: ValuePath, lines: number): number {
  const rows = rowsOf(root, 'Parts');
  for (const { path } of rows) for (const row of rowsOf(path, 'Parts')) rows.push(row);
  const beyond = rows.sort((a, b) => b.bytes - a.bytes)[Math.max(1, lines)];
  return beyond ? beyond.bytes + 1 : 0;
}
