/** A file cannot be read or written. The message is a predicate, to follow the file's name. */
export class FileFault extends Error {}

/** The unpacked contents of a file take at most this many bytes. */
export const MAX_BYTES = 256 << 20;
/** A file has at most this many parts, which are objects and elements of lists. That bounds its memory. */
export const MAX_PARTS = 8_000_000;

export function damaged(how: string): never {
  throw new FileFault(`is damaged: ${how}`);
}

export function tooLarge(): never {
  throw new FileFault(
    `is too large: a snapshot holds at most ${MAX_BYTES >> 20} MiB, in ${MAX_PARTS / 1e6} million parts`,
  );
}
