// Lays out the face of one box: its title and its lines or cells. The font is monospaced, so no text
// has to be measured.

import type { Token } from '../../meaning/marks';
import { clipped } from './boxes';
import type { Box, Part } from './boxes';
import type { Rectangle, SceneBox, SceneText } from './scene';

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
  face.texts.unshift(centred(title, isStub ? 'marker' : 'type', face.width / 2, BASELINE));

  for (const [{ isChanged, isExpander }, area] of face.areas) {
    if (isChanged) face.changed.push(area);
    if (isExpander) face.expanders.push(area);
  }
  return face;
}

function centred(text: string, token: Token | undefined, x: number, y: number): SceneText {
  return { x, y, text, token, isCentred: true };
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
    const [name, text] = [part.name, part.text || '•'].map((each) => clipped(each, MAX_CELL_TEXT));
    face.texts.push(
      centred(name, 'note', x + width / 2, LINE_HEIGHT + BASELINE),
      centred(text, part.token, x + width / 2, 2 * LINE_HEIGHT + BASELINE - 1),
    );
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
    face.texts.push(centred(label, 'name', middle, face.height + LINE_HEIGHT + 1));
    face.height += LINE_HEIGHT + 6;
  }
}
