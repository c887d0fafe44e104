import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { checkHeader, HEADER_BYTES } from './container';
import { FileFault } from './faults';

/** Reads a file's bytes, unless its header is enough to refuse it. */
export async function readChecked(file: string): Promise<Buffer> {
  const stats = await stat(file);
  // Opening a pipe or a device might wait for ever.
  if (!stats.isFile()) throw new FileFault('is not a file');
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEADER_BYTES), 0, HEADER_BYTES, 0);
    checkHeader(buffer.subarray(0, bytesRead), stats.size);
    return await handle.readFile();
  } finally {
    await handle.close();
  }
}

/** Gives the file that a save would replace or make. A link leads to its target. */
export async function placeToSave(file: string): Promise<{ target: string; mode?: number }> {
  const stats = await stat(file).catch(() => undefined);
  if (stats && !stats.isFile()) throw new FileFault('is not a file');
  if (stats) return { target: await realpath(file), mode: stats.mode };
  return { target: path.join(await realpath(path.dirname(file)), path.basename(file)) };
}

/** Whatever happens meanwhile, the file is afterwards either the old one or all of the new one. */
export async function writeAtomically(file: string, bytes: Buffer): Promise<void> {
  const { target, mode } = await placeToSave(file);
  const draft = path.join(path.dirname(target), `.spew-${randomBytes(6).toString('hex')}.tmp`);
  const handle = await open(draft, 'wx', mode);
  try {
    try {
      await handle.writeFile(bytes);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}
