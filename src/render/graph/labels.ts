import { textWidth } from './face';
import type { Rectangle, SceneText } from './scene';

const [HEIGHT, BELOW_BASELINE] = [12, 3];
/** The font of a label is smaller than that of a box. */
const SCALE = 11 / 12;

/** Puts labels where they cover neither a box nor an earlier label. */
export class Labels {
  constructor(private readonly taken: Rectangle[]) {}

  /** Places a label at the first of `points` that is free, or else at the first. */
  place(text: string, points: { x: number; y: number }[]): SceneText {
    const width = textWidth(text) * SCALE;
    const areas = points.map(({ x, y }) => ({
      x: x - width / 2,
      y: y + BELOW_BASELINE - HEIGHT,
      width,
      height: HEIGHT,
    }));
    const index = Math.max(
      0,
      areas.findIndex((area) => !this.taken.some((other) => overlap(area, other))),
    );
    this.taken.push(areas[index]);
    return { ...points[index], text, isCentred: true };
  }
}

function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
