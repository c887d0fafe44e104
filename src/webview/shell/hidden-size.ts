/** VS Code gives the page of a hidden tab the size that a frame has by default. */
const HIDDEN = { width: 300, height: 150 };

const isHidden = (): boolean => innerWidth === HIDDEN.width && innerHeight === HIDDEN.height;

/** Keeps a box's size while the tab is hidden. Its lines would else wrap anew, and lose their place. */
export function keepSizeWhileHidden(box: HTMLElement): void {
  let shown: Record<string, string> | undefined;
  new ResizeObserver(() => {
    if (!isHidden())
      shown = { width: `${box.offsetWidth}px`, height: `${box.offsetHeight}px`, flex: 'none' };
  }).observe(box);
  addEventListener('resize', () =>
    Object.assign(box.style, isHidden() ? shown : { width: '', height: '', flex: '' }),
  );
}
