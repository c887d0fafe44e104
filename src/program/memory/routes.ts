import type { DebugProtocol } from '@vscode/debugprotocol';
import { unlessRefused } from '../../session/adapter';
import { valueAt } from '../../session/delve/client';
import type { Delve } from '../../session/delve/client';
import { parseInteger } from '../../session/delve/row-text';
import type { Integer } from '../../snapshot/values/values';
import { packWords } from './block';
import type { Machine } from './block';

/** A method of reading the debugged process's memory. It is valid for one stop. */
export interface Route {
  /** One read takes at most this many bytes. */
  maxRead: number;
  /** A read of this many bytes costs little more than a read of one. */
  cheapRead: number;
  /** Returns the readable bytes at the start of the range, or none if the debugger refuses it all. */
  read(address: number, size: number): Promise<Buffer>;
}

interface Window {
  memoryReference: string;
  /** Delve's text for the slice has the address of a function as its capacity, and so tells binaries apart. */
  fingerprint: string;
}

const KIB = 1024;
const NO_BYTES = Buffer.alloc(0);

/** Returns the quickest route that is available. */
export function routeTo(
  delve: Delve,
  machine: Machine,
  window: string | undefined,
  stringType: number | undefined,
): Route {
  const reopen = (): Promise<unknown> => openWindow(delve, machine, stringType);
  return window ? windowRoute(delve, machine, window, reopen) : arrayRoute(delve, machine);
}

/**
 * Returns a window: a reference through which `readMemory` reaches all memory. Delve serves
 * `readMemory` only within a slice or string that it has shown. The second and third words of the
 * descriptor of `string` are a tiny number and a huge one (its hash and kind), so seen as a slice
 * they span the whole address space.
 */
export async function openWindow(
  delve: Delve,
  machine: Machine,
  stringType: number | undefined,
): Promise<Window | undefined> {
  if (!delve.canReadMemory || !stringType || machine.wordSize < 8) return undefined;
  const pointer = await delve.probe(`(*[]uint8)(${stringType + machine.wordSize})`);
  const [slice] = (pointer && (await unlessRefused(delve.children(pointer)))) ?? [];
  const memoryReference = slice?.memoryReference;
  const isOpen = memoryReference && Number(memoryReference) === machine.wordSize;
  return isOpen ? { memoryReference, fingerprint: slice.value } : undefined;
}

function windowRoute(
  delve: Delve,
  machine: Machine,
  memoryReference: string,
  reopen: () => Promise<unknown>,
): Route {
  /** Returns undefined if the memory is not mapped. */
  const readOnce = async (address: number, count: number): Promise<Buffer | undefined> => {
    const args = { memoryReference, offset: address - machine.wordSize, count };
    const body = await unlessRefused(
      delve.channel.request<DebugProtocol.ReadMemoryResponse['body']>('readMemory', args),
    );
    const data = Number(body?.address) === address ? body?.data : undefined;
    return body && Buffer.from(typeof data === 'string' ? data : '', 'base64').subarray(0, count);
  };
  return {
    // A larger read would hold up a step that the user asks for meanwhile.
    maxRead: 256 * KIB,
    cheapRead: 64 * KIB,
    async read(address, count) {
      const bytes = await readOnce(address, count);
      if (!bytes || bytes.length === count) return bytes ?? NO_BYTES;
      // Delve identifies a memory reference by its address. So when it lists a slice that starts
      // where the window does, the window shrinks to that slice.
      await reopen();
      return (await readOnce(address, count)) ?? NO_BYTES;
    },
  };
}

/** This route works with every Delve: it casts memory to an array of numbers and lists those. */
function arrayRoute(delve: Delve, machine: Machine): Route {
  return {
    maxRead: 64 * KIB,
    cheapRead: 16 * KIB,
    async read(address, size) {
      return packWords(await listNumbers(delve, 'uint64', address, size / 8), 8, machine);
    },
  };
}

/** A value in registers has a made-up address, which only a cast can read. */
export async function readRegisters(delve: Delve, address: bigint, size: number): Promise<Buffer> {
  return Buffer.from((await listNumbers(delve, 'uint8', address, size)).map(Number));
}

async function listNumbers(
  delve: Delve,
  typeName: string,
  address: Integer,
  count: number,
): Promise<Integer[]> {
  const array = await delve.probe(valueAt(`[${count}]${typeName}`, address));
  const rows = array && (await unlessRefused(delve.children(array, { start: 0, count })));
  const numbers: Integer[] = [];
  for (const row of rows?.slice(0, count) ?? []) {
    const number = parseInteger(row.value);
    if (number === undefined) break;
    numbers.push(number);
  }
  return numbers;
}
