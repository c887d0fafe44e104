// Delve opens a core dump with any binary, and shows wrong values if that is of another build.

import { open } from 'node:fs/promises';
import { LaunchError } from './errors';

const ELF = '\x7fELF';
const ELF_CORE_TYPE = 4;
const MINIDUMP = 'MDMP';
const WINDOWS_PROGRAM = 'MZ';
/** Matches a 64-bit Mach-O executable, or a universal binary. */
const MAC_PROGRAM = /^\xcf\xfa\xed\xfe[^]{8}\cB|^\xca\xfe\xba\xbe/;

/** An ELF binary has its build id in a note, and other formats have it at the start of its code. */
const BUILD_ID = /Go(?:\0\0| build ID: ")([\w-]{20}(?:\/[\w-]{20}){3})/g;
const CHUNK_BYTES = 4 << 20;
/** Chunks overlap by more than an id's length, so that none is cut in two. */
const OVERLAP_BYTES = 128;

async function* chunksOf(file: string): AsyncGenerator<string> {
  const handle = await open(file);
  try {
    const bytes = Buffer.allocUnsafe(CHUNK_BYTES + OVERLAP_BYTES);
    for (let position = 0; ; position += CHUNK_BYTES) {
      const { bytesRead } = await handle.read(bytes, 0, bytes.length, position);
      if (bytesRead === 0) return;
      yield bytes.toString('latin1', 0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

async function* buildIdsIn(file: string): AsyncGenerator<string> {
  for await (const chunk of chunksOf(file)) for (const [, id] of chunk.matchAll(BUILD_ID)) yield id;
}

async function firstOf(texts: AsyncIterable<string>): Promise<string | undefined> {
  for await (const text of texts) return text;
  return undefined;
}

function kindOf(start: string): 'dump' | 'program' | undefined {
  // `e_type` has two bytes, in either byte order.
  if (start.startsWith(ELF))
    return start.charCodeAt(16) + start.charCodeAt(17) === ELF_CORE_TYPE ? 'dump' : 'program';
  if (start.startsWith(MINIDUMP)) return 'dump';
  return start.startsWith(WINDOWS_PROGRAM) || MAC_PROGRAM.test(start) ? 'program' : undefined;
}

/**
 * Checks that a dump is of this binary, and returns a warning if a build id is missing. A file that
 * is neither a dump nor a program is left to Delve.
 */
export async function checkCore(core: string, binary: string): Promise<string | undefined> {
  const kind = kindOf((await firstOf(chunksOf(core))) ?? '');
  if (kind === 'program')
    throw new LaunchError(`${core} is a program, not a core dump. Give --core FILE BINARY.`);
  if (!kind) return undefined;
  const warningFor = (file: string): string =>
    `${file} has no Go build id. If ${core} is the dump of another build, its values will be wrong`;
  const binaryId = await firstOf(buildIdsIn(binary));
  if (!binaryId) return warningFor(binary);
  // A binary may be loaded above the heap, so its id may be anywhere in the dump.
  let hasOther = false;
  for await (const id of buildIdsIn(core)) {
    if (id === binaryId) return undefined;
    hasOther = true;
  }
  if (hasOther) throw new LaunchError(`${core} is the dump of another build than ${binary}.`);
  return warningFor(core);
}
