// Decides which values stand beside which lines of a stopped function.

import { appendTo } from '../../base/collections';
import type { NameUse } from '../../go/source/function-source';
import { CaptureError, Interruption } from '../../session/adapter';
import type { FrameEntry } from './frame-values';
import { fieldsFrom } from './selected-fields';
import type { SkimmedValue } from './skimmed-value';
import type { StoppedFunction } from './stopped-function';

/** The values of one line share about this many characters, but each gets at least `LEAST_ROOM`. */
const [LINE_ROOM, LEAST_ROOM] = [64, 24];
/** A longer text is not repeated on the lines between its first one and the stop. */
const MAX_REPEATED = 24;

export interface InlineValue {
  line: number;
  /** This is a name, or a selector, with its value. */
  text: string;
  isChanged: boolean;
  isError: boolean;
}

/** A use of a variable, with its place among those of its line. */
interface Mention {
  use: NameUse;
  order: number;
  room: number;
}

interface InlineOptions {
  /** The values are read less far, and have only the texts that need no source. */
  isDraft?: boolean;
  /** This gets the values found so far. Those nearest to the stop are read first. */
  onProgress?: (values: InlineValue[]) => void;
}

/** Gives the values for the lines up to the stop. */
export async function inlineValues(
  stopped: StoppedFunction,
  { isDraft, onProgress }: InlineOptions = {},
): Promise<InlineValue[]> {
  const { values } = stopped;
  const found: (InlineValue & { order: number })[] = [];
  const sorted = (): InlineValue[] => found.toSorted((a, b) => a.order - b.order);
  for (const [entry, mentions] of mentionsIn(stopped)) {
    try {
      const value = await (isDraft ? values.draftOf(entry) : values.valueOf(entry));
      found.push(...(await valuesOf(value, entry, mentions, values.frame.line)));
    } catch (error) {
      // The view of values says why a variable cannot be read.
      if (!(error instanceof CaptureError) || error instanceof Interruption) throw error;
    }
    onProgress?.(sorted());
  }
  return sorted();
}

/** Groups the uses by their variable. A use before an assignment was of another value, and is left out. */
function mentionsIn(stopped: StoppedFunction): [FrameEntry, Mention[]][] {
  const stop = stopped.values.frame.line;
  const all = stopped.uses.filter((use) => use.line <= stop && stopped.entryOf(use));
  const assigned = all.filter(({ isAssigned, line }) => isAssigned && line < stop);
  const current = all.filter(
    (use) =>
      !assigned.some(
        (later) =>
          later.line > use.line &&
          later.local === use.local &&
          `${selectorOf(use)}.`.startsWith(`${selectorOf(later)}.`),
      ),
  );
  const byLine = new Map<number, NameUse[]>();
  for (const use of current) appendTo(byLine, use.line, use);
  const [entries, mentions] = [new Map<string, FrameEntry>(), new Map<string, Mention[]>()];
  for (const [order, use] of [...current.entries()].reverse()) {
    const entry = stopped.entryOf(use) as FrameEntry;
    const sharing = new Set(byLine.get(use.line)?.map(selectorOf)).size;
    entries.set(entry.key, entry);
    appendTo(mentions, entry.key, { use, order, room: Math.max(LEAST_ROOM, LINE_ROOM / sharing) });
  }
  return [...entries].map(([key, entry]) => [entry, mentions.get(key)?.reverse() ?? []]);
}

function valuesOf(
  value: SkimmedValue,
  entry: FrameEntry,
  mentions: Mention[],
  stoppedLine: number,
): Promise<(InlineValue & { order: number })[]> {
  return value.view((view) => {
    const { words, isChanged } = view;
    const lastLines = new Map<string, number>();
    return mentions.flatMap(({ use, order, room }) => {
      const { path, count } = fieldsFrom(view, use.nodes);
      const selector = use.nodes[count].text.replace(/\s+/g, '');
      const name = entry.label + selector.slice(entry.name.length);
      const isError = words.isError(path);
      // A package's errors are there to be compared with, and never change.
      if (isError && !use.local && count === 0) return [];
      const text = words.of(path, isError ? LINE_ROOM : room);
      const [{ line }, last] = [use, lastLines.get(name)];
      const isRepeat = last !== undefined && line !== stoppedLine;
      if (last === line || (isRepeat && (text.length > MAX_REPEATED || text.endsWith('…}'))))
        return [];
      lastLines.set(name, line);
      return [{ line, order, text: `${name}: ${text}`, isChanged: isChanged(path), isError }];
    });
  });
}

function selectorOf({ nodes }: NameUse): string {
  return nodes[nodes.length - 1].text;
}
