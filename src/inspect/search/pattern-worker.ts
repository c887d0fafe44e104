import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const TIMEOUT_MS = 3000;

/** The worker answers each text with the offsets of its matches. */
const WORKER_SOURCE = `
const { parentPort, workerData: pattern } = require('node:worker_threads');
parentPort.on('message', (text) => {
  const found = [];
  for (const match of text.matchAll(pattern)) if (match[0]) found.push(match.index);
  parentPort.postMessage(Int32Array.from(found));
});`;

/** Matches a pattern off the extension host's thread, because only ending its thread can stop a slow one. */
export class PatternWorker {
  private readonly worker: Worker;

  constructor(pattern: RegExp) {
    this.worker = new Worker(WORKER_SOURCE, { eval: true, workerData: pattern, execArgv: [] });
  }

  async offsetsIn(text: string, signal?: AbortSignal): Promise<Int32Array> {
    const timeout = AbortSignal.timeout(TIMEOUT_MS);
    this.worker.postMessage(text);
    try {
      const ended = signal ? AbortSignal.any([signal, timeout]) : timeout;
      return (await once(this.worker, 'message', { signal: ended }))[0] as Int32Array;
    } catch (error) {
      if (!timeout.aborted) throw error;
      throw new Error('This pattern takes too long. Try a simpler one.', { cause: error });
    }
  }

  end(): void {
    void this.worker.terminate();
  }
}
