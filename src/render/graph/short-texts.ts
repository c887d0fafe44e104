// Shortens long texts so that those which stand side by side can still be told apart.

import { appendTo } from '../../base/collections';
import { clipped } from './boxes';
import type { Arrow, Box, Graph, Part } from './boxes';

/** A text keeps at most this many of the places where it parts from others, each with a word around it. */
const [MAX_FORKS, MAX_HALF_WORD] = [8, 6];
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Shortens the keys and elements of each box, the labels of its arrows, and each field across its type's boxes. */
export function shortenTexts({ boxes, arrows }: Graph, maxText: number, maxLabel: number): void {
  const peers = new Map<Box | string, Part[]>();
  for (const box of boxes) {
    for (const part of box.parts.flatMap((each) => each.lines ?? each))
      if (part.token !== 'gap')
        appendTo(peers, box.shape === 'cells' ? box : `${box.title} ${part.name}`, part);
    // The names of fields with arrows stay whole, as they say which are a tree's branches.
    const named = box.parts.flatMap((part) => (part.isArrowOnly ? [] : (part.lines ?? part)));
    shorten(named, 'name', maxText);
  }
  for (const parts of peers.values()) shorten(parts, 'text', maxText);
  shorten(boxes, 'title', maxText);
  for (const { slices = [] } of boxes) shorten(slices, 'label', maxText);
  const outgoing = new Map<Box, Arrow[]>();
  for (const arrow of arrows) appendTo(outgoing, arrow.from, arrow);
  for (const own of outgoing.values()) shorten(own, 'label', maxLabel);
}

function shorten<Key extends string>(items: Record<Key, string>[], key: Key, length: number): void {
  const texts = toldApart(
    items.map((item) => item[key]),
    length,
  );
  items.forEach((item, index) => (item[key] = texts[index]));
}

/** Cuts texts to about `length` characters. Texts that differ still do, as the cuts fall on what they share. */
export function toldApart(texts: string[], length: number): string[] {
  if (texts.every((text) => text.length <= length)) return texts;
  const sorted = [...new Set(texts.filter(Boolean))].sort();
  const spelled = sorted.map((text) => [...text]);
  const shared = spelled.slice(1).map((next, index) => sharedLength(spelled[index], next));
  const forksOf = forkFinder(shared);
  const short = new Map<string, string>();
  const taken = new Set(sorted.filter((_, index) => spelled[index].length <= length));
  for (const [index, text] of sorted.entries()) {
    if (spelled[index].length <= length) continue;
    const forks = forksOf(index);
    const cut = forks.every((fork) => fork < length / 2)
      ? clipped(text, length)
      : keeping(spelled[index], forks, length);
    let unique = cut;
    for (let count = 2; taken.has(unique); count++) unique = `${cut} (${count})`;
    taken.add(unique);
    short.set(text, unique);
  }
  return texts.map((text) => short.get(text) ?? text);
}

function sharedLength(a: string[], b: string[]): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * `shared` says how much each sorted text shares with the next. The function that is returned lists
 * where one text first differs from each other one, the last place first.
 */
function forkFinder(shared: number[]): (index: number) => number[] {
  const [before, after] = [-1, 1].map((step) => {
    const nearestSmaller = shared.map((_, at) => at + step);
    const order = [...shared.keys()];
    for (const at of step < 0 ? order : order.reverse())
      while (shared[nearestSmaller[at]] >= shared[at])
        nearestSmaller[at] = nearestSmaller[nearestSmaller[at]];
    return nearestSmaller;
  });
  const descending = (start: number, nearestSmaller: number[]): number[] => {
    const forks: number[] = [];
    for (let at = start; at in shared && forks.length < MAX_FORKS; at = nearestSmaller[at])
      forks.push(shared[at]);
    return forks;
  };
  return (index) =>
    [...new Set([...descending(index - 1, before), ...descending(index, after)])]
      .sort((a, b) => b - a)
      .slice(0, MAX_FORKS);
}

/** Keeps the words at the forks, and then what follows and precedes the last one while there is room. */
function keeping(characters: string[], forks: number[], length: number): string {
  const last = characters.length - 1;
  const kept = new Set(characters[0] === '"' && characters[last] === '"' ? [0, last] : []);
  const isInWord = (at: number): boolean => WORD_CHARACTER.test(characters[at] ?? '');
  for (const fork of forks) {
    kept.add(Math.min(fork, last));
    for (const step of [-1, 1])
      for (let far = 1; far <= MAX_HALF_WORD && isInWord(fork + step * far); far++)
        kept.add(fork + step * far);
  }
  // Counting from the start of a word cuts similar texts at the same places.
  let start = Math.min(forks[0], last);
  while (start > forks[0] - MAX_HALF_WORD && isInWord(start - 1)) start--;
  const hasRoom = (): boolean => kept.size < length - 2;
  for (let at = start; at <= last && at < start + length / 2 && hasRoom(); at++) kept.add(at);
  for (let at = start; at >= 0 && hasRoom(); at--) kept.add(at);
  for (let at = start; at <= last && hasRoom(); at++) kept.add(at);
  let [text, next] = ['', 0];
  for (const at of [...[...kept].sort((a, b) => a - b), last + 1]) {
    text += (at - next > 1 ? '…' : characters.slice(next, at).join('')) + (characters[at] ?? '');
    next = at + 1;
  }
  return text.replace(/…+/g, '…');
}
