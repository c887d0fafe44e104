import type { Gap } from '../snapshot/values/values';
import { Interruption, Refusal } from './adapter';
import type { Adapter } from './adapter';
import { isWellFormed } from './answers';

/** Delve answers in order and cannot cancel, so a long queue would hold up the user's next step. */
const MAX_IN_FLIGHT = 4;
/**
 * Against `MAX_IN_FLIGHT`, a read of `FULL_READ_BYTES` counts as one request, and a smaller one as a
 * fraction of at least `LEAST_SHARE`. So does a question for an address.
 */
const [FULL_READ_BYTES, LEAST_SHARE] = [256 << 10, 1 / 4];
const SILENCE_LIMIT_MS = 30_000;

/** This argument marks Spew's own requests, so that `SessionState` need not remember their answers. */
export const OWN_REQUEST = 'fromSpew';

/** One capture's channel to the adapter. It closes when the stop ends or the user cancels. */
export class RequestChannel {
  requests = 0;
  /** Once the channel has closed, this says why. */
  ending?: Gap;
  private inFlight = 0;
  private readonly waiting: { share: number; start: () => void }[] = [];
  private readonly rejections = new Set<(error: Error) => void>();

  /** `answers` counts the debugger's answers to the editor. A debugger that is busy with those is not silent. */
  constructor(
    private readonly adapter: Adapter,
    private readonly answers = (): number => 0,
  ) {}

  end(gap: Gap): void {
    this.ending ??= gap;
    for (const reject of this.rejections) reject(new Interruption(this.ending));
  }

  async request<Body>(command: string, args: object): Promise<Body> {
    const isForNumber = 'expression' in args && String(args.expression).startsWith('(uintptr(');
    const size = isForNumber || command === 'dataBreakpointInfo' ? 0 : Infinity;
    const bytes = command === 'readMemory' && 'count' in args ? Number(args.count) : size;
    const share = Math.max(LEAST_SHARE, Math.min(1, bytes / FULL_READ_BYTES));
    if (this.waiting.length === 0 && this.inFlight + share <= MAX_IN_FLIGHT) this.inFlight += share;
    else await new Promise<void>((start) => this.waiting.push({ share, start }));
    try {
      if (this.ending) throw new Interruption(this.ending);
      return (await this.send(command, args)) as Body;
    } finally {
      this.inFlight -= share;
      while (this.waiting.length > 0 && this.inFlight + this.waiting[0].share <= MAX_IN_FLIGHT) {
        this.inFlight += this.waiting[0].share;
        this.waiting.shift()?.start();
      }
    }
  }

  private async send(command: string, args: object): Promise<unknown> {
    this.requests++;
    const watch = (answers: number): NodeJS.Timeout =>
      setTimeout(() => {
        if (answers < this.answers()) timer = watch(this.answers());
        else this.end({ reason: 'interrupted', detail: 'the debugger stopped answering' });
      }, SILENCE_LIMIT_MS);
    let timer = watch(this.answers());
    let fail: (error: Error) => void = () => {};
    try {
      return await new Promise((resolve, reject) => {
        this.rejections.add((fail = reject));
        this.adapter.request(command, { ...args, [OWN_REQUEST]: true }).then(
          (body) => {
            if (isWellFormed(command, body ?? {})) resolve(body ?? {});
            else
              this.end({
                reason: 'interrupted',
                detail: `the debugger's answer to ${command} made no sense`,
              });
          },
          (error) => reject(new Refusal(error instanceof Error ? error.message : String(error))),
        );
      });
    } finally {
      clearTimeout(timer);
      this.rejections.delete(fail);
    }
  }
}
