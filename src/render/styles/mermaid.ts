import type { Task } from '../../base/task';
import { Glances } from '../../meaning/glances';
import type { Token } from '../../meaning/marks';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Arrow, Box, Graph } from '../graph/boxes';
import { GraphBuilder } from '../graph/graph';
import { shortenTexts } from '../graph/short-texts';
import { Skeleton } from '../graph/skeleton';
import type { RenderContext } from '../printer/context';

/** By default, Mermaid refuses a flowchart that has more: see its `maxTextSize` and `maxEdges`. */
const [MAX_CHARACTERS, MAX_EDGES] = [50_000, 500];
const CUT_TO_FIT =
  "Some parts are left out to stay within Mermaid's 50,000 characters and 500 edges. Set maxLines to 0 for all.";
/** No flowchart of more fields and elements fits, as each takes an edge or at least five characters. */
const MAX_PARTS = MAX_CHARACTERS / 5;
const MAX_TEXT = 120;
const INDENT = '  ';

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

/** A text, and how it is coloured. */
type Line = [text: string, token?: Token][];

interface Flowchart {
  lines: Line[];
  isCut: boolean;
  fitsMermaid: boolean;
}

/** Writes a value's graph as a Mermaid flowchart. Unless `maxLines` is 0, it keeps to Mermaid's limits. */
export function* mermaidStyle(context: RenderContext, root: ValuePath): Task {
  const { out, settings } = context;
  const { maxLines } = settings;
  const graphOf = (size: number): GraphBuilder =>
    new GraphBuilder(new Glances(context), {
      boxes: size,
      members: size,
      parts: maxLines ? MAX_PARTS : Infinity,
      showsZeros: true,
    });
  const largest = maxLines ? Math.min(maxLines, MAX_PARTS) : Infinity;
  let graph = graphOf(largest);
  yield graph.build(root);
  let chart = flowchartOf(graph, '… see maxLines');
  if (maxLines && !chart.fitsMermaid) {
    // This bisects for the largest size that fits. One box of one member always does.
    for (let [fitting, tooLarge] = [0, largest]; tooLarge - fitting > 1;) {
      const size = (fitting + tooLarge) >> 1;
      yield (graph = graphOf(size)).build(root);
      const smaller = flowchartOf(graph, '… cut to fit Mermaid');
      if (smaller.fitsMermaid) [fitting, chart] = [size, smaller];
      else tooLarge = size;
    }
    out.markIncomplete(CUT_TO_FIT);
  } else if (chart.isCut) out.markIncomplete('Some parts are left out to save room: see maxLines.');
  for (const [index, line] of chart.lines.entries()) {
    if (index > 0) out.newline(INDENT);
    for (const [text, token] of line) out.text(text, token);
    yield;
  }
  out.newline();
}

function flowchartOf(graph: Graph, stubText: string): Flowchart {
  const inRows = new Skeleton(graph).rows.filter((row) => row.length > 1).flat();
  shortenTexts(graph, MAX_TEXT, MAX_TEXT);
  const names = new Map(graph.boxes.map((box, index) => [box, `n${index}`]));
  const lines: Line[] = [
    [[`flowchart ${2 * inRows.length > graph.boxes.length ? 'LR' : 'TD'}`, 'keyword']],
  ];
  for (const box of graph.boxes) {
    const isStub = box.shape === 'stub';
    const text = (isStub ? [stubText] : textsOf(box)).map(escaped).join('<br>');
    lines.push([[`${names.get(box)}[`], [`"${text}"`, isStub ? 'gap' : 'string'], [']']]);
  }
  for (const { from, to, toPart, kind, label, range } of graph.arrows) {
    const words = [label, range, toPart && kind === 'pointer' ? `to ${toPart.name}` : '']
      .filter(Boolean)
      .join(' ');
    lines.push([
      [`${names.get(from)} ${LINKS[kind]}`],
      [words && `|"${escaped(words)}"|`, 'name'],
      [` ${names.get(to)}`],
    ]);
  }
  const length = lines
    .flat()
    .reduce((sum, [text]) => sum + text.length, lines.length * (INDENT.length + 1));
  return {
    lines,
    isCut: graph.boxes.some(({ opens }) => opens),
    fitsMermaid: length <= MAX_CHARACTERS && graph.arrows.length <= MAX_EDGES,
  };
}

function textsOf({ title, parts }: Box): string[] {
  return [
    title,
    ...parts.filter(({ text }) => text).map(({ name, text }) => (name ? `${name}: ${text}` : text)),
  ];
}
