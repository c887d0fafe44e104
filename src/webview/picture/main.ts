import type { Visual, VisualContent } from '../../protocol/visuals';
import '../../../media/picture.css';
import { inflated } from '../shell/chunks';
import { element } from '../shell/dom';
import { provideView } from '../shell/visual-module';
import type { VisualView } from '../shell/visual-module';

/** A smaller picture is enlarged by a whole factor, up to about this many pixels. */
const ENLARGED_PIXELS = 320;

type Picture = (VisualContent & { kind: 'picture' })['picture'];

/** Decodes a picture for a canvas, so that the Content Security Policy need not allow images. */
async function bitmapOf({ file, pixels = new Uint8Array(), width }: Picture): Promise<ImageBitmap> {
  if (file) return createImageBitmap(new Blob([file as Uint8Array<ArrayBuffer>]));
  return createImageBitmap(new ImageData(new Uint8ClampedArray(await inflated(pixels)), width));
}

class PictureView implements VisualView {
  private readonly title = element('span', { class: 'stage-title' });
  private readonly caption = element('span', { class: 'summary', role: 'status' });
  private readonly canvas = element('canvas', { role: 'img', hidden: '' });
  private readonly frame = element('div', { class: 'picture-frame', tabindex: '0' }, this.canvas);
  readonly element = element(
    'div',
    { class: 'picture-view' },
    element('div', { class: 'stage-bar' }, this.title, this.caption),
    this.frame,
  );
  private latest?: Picture;

  show({ expression, content }: Visual): void {
    if (content.kind !== 'picture') return;
    this.title.textContent = this.canvas.ariaLabel = expression;
    void this.draw((this.latest = content.picture));
  }

  focus(): void {
    this.frame.focus();
  }

  private async draw(picture: Picture): Promise<void> {
    const { canvas } = this;
    const bitmap = picture.problem ? undefined : await bitmapOf(picture).catch(() => undefined);
    if (picture !== this.latest) return;
    const { width, height } = bitmap ?? picture;
    const factor = Math.max(1, Math.floor(ENLARGED_PIXELS / Math.max(width, height)));
    const remarks = bitmap
      ? [factor > 1 && `enlarged ${factor} times`, picture.format === 'GIF' && 'first frame']
      : [`not shown. ${picture.problem ?? 'It is damaged.'}`];
    this.caption.textContent = [picture.format, width > 0 && `${width} × ${height}`, ...remarks]
      .filter(Boolean)
      .join(', ');
    canvas.hidden = !bitmap;
    if (!bitmap) return;
    Object.assign(canvas, { width, height });
    canvas.style.width = `${width * factor}px`;
    canvas.classList.toggle('enlarged', factor > 1);
    canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
    bitmap.close();
  }
}

provideView(() => new PictureView());
