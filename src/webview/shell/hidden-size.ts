/** VS Code resizes the webview of a hidden tab to an iframe's default size. */
const HIDDEN = { width: 300, height: 150 };

const isHidden = (): boolean => innerWidth === HIDDEN.width && innerHeight === HIDDEN.height;

/**
 * Keeps an element's size while the tab is hidden, or its lines would wrap anew and the scroll
 * position be lost.
 */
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
