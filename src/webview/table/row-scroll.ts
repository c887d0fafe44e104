// A browser limits an element's height. The rows of a taller table move further than its scroll bar does,
// and the wheel and the keys still move them by the pixel.

export const ROW_PIXELS = 22;
/** Chromium's limit is about four times this, in the pixels of the device. */
const MAX_BODY_PIXELS = 8_000_000;

export class RowScroll {
  /** The body is this much shorter than all rows together. */
  private surplus = 0;
  /** The rows were put at `top` while the box was at `scrollTop`. */
  private placed = { top: 0, scrollTop: 0 };

  constructor(
    private readonly box: HTMLElement,
    private readonly body: HTMLElement,
    onMove: () => void,
  ) {
    box.addEventListener('scroll', onMove);
    const onWheel = (event: WheelEvent): void => {
      if (this.surplus === 0 || event.ctrlKey || event.shiftKey) return;
      event.preventDefault();
      box.scrollLeft += event.deltaX;
      this.top += event.deltaY;
      onMove();
    };
    box.addEventListener('wheel', onWheel, { passive: false });
  }

  /** This many pixels of the rows are above the screen. */
  get top(): number {
    const [{ scrollTop }, { placed, surplus }] = [this.box, this];
    if (surplus === 0) return scrollTop;
    if (scrollTop === placed.scrollTop) return placed.top;
    const { range } = this;
    return (
      scrollTop + (scrollTop > range - 1 ? surplus : Math.round((surplus * scrollTop) / range))
    );
  }

  set top(wanted: number) {
    const { box, surplus, range } = this;
    const top = Math.max(0, Math.min(range + surplus, wanted));
    box.scrollTop = surplus === 0 ? wanted : (top * range) / (range + surplus);
    this.placed = { top, scrollTop: box.scrollTop };
  }

  /** Gives the function that says where a row is in the body, until the next scroll. */
  get places(): (row: number) => string {
    const shift = this.top - this.box.scrollTop;
    return (row) => `${row * ROW_PIXELS - shift}px`;
  }

  resize(rows: number): void {
    const { top, surplus } = this;
    const height = Math.min(MAX_BODY_PIXELS, rows * ROW_PIXELS);
    this.surplus = rows * ROW_PIXELS - height;
    this.body.style.height = `${height}px`;
    if (this.surplus !== surplus) this.top = top;
  }

  private get range(): number {
    return this.box.scrollHeight - this.box.clientHeight;
  }
}
