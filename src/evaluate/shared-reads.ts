// Code that meets something unread is run again from its start. The evaluators of one stop mostly want
// the same package variables and types, so each gets at once what has been read for another, or in advance.

import type { RedactedSnapshot } from '../snapshot/redact';
import { orDeclined } from './declined';
import { requestKey, SIZES_FOR_METHODS } from './memory-reads';
import type { MemoryReader, MemoryRequest, ReadyReads } from './memory-reads';

export class SharedReads implements ReadyReads {
  private readonly wanted = new Map<string, MemoryRequest>();
  private readonly ready = new Map<string, { snapshot?: RedactedSnapshot }>();

  constructor(private readonly reader: MemoryReader) {}

  /** Lists what code has asked for. These requests hold no value, and mean the same at any stop. */
  get requests(): MemoryRequest[] {
    return [...this.wanted.values()];
  }

  readonly read: MemoryReader = async (request, maxNodes, isLargest) => {
    const snapshot = await this.reader(request, maxNodes, isLargest);
    if (isShared(request, maxNodes)) this.ready.set(requestKey(request), { snapshot });
    return snapshot;
  };

  async prefetch(requests: readonly MemoryRequest[]): Promise<void> {
    for (const request of requests)
      await orDeclined(this.read(request, SIZES_FOR_METHODS.first, false));
  }

  take(request: MemoryRequest, maxNodes: number): ReturnType<ReadyReads['take']> {
    if (!isShared(request, maxNodes)) return undefined;
    const key = requestKey(request);
    this.wanted.set(key, request);
    return this.ready.get(key);
  }
}

function isShared({ kind }: MemoryRequest, maxNodes: number): boolean {
  return (kind === 'variable' || kind === 'type') && maxNodes === SIZES_FOR_METHODS.first;
}
