import { promisify } from 'node:util';
import { deflateRaw } from 'node:zlib';
import { drawPicture } from '../../render/picture/picture';
import type { Picture } from '../../render/picture/view-model';
import type { VisualSubject } from './subject';

/** Returns a value's picture, with its pixels deflated for sending to the webview. */
export async function pictureOf({ path }: VisualSubject): Promise<Picture> {
  const picture = await drawPicture(path);
  const { pixels } = picture;
  return {
    ...picture,
    pixels: pixels && new Uint8Array(await promisify(deflateRaw)(pixels, { level: 1 })),
  };
}
