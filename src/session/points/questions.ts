import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Adapter } from '../adapter';
import { valueAt } from '../delve/client';
import { parseInteger } from '../delve/row-text';
import { OWN_REQUEST } from '../request-channel';

/** A goroutine, and the frame that it is in. */
export interface Position {
  goroutine: number;
  frame: DebugProtocol.StackFrame;
}

/** A condition is true or false, or has no value. One with a mistake in it would fail at every hit. */
export type ConditionResult = boolean | { cause: string; isMistake?: boolean };

export const NOT_A_BOOL = 'it is not a bool';

/** Delve lists no more goroutines than this. */
const MAX_LISTED_GOROUTINES = 1024;
const MAX_THREADS = 1000;
/** No breakpoint is hit this often, which would take weeks. */
const COUNT_LIMIT = 2 ** 32;

/** A sum of hit counts that has not been sent yet. */
interface WaitingSum {
  second?: string;
  answers: Promise<(number | undefined)[]>;
}

/** Small requests to a stopped Delve. Except in `text`, a refusal gives an empty result, not an error. */
export class StopQuestions {
  private waitingSum?: WaitingSum;

  constructor(private readonly adapter: Adapter) {}

  /** Returns an expression's value as Delve prints it, or throws Delve's reason. */
  async text(expression: string, frameId?: number, context = 'watch'): Promise<string> {
    // The parentheses keep Delve from taking the text for a `call` or a `dlv` command.
    const args = { expression: `(${expression})`, frameId, context, [OWN_REQUEST]: true };
    const body = await this.adapter.request('evaluate', args);
    return (body as DebugProtocol.EvaluateResponse['body']).result;
  }

  async number(expression: string, frameId?: number): Promise<number | undefined> {
    const number = await this.text(expression, frameId).then(parseInteger, () => undefined);
    return typeof number === 'number' ? number : undefined;
  }

  /** Has Delve test a condition. */
  async testCondition(condition: string | undefined, frameId: number): Promise<ConditionResult> {
    try {
      const text = condition?.trim() ? await this.text(condition, frameId) : 'true';
      return text === 'true' || (text !== 'false' && { cause: NOT_A_BOOL });
    } catch (error) {
      return { cause: (error as Error).message.replace(/^Unable to evaluate expression: /, '') };
    }
  }

  /**
   * Returns the sum of Delve's hit counts for these breakpoints. An old Delve has no hit counts. Each stop
   * needs two such sums, so two that are asked for at once share a request.
   */
  hitCount(...ids: number[]): Promise<number | undefined> {
    const sum = ids.map((id) => `delve.bphitcount[${id}]`).join(' + ') || '0';
    const { waitingSum } = this;
    if (waitingSum) {
      [waitingSum.second, this.waitingSum] = [sum, undefined];
      return waitingSum.answers.then(([, second]) => second);
    }
    const waiting: WaitingSum = {
      answers: Promise.resolve().then(() => {
        if (this.waitingSum === waiting) this.waitingSum = undefined;
        return this.sums(sum, waiting.second);
      }),
    };
    this.waitingSum = waiting;
    return waiting.answers.then(([first]) => first);
  }

  private async sums(first: string, second?: string): Promise<(number | undefined)[]> {
    if (second === undefined) return [await this.number(first)];
    const both = await this.number(`(${first}) + (${second})*${COUNT_LIMIT}`);
    if (both === undefined) return Promise.all([this.number(first), this.number(second)]);
    return [both % COUNT_LIMIT, Math.floor(both / COUNT_LIMIT)];
  }

  async position(goroutine: number): Promise<Position | undefined> {
    const [frame] = await this.frames(goroutine, 1);
    return frame && { goroutine, frame };
  }

  async frames(threadId: number, levels: number): Promise<DebugProtocol.StackFrame[]> {
    type Body = DebugProtocol.StackTraceResponse['body'];
    return (await this.ask<Body>('stackTrace', { threadId, levels }))?.stackFrames ?? [];
  }

  /** Lists the goroutines that have a thread, as only those can be at a breakpoint. */
  async running(except?: number): Promise<Position[]> {
    const { threads = [] } =
      (await this.ask<DebugProtocol.ThreadsResponse['body']>('threads', {})) ?? {};
    const ids = threads.filter(({ name }) => / \(Thread \d+\)$/.test(name)).map(({ id }) => id);
    const all =
      threads.length < MAX_LISTED_GOROUTINES
        ? ids
        : [...ids, ...(await this.goroutinesOnThreads())];
    const positions = await Promise.all(
      [...new Set(all)].filter((id) => id !== except).map((id) => this.position(id)),
    );
    return positions.filter((position) => position !== undefined);
  }

  async instructionBefore({
    name,
    instructionPointerReference,
  }: DebugProtocol.StackFrame): Promise<string> {
    // Most goroutines with a thread are in a system call.
    if (/^(runtime|syscall|internal\/.*)\./.test(name)) return '';
    const body = await this.ask<DebugProtocol.DisassembleResponse['body']>('disassemble', {
      memoryReference: instructionPointerReference,
      instructionOffset: -1,
      instructionCount: 1,
    });
    return body?.instructions[0]?.instruction ?? '';
  }

  /** Returns the text of a frame's variables, by which two arrivals can be told apart. */
  async variablesText(frameId: number): Promise<string> {
    const own = { [OWN_REQUEST]: true };
    const { scopes = [] } =
      (await this.ask<DebugProtocol.ScopesResponse['body']>('scopes', { frameId, ...own })) ?? {};
    const listed = await this.ask<DebugProtocol.VariablesResponse['body']>('variables', {
      variablesReference: scopes[0]?.variablesReference ?? 0,
      ...own,
    });
    return JSON.stringify(listed?.variables.map(({ value }) => value));
  }

  /** Finds the goroutine on each thread by walking `runtime.allm`. */
  private async goroutinesOnThreads(): Promise<number[]> {
    const ids: number[] = [];
    let address = await this.number('uintptr("runtime".allm)');
    for (let count = 0; address && count < MAX_THREADS; count++) {
      const thread = valueAt('runtime.m', address);
      const [id, next] = await Promise.all([
        this.number(`${thread}.curg.goid`),
        this.number(`uintptr(${thread}.alllink)`),
      ]);
      if (id) ids.push(id);
      address = next;
    }
    return ids;
  }

  private async ask<Body>(command: string, args: object): Promise<Body | undefined> {
    try {
      return (await this.adapter.request(command, args)) as Body;
    } catch {
      return undefined;
    }
  }
}
