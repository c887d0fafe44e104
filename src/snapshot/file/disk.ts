import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import type { Stats } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import type { FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { checkHeader, HEADER_BYTES, wasSnapshot } from './container';
import { FileFault } from './faults';

const MAX_LINKS = 40;

/** Reads a file's bytes, unless its header is enough to refuse it. */
export async function readChecked(file: string): Promise<Buffer> {
  const stats = await stat(file);
  // Opening a pipe or a device might wait for ever.
  if (!stats.isFile()) throw new FileFault('is not a file');
  const handle = await open(file);
  try {
    checkHeader(await startOf(handle), stats.size);
    return await handle.readFile();
  } finally {
    await handle.close();
  }
}

async function startOf(handle: FileHandle): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(HEADER_BYTES), 0, HEADER_BYTES, 0);
  return buffer.subarray(0, bytesRead);
}

/** Gives the file that a save would make or replace. A link leads to its target, even if that is absent. */
export async function placeToSave(file: string): Promise<{ target: string; old?: Stats }> {
  const old = await stat(file).catch(() => undefined);
  if (!old) return { target: await endOfLinks(file) };
  if (!old.isFile()) throw new FileFault('is not a file');
  await access(file, constants.W_OK);
  const handle = await open(file);
  const start = await startOf(handle).finally(() => handle.close());
  if (old.size > 0 && !wasSnapshot(start))
    throw new FileFault('is not a Spew snapshot, and only a snapshot or an empty file is replaced');
  return { target: await realpath(file), old };
}

async function endOfLinks(file: string): Promise<string> {
  for (let links = 0; links < MAX_LINKS; links++) {
    const folder = await realpath(path.dirname(file));
    const next = await readlink(file).catch(() => undefined);
    if (next === undefined) return path.join(folder, path.basename(file));
    file = path.resolve(folder, next);
  }
  throw new FileFault('is a link that leads in a circle');
}

/** Writes a file so that, even after a crash, it is either the old one or all of the new one. */
export async function writeAtomically(file: string, bytes: Buffer): Promise<void> {
  const { target, old } = await placeToSave(file);
  const draft = path.join(path.dirname(target), `.spew-${randomBytes(6).toString('hex')}.tmp`);
  const handle = await open(draft, 'wx', old?.mode);
  try {
    try {
      await handle.writeFile(bytes);
      // Only some users may change a file's owner, and only some file systems have modes.
      if (old) await handle.chown(old.uid, old.gid).catch(() => {});
      if (old) await handle.chmod(old.mode).catch(() => {});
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
