// Prints a program's values, at one stop or at each hit of a line, and saves them if that is asked for.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { textMasker } from '../inspect/agent/secrets';
import type { ComparedValues } from '../inspect/failed-tests/compared-values';
import type { TestFrames } from '../inspect/failed-tests/test-frames';
import { withoutTestHandles } from '../inspect/failed-tests/test-handles';
import { testReport } from '../inspect/failed-tests/test-report';
import { inspect } from '../inspect/inspect';
import type { Inspection } from '../inspect/inspection';
import type { CallPermission, LiveInspection } from '../inspect/live-inspection';
import type { ProgramSession } from '../program/program';
import { currentStop } from '../session/session';
import { callerFrame, lineText, placeText } from '../session/user-frames';
import { withDefaults } from '../settings/definitions';
import type { HitMark } from '../snapshot/snapshot';
import type { Invocation } from './arguments';
import { LaunchError, ProgramEnded } from './errors';
import type { Failure } from './failures';
import type { Arrival, Launcher } from './launch';
import { ResultPrinter } from './print';
import type { PendingResult } from './print';
import { printMessage } from './report';
import { counterpart } from './saved-values';
import type { OpenedFile } from './saved-values';
import type { Saver } from './saver';
import { subjectsOf } from './subjects';

/** On the command line, `methods=call` is itself the permission. */
const ALWAYS_PERMITTED: CallPermission = { objection: async () => undefined };

export class LiveValues {
  readonly printer: ResultPrinter;
  /** The instruction of the last frame that was read in. */
  private toldOf?: string;

  constructor(
    private readonly invocation: Invocation,
    private readonly session: ProgramSession,
    private readonly saver?: Saver,
    /** Each value is compared with its counterpart in this file. */
    private readonly baseline?: OpenedFile,
  ) {
    this.printer = new ResultPrinter(invocation);
  }

  async printAt(arrival: Arrival, hit?: HitMark): Promise<void> {
    const { session, saver, baseline } = this;
    const { choices, diff, goroutines } = this.invocation;
    const settings = withDefaults(choices);
    const subjects = subjectsOf(this.invocation);
    const expressions = subjects.map(({ expression }) => expression);
    const { failure } = arrival;
    const comparisons = failure?.test ? await this.tellOfTest(failure.test) : [];
    if (failure && !failure.test) this.tellOf(failure);
    const place = await this.frameAt(arrival);
    const frame = { stop: currentStop(session.state), frameId: place.id };
    const all: LiveInspection[] = [];
    const read = async (expression: string): Promise<Inspection> => {
      const subject = { ...frame, ...subjects[expressions.indexOf(expression)] };
      const whole = await inspect({ session, subject }, settings, {
        permission: ALWAYS_PERMITTED,
        // All of the expressions share one budget for calls.
        sharesCallsWith: all[0],
        isHit: hit !== undefined,
        isForOneText: !diff && !saver,
      });
      const value = failure && subject.locals ? withoutTestHandles(whole) : whole;
      all.push(value);
      // The memory that methods read must be fetched now, before a call lets the program run.
      if (settings.methods === 'call') await saver?.prepare(value);
      return value;
    };
    const results: PendingResult[] = [];
    const groupSize = diff && !baseline ? 2 : 1;
    for (let at = 0; at < expressions.length; at += groupSize) {
      const group = expressions.slice(at, at + groupSize);
      const readGroup = async (): Promise<Inspection[]> => {
        const values: Inspection[] = [];
        for (const part of group) values.push(await read(part));
        const isOnly = expressions.length === 1;
        const saved = baseline && (await counterpart(baseline, group[0], hit, settings, isOnly));
        return saved ? [saved, ...values] : values;
      };
      results.push({ expression: group.join(', ') || 'all locals', read: readGroup });
    }
    await this.printer.print(results, {
      hit,
      failure: failure && { kind: failure.kind, frame: placeText(place) },
    });
    await saver?.add(all, hit);
    if (!diff && !goroutines)
      for (const each of comparisons) await this.printer.printComparison(each, arrival.frame);
  }

  /** Says which test has failed and why, and gives the values that it compared. */
  private async tellOfTest(test: TestFrames): Promise<ComparedValues[]> {
    const settings = withDefaults(this.invocation.choices);
    const { lines, comparisons } = await testReport(this.session, test, settings);
    this.printer.noteFailure(lines.join('\n'));
    return comparisons;
  }

  /** Says why the program cannot go on. `hits` is the number of hits that came before. */
  private tellOf({ summary, laterPanic }: Failure, hits = 0): void {
    const { program, choices } = this.invocation;
    const masked = textMasker(withDefaults(choices).redact, true);
    const when = hits > 0 ? `after hit ${hits}` : 'before it reached a breakpoint';
    // To read a core dump is no failure, whatever has ended its program.
    if (program?.kind === 'core') printMessage(`The program has failed (${masked(summary)}).`);
    else this.printer.noteFailure(`The program failed ${when} (${masked(summary)}).`);
    if (laterPanic && hits === 0)
      printMessage(
        `A deferred call then failed too (${masked(laterPanic.summary)}). To read there, give --frame -${laterPanic.calls}.`,
      );
  }

  /** Gives the frame that the flags choose, and says where that is unless the user has named its line. */
  private async frameAt({
    goroutine: stopped,
    frame: own,
    isAnywhere,
    failure,
  }: Arrival): Promise<DebugProtocol.StackFrame> {
    const { adapter, state } = this.session;
    const { goroutine, frame: callers, goroutines, breakpoint } = this.invocation;
    const depth = goroutine === undefined ? state.stop?.frameDepths.get(own.id) : undefined;
    const isChosen = goroutine !== undefined || callers !== undefined;
    const frame = isChosen
      ? await callerFrame(adapter, goroutine ?? stopped, callers ?? 0, depth)
      : own;
    const instead =
      failure && breakpoint ? `, instead of at ${breakpoint.file}:${breakpoint.line}` : '';
    if (
      !goroutines &&
      (isChosen || isAnywhere || failure) &&
      frame.instructionPointerReference !== this.toldOf
    )
      printMessage(`reading in ${frame.name}, at ${lineText(frame)}${instead}`);
    this.toldOf = frame.instructionPointerReference;
    return frame;
  }

  /** Reports it if the baseline file has more hits than the program reached before it ended. */
  private noteUnreached(hits: number): void {
    const last = this.baseline?.values.at(-1)?.hit?.number ?? 0;
    if (last > hits)
      this.printer.noteLoss(
        `${this.baseline?.name} goes on to hit ${last}, but the program has ended after hit ${hits}.`,
      );
  }

  /** Prints at each hit until there have been enough, or the program ends. 0 is no limit. */
  async printHits(launcher: Launcher, wanted: number): Promise<void> {
    await launcher.begin();
    let number = 0;
    for (;;) {
      const hits = await launcher.nextHits(true).catch((error: unknown) => {
        if (!(error instanceof ProgramEnded) || number === 0) throw error;
        const isShort = number < wanted || error.status !== 0;
        if (isShort)
          printMessage(
            `The program ${error.how} after ${number} ${number === 1 ? 'hit' : 'hits'}.`,
          );
      });
      if (!hits) return this.noteUnreached(number);
      const { stop, found, missed, failure } = hits;
      const time = Date.now();
      if (failure) throw new LaunchError(failure);
      if (missed > 0)
        this.printer.noteLoss(
          `${missed} hits at the same instant as hit ${number + 1} could not be read.`,
        );
      for (const position of found) {
        await this.printAt(position, { number: ++number, time, goroutine: position.goroutine });
        if (number === wanted) return;
      }
      if (stop.reason === 'exception') {
        const arrival = await launcher.failureAt(stop);
        // Values from another line would pass for one more hit.
        return number > 0 ? this.tellOf(arrival.failure, number) : this.printAt(arrival);
      }
      await this.session.adapter.request('continue', { threadId: stop.threadId });
    }
  }
}
