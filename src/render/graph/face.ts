// Lays out the face of one box: its title and its lines or cells. The font is monospaced, so no text
// has to be measured.

import type { Token } from '../../meaning/marks';
import { clipped } from './boxes';
import type { Box, Part } from './boxes';
import type { Rectangle, SceneBox, SceneText } from './scene';
import { toldApart } from './short-texts';

const CHARACTER_WIDTH = 7.25;
/** The font of an arrow's label is smaller than that of a box. */
const LABEL_SCALE = 11 / 12;
const [LINE_HEIGHT, PADDING, BASELINE] = [18, 7, 13];
const [MAX_NILS_TEXT, MAX_CELL_TEXT, MAX_ROOT_NAME] = [34, 18, 24];
/** Cells that have no arrows stand one below the other if they would be wider than this. */
const MAX_CELLS_WIDTH = 380;
/** The width of the lane for one arrow that ends at a field. */
export const GUTTER_LANE = 6;
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}！-｠]/gu;

function textWidth(text: string): number {
  return ([...text].length + (text.match(WIDE)?.length ?? 0)) * CHARACTER_WIDTH;
}

export function labelWidth(text: string): number {
  return textWidth(text) * LABEL_SCALE;
}

export interface Face {
  width: number;
  height: number;
  /** The room to the right of the box, for the arrows that end at its fields. */
  gutter: number;
  look: Omit<SceneBox, 'id' | keyof Rectangle>;
  /** The area in which each part is drawn. */
  areas: Map<Part, Rectangle>;
  hasCells: boolean;
}

interface Surroundings {
  /** Only the root has a name. */
  rootName?: string;
  /** How many arrows lead to one of the box's parts. */
  arrowsToParts: number;
  isInRow: boolean;
}

export function faceOf(box: Box, { rootName, arrowsToParts, isInRow }: Surroundings): Face {
  const title = rootName ? `${clipped(rootName, MAX_ROOT_NAME)}: ${box.title}` : box.title;
  const isStub = box.shape === 'stub';
  const look: Face['look'] = {
    isStub,
    isRoot: rootName !== undefined,
    isNew: box.isNew,
    isChanged: box.isChanged,
    titleHeight: isStub ? 0 : LINE_HEIGHT,
    texts: [],
    rules: '',
    brackets: '',
    changed: [],
    expanders: [],
  };
  const cells = box.shape === 'cells' ? cellsOf(box) : undefined;
  const needsCells = arrowsToParts > 0 || box.parts.some(({ text }) => !text);
  const hasCells = !!cells && (needsCells || fitAcross(cells));
  const face: Face = {
    width: textWidth(title) + 2 * PADDING,
    height: LINE_HEIGHT,
    gutter: hasCells || arrowsToParts === 0 ? 0 : (arrowsToParts + 1) * GUTTER_LANE,
    look,
    areas: new Map(),
    hasCells,
  };
  if (hasCells) addCells(face, box, cells);
  else addLines(face, box);
  // In a row, an arrow each way has to fit on the box's side.
  if (isInRow && !isStub) face.height = Math.max(face.height, 2 * LINE_HEIGHT);
  const token = isStub ? 'marker' : look.isRoot ? undefined : 'type';
  look.texts.unshift(centred(title, token, face.width / 2, BASELINE));

  for (const [{ isChanged, isExpander }, area] of face.areas) {
    if (isChanged) look.changed.push(area);
    if (isExpander) look.expanders.push(area);
  }
  return face;
}

interface Cell {
  part: Part;
  name: string;
  text: string;
  width: number;
}

function cellsOf({ parts, slices }: Box): Cell[] {
  const [names, texts] = (['name', 'text'] as const).map((key) =>
    toldApart(
      parts.map((part) => part[key]),
      MAX_CELL_TEXT,
    ),
  );
  const least = (slices ? 5 : 2) * CHARACTER_WIDTH;
  return parts.map((part, index) => ({
    part,
    name: names[index],
    text: texts[index],
    width: Math.max(least, textWidth(names[index]), textWidth(texts[index])) + PADDING * 1.5,
  }));
}

function widthOf(cells: Cell[]): number {
  return cells.reduce((sum, { width }) => sum + width, 0);
}

/** Lines have room for longer texts than cells do. */
function fitAcross(cells: Cell[]): boolean {
  const isWhole = cells.every(({ part, name, text }) => name === part.name && text === part.text);
  return isWhole && widthOf(cells) <= MAX_CELLS_WIDTH;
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
  if (nils.length === 0 || text.length > MAX_NILS_TEXT) return shown;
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
      name,
      text: text || '•',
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
    if (name) face.look.texts.push({ x: PADDING, y, text: name, token: 'name' });
    face.look.texts.push({ x: startOf(name), y, text, token });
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

function addCells(face: Face, { slices = [] }: Box, cells: Cell[]): void {
  const spare = Math.max(0, face.width - widthOf(cells)) / cells.length;
  let x = 0;
  cells.forEach(({ part, name, text, width: needed }, index) => {
    const width = needed + spare;
    face.look.texts.push(
      centred(name, 'note', x + width / 2, LINE_HEIGHT + BASELINE),
      centred(text || '•', part.token, x + width / 2, 2 * LINE_HEIGHT + BASELINE - 1),
    );
    face.areas.set(part, { x, y: LINE_HEIGHT, width, height: 2 * LINE_HEIGHT });
    if (index > 0) face.look.rules += `M${x} ${LINE_HEIGHT}v${2 * LINE_HEIGHT}`;
    x += width;
  });
  [face.width, face.height] = [Math.max(x, face.width), 3 * LINE_HEIGHT];
  for (const { label } of slices) face.width = Math.max(face.width, textWidth(label));
  if (slices.length > 0) face.look.rules += `M0 ${face.height}h${face.width}`;
  for (const { label, first, last } of slices) {
    const [from, to] = [first, last].map((part) => face.areas.get(part) as Rectangle);
    const [left, right] = [from.x + 3, to.x + to.width - 3];
    face.look.brackets += `M${left} ${face.height + 3}v4H${right}v-4`;
    const half = textWidth(label) / 2;
    const middle = Math.max(half, Math.min(face.width - half, (left + right) / 2));
    face.look.texts.push(centred(label, 'name', middle, face.height + LINE_HEIGHT + 1));
    face.height += LINE_HEIGHT + 6;
  }
}
