/** This is a picture as a viewer gets it. */
export interface Picture {
  /** This names the format or the type, as in `PNG` or `image.RGBA`. */
  format: string;
  width: number;
  height: number;
  /** A picture has either a file or four bytes for each pixel, unless it has a problem. */
  file?: Uint8Array;
  pixels?: Uint8Array;
  problem?: string;
}
