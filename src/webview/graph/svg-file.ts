import type { Scene } from '../../protocol/visuals';
import { svgElement } from './elements';

/** A file has no style sheet, so these are written on each element. */
const PAINTS = ['fill', 'stroke'];
const STROKE_STYLES = ['stroke-width', 'stroke-dasharray', 'stroke-linejoin', 'paint-order'];
const TEXT_STYLES = ['font-size', 'font-style'];
const KEPT_ATTRIBUTES = /^(x|y|width|height|rx|d|transform|text-anchor)$/;

/** Writes a drawing as a file that looks as it does in the current theme. */
export function svgFile(world: SVGElement, { bounds }: Scene): string {
  const context = new OffscreenCanvas(1, 1).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  // Few programs read the notation that `color-mix()` computes to, so a canvas converts it to `rgb()`.
  const paint = (element: Element, name: string, colour: string): void => {
    context.clearRect(0, 0, 1, 1);
    context.fillStyle = colour === 'none' ? 'transparent' : colour;
    context.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
    element.setAttribute(name, alpha === 0 ? 'none' : `rgb(${red},${green},${blue})`);
    if (alpha > 0 && alpha < 255) element.setAttribute(`${name}-opacity`, (alpha / 255).toFixed(2));
  };
  const copy = world.cloneNode(true) as SVGElement;
  const originals = world.querySelectorAll('*');
  copy.removeAttribute('transform');
  copy.querySelectorAll('*').forEach((element, index) => {
    for (const name of element.getAttributeNames())
      if (!KEPT_ATTRIBUTES.test(name)) element.removeAttribute(name);
    if (element.tagName === 'g') return;
    const style = getComputedStyle(originals[index]);
    for (const name of PAINTS) paint(element, name, style.getPropertyValue(name));
    for (const name of element.tagName === 'text'
      ? [...STROKE_STYLES, ...TEXT_STYLES]
      : STROKE_STYLES)
      element.setAttribute(name, style.getPropertyValue(name));
  });
  const background = svgElement('rect', { ...bounds });
  paint(background, 'fill', getComputedStyle(document.body).backgroundColor);
  const { x, y, width, height } = bounds;
  const font = `${getComputedStyle(world).fontFamily}, monospace`;
  const file = svgElement(
    'svg',
    { viewBox: [x, y, width, height].join(' '), width, height, 'font-family': font },
    background,
    copy,
  );
  file.setAttributeNS('http://www.w3.org/XML/1998/namespace', 'xml:space', 'preserve');
  return `${new XMLSerializer().serializeToString(file)}\n`;
}
