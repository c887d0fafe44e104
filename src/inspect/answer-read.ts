import { FrameSources } from '../analyse/goroutines/sources';
import { capture } from '../capture/capture';
import type { Captured } from '../capture/capture';
import type { Subject } from '../capture/subject';
import { Declined, orDeclined, whenLoaded } from '../evaluate/declined';
import type { SourceProgram } from '../evaluate/packages/source-program';
import { loadParser } from '../go/source/syntax-tree';
import type { PausedProgram } from '../program/paused-program';
import { CaptureError, Interruption } from '../session/adapter';
import { runExclusive } from '../session/session';
import type { Snapshot } from '../snapshot/snapshot';
import { Evaluation } from './evaluation';
import type { Target } from './inspection';
import { factsOfAll } from './joining';

const UNDATED =
  'Spew cannot tell when the program was built, so the names and the holders are right only if its source has not changed since.';

/** One read of an answer about a whole program, which takes several turns with the debugger. */
export class AnswerRead {
  requests = 0;
  /** These snapshots have the values that the answer takes from the program. */
  readonly parts: Snapshot[] = [];
  private readonly disturbances: number;
  private source?: SourceProgram;

  constructor(
    readonly target: Target,
    readonly signal: AbortSignal | undefined,
    /** Another debugger is said to lack this. */
    what = 'goroutines to show',
  ) {
    if (!target.session.state.isDelve) throw new CaptureError(`Only Go under Delve has ${what}.`);
    this.disturbances = target.session.state.disturbances;
  }

  async withProgram<T>(work: (program: PausedProgram) => Promise<T>): Promise<T> {
    const { session, subject } = this.target;
    const { result, requests } = await runExclusive(
      session,
      subject,
      this.signal,
      async (channel) => {
        const done = await work(await session.program.open(subject, channel));
        if (channel.ending) throw new Interruption(channel.ending);
        return done;
      },
    );
    this.requests += requests;
    return result;
  }

  async capture(what: Partial<Subject>, maxNodes: number, isSkim = false): Promise<Snapshot> {
    const {
      session,
      subject: { stop, frameId },
    } = this.target;
    const options = {
      maxNodes,
      signal: this.signal,
      continues: true,
      skim: isSkim ? { values: maxNodes } : undefined,
    };
    const { snapshot, requests } = await capture(
      session,
      { stop, frameId, expression: '', ...what },
      options,
    );
    this.requests += requests;
    this.parts.push(snapshot);
    return snapshot;
  }

  /** Gives a snapshot of a value that has been put together from the parts. */
  captured(
    answer: Pick<Snapshot, 'expression' | 'root' | 'size' | 'reachedBy' | 'caveats'>,
  ): Captured {
    if (this.target.session.state.disturbances !== this.disturbances)
      throw new Interruption({ reason: 'interrupted', detail: 'the program resumed' });
    const facts = factsOfAll(this.parts);
    const undated = this.source?.usesUndatedSource ? [UNDATED] : [];
    const own = {
      size: facts.size + answer.size,
      caveats: [...answer.caveats, ...undated, ...facts.caveats],
    };
    const snapshot = {
      ...this.parts[0],
      ...facts,
      ...answer,
      ...own,
      address: undefined,
      several: undefined,
    };
    return { snapshot, requests: this.requests };
  }

  /** Gives the source of the program's frames. Something must have been captured before. */
  async sources(): Promise<FrameSources> {
    const evaluation = new Evaluation(this.target, this.disturbances);
    const [program] = await Promise.all([
      orDeclined(whenLoaded(() => evaluation.source(), this.signal)),
      loadParser(),
    ]);
    this.requests += evaluation.requests;
    if (!(program instanceof Declined)) this.source = program;
    return new FrameSources(program);
  }
}
