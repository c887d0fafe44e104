export const MOST_MATCHES = 1_000_000;
const PATIENCE_MS = 3000;

interface Request {
  /** Sent once for each text and worker. */
  text?: string;
  pattern: RegExp;
  most: number;
}

/** Runs in the worker, from its source text, so it can use nothing outside itself. */
function serve(): void {
  let text = '';
  onmessage = ({ data }: MessageEvent<Request>) => {
    text = data.text ?? text;
    const found: number[] = [];
    for (const { index, 0: match } of text.matchAll(data.pattern)) {
      if (match && found.push(index, index + match.length) >= data.most * 2) break;
    }
    postMessage(Int32Array.from(found));
  };
}

const WORKER_URL = URL.createObjectURL(
  new Blob([`(${serve.toString()})()`], { type: 'text/javascript' }),
);

/** Searches off the page's thread, because ending its thread is the only way to end a pattern. */
export class Searcher {
  private worker?: Worker;
  private sentText?: string;
  private timer?: number;

  /** Gives pairs of from and to, or why there are none. A search that another follows gets no answer. */
  search(text: string, pattern: RegExp, answer: (result: Int32Array | string) => void): void {
    if (this.timer !== undefined) this.stop();
    const worker = (this.worker ??= new Worker(WORKER_URL));
    const giveUp = (why: string): void => {
      this.stop();
      answer(why);
    };
    this.timer = setTimeout(
      () => giveUp('This pattern takes too long. Try a simpler one.'),
      PATIENCE_MS,
    );
    worker.onerror = ({ message }) => giveUp(`The search failed: ${message}`);
    worker.onmessage = ({ data }: MessageEvent<Int32Array>) => {
      clearTimeout(this.timer);
      this.timer = undefined;
      answer(data);
    };
    const request: Request = {
      text: text === this.sentText ? undefined : text,
      pattern,
      most: MOST_MATCHES,
    };
    this.sentText = text;
    worker.postMessage(request);
  }

  stop(): void {
    clearTimeout(this.timer);
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = this.sentText = this.timer = undefined;
  }
}
