/** A file cannot be read or written. The message goes on from the file's name. */
export class FileFault extends Error {}

/** The contents of a file, unpacked, take at most so many bytes. */
export const MAX_BYTES = 256 << 20;
/** They have at most so many objects and elements of lists together, which bounds their memory. */
export const MAX_PARTS = 8_000_000;

export function damaged(how: string): never {
  throw new FileFault(`is damaged: ${how}`);
}

export function tooLarge(): never {
  throw new FileFault(
    `is too large: a snapshot holds at most ${MAX_BYTES >> 20} MiB, in ${MAX_PARTS / 1e6} million parts`,
  );
}
