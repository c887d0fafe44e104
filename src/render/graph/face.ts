// Lays out the face of one box: its title and its lines or cells. The font is monospaced, so no text
// has to be measured.

import { clipped } from './boxes';
import type { Box, Part } from './boxes';
import type { Rectangle, SceneBox } from './scene';

const CHARACTER_WIDTH = 7.25;
const [LINE_HEIGHT, PADDING, BASELINE] = [18, 7, 13];
const [MAX_TEXT, MAX_CELL_TEXT] = [34, 18];
/** Cells that have no arrows stand one below the other if they would be wider than this. */
const MAX_CELLS_WIDTH = 380;
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}！-｠]/gu;

export function textWidth(text: string): number {
  return ([...text].length + (text.match(WIDE)?.length ?? 0)) * CHARACTER_WIDTH;
}

export interface Face extends Omit<SceneBox, 'id' | 'x' | 'y'> {
  /** The area in which each part is drawn. */
  areas: Map<Part, Rectangle>;
  hasCells: boolean;
}

/** `isPointedInto` says that an arrow leads to one of the box's parts. */
export function faceOf(box: Box, isPointedInto: boolean): Face {
  const title = clipped(box.title, MAX_TEXT);
  const isStub = box.shape === 'stub';
  const face: Face = {
    width: textWidth(title) + 2 * PADDING,
    height: LINE_HEIGHT,

    isStub,
    isNew: box.isNew,
    titleHeight: isStub ? 0 : LINE_HEIGHT,
    texts: [],
    rules: '',
    brackets: '',
    changed: [],
    expanders: [],
    areas: new Map(),
    hasCells: false,
  };
  const widths = box.parts.map(
    ({ name, text }) =>
      Math.max(
        (box.slices ? 5 : 2) * CHARACTER_WIDTH,
        ...[name, text].map((each) => textWidth(clipped(each, MAX_CELL_TEXT))),
      ) +
      PADDING * 1.5,
  );
  const fitsAcross = widths.reduce((a, b) => a + b, 0) <= MAX_CELLS_WIDTH;
  face.hasCells =
    box.shape === 'cells' && (fitsAcross || isPointedInto || box.parts.some(({ text }) => !text));
  if (face.hasCells) addCells(face, box, widths);
  else addLines(face, box);
  face.texts.unshift({
    x: face.width / 2,
    y: BASELINE,
    text: title,
    token: isStub ? 'marker' : 'type',
    isCentred: true,
  });

  for (const [{ isChanged, isExpander }, area] of face.areas) {
    if (isChanged) face.changed.push(area);
    if (isExpander) face.expanders.push(area);
  }
  return face;
}

/** Several fields that are nil share a line, which keeps the leaves of a tree small. */
function linesOf({ parts, path }: Box): Part[] {
  const shown = parts.filter(({ isArrowOnly }) => !isArrowOnly);
  const nils =
    path.value.kind === 'struct'
      ? shown.filter((part) => part.text === 'nil' && !part.isChanged)
      : [];
  const text = `${nils.map(({ name }) => name).join(', ')} nil`;
  if (nils.length === 0 || text.length > MAX_TEXT) return shown;
  const [members, remarks] = [true, false].map((isMember) =>
    shown.filter((part) => !!part.path === isMember && !nils.includes(part)),
  );
  return [...members, { name: '', text, token: 'note' }, ...remarks];
}

function addLines(face: Face, box: Box): void {
  const lines = linesOf(box).flatMap((part) =>
    (part.lines ?? [part]).map(({ name, text, token }) => ({
      part,
      token,
      name: clipped(name, MAX_TEXT),
      text: token === 'gap' ? text : clipped(text || '•', MAX_TEXT),
    })),
  );
  const column = Math.max(0, ...lines.map(({ name }) => textWidth(name) + CHARACTER_WIDTH));
  const startOf = (name: string): number => PADDING + (name ? column : 0);
  face.width = Math.max(
    face.width,
    ...lines.map(({ name, text }) => startOf(name) + textWidth(text) + PADDING),
  );
  for (const { part, name, text, token } of lines) {
    const y = face.height + BASELINE + 1;
    if (name) face.texts.push({ x: PADDING, y, text: name, token: 'name' });
    face.texts.push({ x: startOf(name), y, text, token });
    const top = face.areas.get(part)?.y ?? face.height + 1;
    face.areas.set(part, {
      x: 0,
      y: top,
      width: face.width,
      height: face.height + 1 + LINE_HEIGHT - top,
    });
    face.height += LINE_HEIGHT;
  }
  if (lines.length > 0) face.height += 3;
}

function addCells(face: Face, { parts, slices = [] }: Box, widths: number[]): void {
  const spare = Math.max(0, face.width - widths.reduce((a, b) => a + b, 0)) / parts.length;
  let x = 0;
  parts.forEach((part, index) => {
    const width = widths[index] + spare;
    const middle = { x: x + width / 2, isCentred: true };
    face.texts.push({
      ...middle,
      y: LINE_HEIGHT + BASELINE,
      text: clipped(part.name, MAX_CELL_TEXT),
      token: 'note',
    });
    face.texts.push({
      ...middle,
      y: 2 * LINE_HEIGHT + BASELINE - 1,
      text: clipped(part.text || '•', MAX_CELL_TEXT),
      token: part.token,
    });
    face.areas.set(part, { x, y: LINE_HEIGHT, width, height: 2 * LINE_HEIGHT });
    if (index > 0) face.rules += `M${x} ${LINE_HEIGHT}v${2 * LINE_HEIGHT}`;
    x += width;
  });
  [face.width, face.height] = [Math.max(x, face.width), 3 * LINE_HEIGHT];
  if (slices.length > 0) face.rules += `M0 ${face.height}h${face.width}`;
  for (const { label, first, last } of slices) {
    const [from, to] = [first, last].map((part) => face.areas.get(part) as Rectangle);
    const [left, right] = [from.x + 3, to.x + to.width - 3];
    face.brackets += `M${left} ${face.height + 3}v4H${right}v-4`;
    const half = textWidth(label) / 2;
    const middle = Math.max(half, Math.min(face.width - half, (left + right) / 2));
    face.texts.push({
      x: middle,
      y: face.height + LINE_HEIGHT + 1,
      text: label,
      token: 'name',
      isCentred: true,
    });
    face.height += LINE_HEIGHT + 6;
  }
}
