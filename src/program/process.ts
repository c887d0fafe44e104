import { CaptureError, unlessRefused } from '../session/adapter';
import { valueAt } from '../session/delve/client';
import type { Delve } from '../session/delve/client';
import type { Receiver } from '../snapshot/calls';
import type { GoType } from '../snapshot/values/types';
import type { Machine } from './memory/block';
import { PageStore } from './memory/memory';
import { TypeCache } from './types/type-cache';

/**
 * Caches what stays true as long as one debugged process lives. It holds none of the program's
 * values, and cannot reach the debugger.
 */
export class Process {
  readonly types: TypeCache;
  /** These pages belong to the binary, and never change. */
  readonly constantPages = new PageStore();
  /** Each answer that never changes is cached here, under a description of its question. */
  readonly facts = new Map<string, unknown>();
  /** The `26` of the Go 1.26 that built the program. */
  toolchainMinor?: number;
  /** A later stop is of the same binary if its `Window` has this fingerprint too. */
  fingerprint?: string;
  /** The last read for a first screen looked at the pages with these numbers. */
  firstScreen?: { expression: string; pages: Set<number> };
  /** The last hit of each Spew point looked at these pages, for its values and their methods. */
  readonly hitPages = new Map<string, Set<number>>();
  /** The type descriptors list these receivers, by the name of the method. */
  readonly receivers = new Map<GoType, Map<string, Receiver | undefined>>();
  /** The evaluator has looked at the source of the methods with these names. */
  readonly begunMethods = new Map<GoType, Set<string>>();

  constructor(
    /** The `SessionState.process` that this cache is for. */
    readonly id: object,
    readonly machine: Machine,
    /** The address of the descriptor of `string`, which also tells this binary from another. */
    readonly stringType: number | undefined,
  ) {
    this.types = new TypeCache(machine.wordSize);
  }
}

/** Finds out the target's pointer size and byte order. */
export async function askMachine(delve: Delve): Promise<Machine> {
  const [wordSize, version] = await Promise.all([
    unlessRefused(delve.sizeOf('uintptr')),
    delve.word('&"runtime".buildVersion'),
  ]);
  if ((wordSize !== 4 && wordSize !== 8) || typeof version !== 'number') {
    throw new CaptureError(
      "The debugger cannot see the Go runtime. Build the program with debug information (no -s or -w), and run it under Delve's own debug adapter.",
    );
  }
  // The version's length is small, so its first byte is zero only on a big-endian machine.
  const firstByte = await delve.number(valueAt('uint8', version + wordSize));
  return { wordSize, littleEndian: firstByte !== 0 };
}
