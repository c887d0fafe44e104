export const MAX_MATCHES = 1_000_000;
const TIMEOUT_MS = 3000;
/**
 * A cancelled search gets this long to finish before its worker is ended, as a new worker would need
 * the whole text again.
 */
const GRACE_MS = 1000;

/** A callback for the matches, as pairs of from and to, or for the reason why there are none. */
type Answer = (result: Int32Array | string) => void;

interface Request {
  /** The text is sent only once to each worker. */
  text?: string;
  pattern?: RegExp;
  maxMatches: number;
}

/** Runs in the worker, from its source text, so it can use nothing outside itself. */
function serve(): void {
  let text = '';
  onmessage = ({ data }: MessageEvent<Request>) => {
    text = data.text ?? text;
    if (!data.pattern) return;
    const found: number[] = [];
    for (const { index, 0: match } of text.matchAll(data.pattern)) {
      if (match && found.push(index, index + match.length) >= data.maxMatches * 2) break;
    }
    const ranges = Int32Array.from(found);
    postMessage(ranges, { transfer: [ranges.buffer] });
  };
}

const WORKER_URL = URL.createObjectURL(
  new Blob([`(${serve.toString()})()`], { type: 'text/javascript' }),
);

/** Searches off the page's thread, because only ending its thread can stop a slow pattern. */
export class Searcher {
  private worker?: Worker;
  private sentText?: string;
  /** The timer is set while the worker is busy. */
  private timer?: number;
  private answer?: Answer;
  private next?: () => void;

  /** Hands the text to the worker ahead of the first keystroke, as that takes a moment. */
  prepare(text: string): void {
    if (this.timer === undefined) this.send(text);
  }

  /** Starts a search. It gets no answer if another is started before it ends. */
  search(text: string, pattern: RegExp, answer: Answer): void {
    this.cancel();
    this.next = () => {
      this.answer = answer;
      this.send(text, pattern);
      this.giveUpIn(TIMEOUT_MS);
    };
    if (this.timer === undefined) this.finish('');
  }

  cancel(): void {
    if (this.answer) this.giveUpIn(GRACE_MS);
    this.answer = this.next = undefined;
  }

  private send(text: string, pattern?: RegExp): void {
    if (!this.worker) {
      this.worker = new Worker(WORKER_URL);
      this.worker.onerror = ({ message }) => this.giveUp(`The search failed: ${message}`);
      this.worker.onmessage = ({ data }: MessageEvent<Int32Array>) => this.finish(data);
    }
    const fresh = text === this.sentText ? undefined : text;
    this.sentText = text;
    this.worker.postMessage({ text: fresh, pattern, maxMatches: MAX_MATCHES } satisfies Request);
  }

  private giveUpIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.giveUp('This pattern takes too long. Try a simpler one.'),
      ms,
    );
  }

  private giveUp(why: string): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = this.sentText = undefined;
    this.finish(why);
  }

  private finish(result: Int32Array | string): void {
    const { answer, next } = this;
    clearTimeout(this.timer);
    this.timer = this.answer = this.next = undefined;
    answer?.(result);
    next?.();
  }
}
