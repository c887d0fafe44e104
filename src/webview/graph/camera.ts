import type { Scene } from '../../protocol/visuals';
import { animateFrom } from './motion';

type Rectangle = Scene['bounds'];

const [MIN_SCALE, MAX_SCALE] = [0.02, 4];
/** The smallest scale at which a graph first appears, and the largest that fitting it may choose. */
const [READABLE_SCALE, LARGEST_FIT] = [0.7, 1.15];
/** A press that moves no further than this is a click. */
const CLICK_PIXELS = 4;
const MARGIN = 16;

/** Pans and zooms a drawing. A drag or the wheel pans, and the wheel with Ctrl, or a pinch, zooms. */
export class Camera {
  /** The last press was a drag, so the `click` event that follows must be ignored. */
  wasDragged = false;
  private x = 0;
  private y = 0;
  private scale = 1;
  /** These stay in view if the frame shrinks, as it does for the list of changes, until the next pan. */
  private included: Rectangle[] = [];

  constructor(
    private readonly frame: SVGElement,
    private readonly world: SVGElement,
  ) {
    let last: PointerEvent | undefined;
    frame.addEventListener('pointerdown', (event) => ([last, this.wasDragged] = [event, false]));
    frame.addEventListener('pointermove', (event) => {
      if (!last || event.buttons !== 1) return;
      const [across, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (!this.wasDragged && Math.hypot(across, down) <= CLICK_PIXELS) return;
      frame.setPointerCapture(event.pointerId);
      [last, this.wasDragged] = [event, true];
      this.pan(across, down);
    });
    frame.addEventListener('pointerup', () => (last = undefined));
    frame.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
    new ResizeObserver(() => this.glide(() => this.include(this.included))).observe(frame);
  }

  pan(across: number, down: number): void {
    this.x += across;
    this.y += down;
    this.included = [];
    for (const animation of this.world.getAnimations()) animation.cancel();
    this.world.setAttribute('transform', `translate(${this.x} ${this.y}) scale(${this.scale})`);
  }

  /** The point of the frame at `x` and `y` stays where it is. */
  zoom(factor: number, x = this.frame.clientWidth / 2, y = this.frame.clientHeight / 2): void {
    const change = Math.max(MIN_SCALE, Math.min(MAX_SCALE, this.scale * factor)) / this.scale;
    this.scale *= change;
    this.pan((x - this.x) * (1 - change), (y - this.y) * (1 - change));
  }

  fit({ x, y, width, height }: Rectangle, least = MIN_SCALE): void {
    const { clientWidth, clientHeight } = this.frame;
    this.scale = Math.max(least, Math.min(LARGEST_FIT, clientWidth / width, clientHeight / height));
    [this.x, this.y] = [clientWidth / 2 - (x + width / 2) * this.scale, -y * this.scale];
    this.pan(0, Math.max(0, (clientHeight - height * this.scale) / 4));
  }

  /** Shows all of a drawing if it can then be read, and else as much as fits around its root. */
  start(bounds: Rectangle, root: Rectangle): void {
    this.fit(bounds, READABLE_SCALE);
    const slack = Math.max(0, (bounds.width * this.scale - this.frame.clientWidth) / 2);
    const toRoot = (bounds.x + bounds.width / 2 - root.x - root.width / 2) * this.scale;
    const below = this.y + (root.y + root.height) * this.scale + MARGIN - this.frame.clientHeight;
    this.pan(Math.max(-slack, Math.min(slack, toRoot)), -Math.max(0, below));
  }

  /** Moves as `move` does, but visibly. */
  glide(move: () => void): void {
    const { x, y, scale } = this;
    const isGliding = this.world.getAnimations().length > 0;
    const transform = isGliding
      ? getComputedStyle(this.world).transform
      : `translate(${x}px, ${y}px) scale(${scale})`;
    move();
    if (x !== this.x || y !== this.y || scale !== this.scale)
      animateFrom(this.world, { transform });
  }

  /** Pans so that a box that has moved in the layout stays where it was on screen. */
  follow(before: Rectangle, after: Rectangle): void {
    this.pan((before.x - after.x) * this.scale, (before.y - after.y) * this.scale);
  }

  shows({ x, y, width, height }: Rectangle): boolean {
    const [left, top] = [this.x + x * this.scale, this.y + y * this.scale];
    return (
      Math.min(left, top) > -1 &&
      left + width * this.scale < this.frame.clientWidth + 1 &&
      top + height * this.scale < this.frame.clientHeight + 1
    );
  }

  /**
   * Brings the first area into view, with as many of the others as fit. It moves no more than it has
   * to, and zooms out only while the text can be read.
   */
  include(areas: Rectangle[]): void {
    this.included = areas;
    const [across, down] = [this.frame.clientWidth, this.frame.clientHeight];
    if (areas.length === 0 || Math.min(across, down) <= 2 * MARGIN) return;
    const fitting = ({ width, height }: Rectangle): number =>
      Math.min((across - 2 * MARGIN) / width, (down - 2 * MARGIN) / height);
    const least = Math.min(this.scale, READABLE_SCALE);
    const all = areas.reduce((sofar, area) => {
      const both = union(sofar, area);
      return fitting(both) >= least ? both : sofar;
    });
    if (this.shows(all)) return;
    this.zoom(Math.max(least, Math.min(this.scale, fitting(all))) / this.scale);
    const shift = (start: number, size: number, room: number): number =>
      Math.max(MARGIN - start, Math.min(0, room - MARGIN - start - size * this.scale));
    this.pan(
      shift(this.x + all.x * this.scale, all.width, across),
      shift(this.y + all.y * this.scale, all.height, down),
    );
    this.included = areas;
  }

  reveal(target: Element): void {
    const [own, frame] = [target, this.frame].map((each) => each.getBoundingClientRect());
    const shift = (start: 'left' | 'top', end: 'right' | 'bottom'): number =>
      Math.max(frame[start] + MARGIN - own[start], Math.min(0, frame[end] - MARGIN - own[end]));
    this.pan(shift('left', 'right'), shift('top', 'bottom'));
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { left, top } = this.frame.getBoundingClientRect();
    if (event.ctrlKey || event.metaKey)
      this.zoom(
        2 ** (-Math.max(-40, Math.min(40, event.deltaY)) / 120),
        event.clientX - left,
        event.clientY - top,
      );
    else this.pan(-event.deltaX, -event.deltaY);
  }
}

function union(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}
