/** A picture as the webview gets it. */
export interface Picture {
  /** The format or the type, as in `PNG` or `image.RGBA`. */
  format: string;
  width: number;
  height: number;
  /** A picture has either a file or four bytes for each pixel, unless it has a problem. */
  file?: Uint8Array;
  pixels?: Uint8Array;
  problem?: string;
}
