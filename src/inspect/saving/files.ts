// Saves values to a `.spew` file, and opens one. Every failure is one message that names the file.

import { getSystemErrorMap } from 'node:util';
import { appendTo } from '../../base/collections';
import { decodeFile, encodeFile, MAX_FILE_BYTES } from '../../snapshot/file/container';
import { placeToSave, readChecked, writeAtomically } from '../../snapshot/file/disk';
import { FileFault, tooLarge } from '../../snapshot/file/faults';
import type { SavedFile, SavedValue } from '../../snapshot/file/file-schema';
import { KeptInspection } from '../kept-inspection';
import type { FrozenValue } from './freezing';

export const FILE_EXTENSION = 'spew';

/** A file that is not on this machine's disk, such as one in version control. */
interface OtherFile {
  name: string;
  size(): PromiseLike<number>;
  read(): PromiseLike<Uint8Array>;
}

export function saveFile(file: string, values: FrozenValue[]): Promise<void> {
  return explaining(`Nothing was saved. ${file}`, async () =>
    writeAtomically(file, await encodeFile({ savedAt: Date.now(), values })),
  );
}

/** Throws what a save would, if the file's place is enough to tell. */
export function checkPlaceToSave(file: string): Promise<unknown> {
  return explaining(`Nothing was saved. ${file}`, () => placeToSave(file));
}

/** Gives each value of a file by itself. */
export function openFile(file: string | OtherFile): Promise<KeptInspection[]> {
  return opened(file, (values) => values.map((value) => [value]));
}

/** Gives a file's values as a panel shows them: those of one stop together. */
export function openStops(file: string | OtherFile): Promise<KeptInspection[]> {
  return opened(file, groupedByHit);
}

export function groupedByHit<T extends Pick<SavedValue, 'hit'>>(all: T[]): T[][] {
  const groups = new Map<number | undefined, T[]>();
  for (const each of all) appendTo(groups, each.hit?.number, each);
  return [...groups.values()];
}

async function opened(
  file: string | OtherFile,
  group: (values: SavedValue[]) => SavedValue[][],
): Promise<KeptInspection[]> {
  const name = typeof file === 'string' ? file : file.name;
  const { savedAt, values }: SavedFile = await explaining(name, async () =>
    decodeFile(await (typeof file === 'string' ? readChecked(file) : readOther(file))),
  );
  // The values of one file are of one process, and those of one hit of one moment.
  const process = {};
  const dated = values.map((value) => ({
    ...value,
    snapshot: { ...value.snapshot, moment: { process, writes: value.hit?.number ?? 0 } },
  }));
  return group(dated).map((each) => KeptInspection.of(each, { file: { name, savedAt } }));
}

async function readOther(file: OtherFile): Promise<Buffer> {
  if ((await file.size()) > MAX_FILE_BYTES) tooLarge();
  const { buffer, byteOffset, length } = await file.read();
  return Buffer.from(buffer, byteOffset, length);
}

async function explaining<T>(subject: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const [, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
    if (!(error instanceof FileFault) && !cause) throw error;
    const message = cause ? `${subject}: ${cause}.` : `${subject} ${(error as Error).message}.`;
    throw new Error(message, { cause: error });
  }
}
