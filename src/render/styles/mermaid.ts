import type { Task } from '../../base/task';
import { Glances } from '../../meaning/glances';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Arrow, Box } from '../graph/boxes';
import { GraphBuilder } from '../graph/graph';
import { Skeleton } from '../graph/skeleton';
import type { RenderContext } from '../printer/context';

const LINKS: Record<Arrow['kind'], string> = { pointer: '-->', reference: '-.->', within: '---' };

/** These characters, where they stand, cannot be taken for Mermaid's syntax, for Markdown or for HTML. */
const HARMLESS =
  /(?!ﬂ)[\p{L}\p{N}.,…=/+?!{}[\]]|(?<!direction) |:(?=[\d:.]* |\d+\]$)|-(?=\w)|(?<=[A-Z])_(?=[A-Z])/uy;

/** Mermaid finds formulas, icons and line breaks even in escaped text, so an invisible joiner parts them. */
const FOUND_ANYWAY = /\$(?=\$)|:(?=fa-)|\\(?=n)/g;

function escaped(raw: string): string {
  const text = raw.replace(FOUND_ANYWAY, '$&\u2060');
  return text.replace(/./gsu, (char, at: number) => {
    HARMLESS.lastIndex = at;
    return HARMLESS.test(text) ? char : char === '"' ? '#quot;' : `#${char.codePointAt(0)};`;
  });
}
/** Writes a value's graph as a Mermaid flowchart. */
export function* mermaidStyle(context: RenderContext, root: ValuePath): Task {
  const { out, settings } = context;
  const limit = settings.maxLines || Infinity;
  const graph = new GraphBuilder(new Glances(context), {
    boxes: limit,
    members: limit,
    showsZeros: true,
  });
  yield graph.build(root);
  const names = new Map(graph.boxes.map((box, index) => [box, `n${index}`]));
  const inRows = new Skeleton(graph).rows.filter((row) => row.length > 1).flat();
  out.ascii(`flowchart ${2 * inRows.length > graph.boxes.length ? 'LR' : 'TD'}`, 'keyword');
  for (const box of graph.boxes) {
    if (box.opens) out.markIncomplete('Some parts are left out to save room: see maxLines.');
    out.newline('  ');
    out.ascii(`${names.get(box)}[`);
    out.text(
      `"${linesOf(box).map(escaped).join('<br>')}"`,
      box.shape === 'stub' ? 'gap' : 'string',
    );
    out.ascii(']');
    yield;
  }
  for (const { from, to, toPart, kind, label, range } of graph.arrows) {
    const words = [label, range, toPart && kind === 'pointer' ? `to ${toPart.name}` : '']
      .filter(Boolean)
      .join(' ');
    out.newline('  ');
    out.ascii(`${names.get(from)} ${LINKS[kind]}`);
    if (words) out.text(`|"${escaped(words)}"|`, 'name');
    out.ascii(` ${names.get(to)}`);
    yield;
  }
  out.newline();
}

function linesOf({ shape, title, parts }: Box): string[] {
  if (shape === 'stub') return ['… see maxLines'];
  return [
    title,
    ...parts.filter(({ text }) => text).map(({ name, text }) => (name ? `${name}: ${text}` : text)),
  ];
}
