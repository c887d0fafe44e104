// Delve reads a core dump by the types of any binary, so another build's gives wrong values.

import { closeSync, openSync, readSync } from 'node:fs';
import { LaunchError } from './errors';

const ELF = '\x7fELF';
const CORE_TYPE = 4;
/** The binary's first page, which holds its build id, lies near the start of a dump. */
const SEARCHED_BYTES = 64 << 20;
const BUILD_ID = /Go\0\0([\w-]{20}(?:\/[\w-]{20}){3})/g;

function startOf(file: string, size: number): string {
  const handle = openSync(file, 'r');
  try {
    const bytes = Buffer.allocUnsafe(size);
    return bytes.toString('latin1', 0, readSync(handle, bytes));
  } finally {
    closeSync(handle);
  }
}

function buildIdsIn(text: string): string[] {
  return Array.from(text.matchAll(BUILD_ID), (match) => match[1]);
}

/**
 * Checks that a dump is of this binary. One that is not ELF or has no build id is left to Delve.
 */
export function checkCore(core: string, binary: string): void {
  const dump = startOf(core, SEARCHED_BYTES);
  if (!dump.startsWith(ELF)) return;
  // The type has two bytes, in either order.
  if (dump.charCodeAt(16) + dump.charCodeAt(17) !== CORE_TYPE)
    throw new LaunchError(`${core} is a program, not a core dump. Give --core FILE BINARY.`);
  const [own] = buildIdsIn(startOf(binary, 1 << 16));
  const dumped = buildIdsIn(dump);
  if (own && dumped.length > 0 && !dumped.includes(own))
    throw new LaunchError(`${core} is the dump of another build than ${binary}.`);
}
