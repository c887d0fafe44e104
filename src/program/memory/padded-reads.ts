import { PAGE_BYTES } from './memory';
import type { Route } from './routes';

/** Delve asks debugserver for at most this many bytes at a time. */
const LARGEST_CHUNK = 64 << 10;
const ZERO_PAGE = Buffer.alloc(PAGE_BYTES);

/**
 * On macOS, Delve reads in chunks and does not notice that the last one came back short. What lies
 * past the end of mapped memory then reads as zeros. This route leaves such zeros out, so they are
 * asked for again. A read's first page is always real, as a read that starts in unmapped memory is
 * refused.
 */
export function withoutZeroPadding(route: Route, isMacOS: () => Promise<boolean>): Route {
  return {
    ...route,
    async read(address, size) {
      const bytes = await route.read(address, size);
      const trustedBytes = Math.max(PAGE_BYTES, size - LARGEST_CHUNK);
      let end = bytes.length;
      while (end > trustedBytes && ZERO_PAGE.equals(bytes.subarray(end - PAGE_BYTES, end)))
        end -= PAGE_BYTES;
      return end < bytes.length && (await isMacOS()) ? bytes.subarray(0, end) : bytes;
    },
  };
}
