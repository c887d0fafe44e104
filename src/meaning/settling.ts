// The evaluator is synchronous, and throws `Waiting` when it needs something loaded. A renderer does not
// stop for that: it gets a placeholder, and goes on to find what else is needed. `settle` then loads
// all of it, and has the renderer start again. It does the same for a page that is not decoded yet.

import { getOrMake } from '../base/collections';
import { Pacer } from '../base/pacer';
import { Waiting, whenLoaded } from '../evaluate/declined';
import { withPages } from '../snapshot/pages/visible-pages';
import type { Meaning } from './meaning';

/** A question that the evaluator cannot answer yet. */
export class Unanswered {
  /** The answer needs a slow load, which a draft does not wait for. */
  isPutOff = false;

  /** Running these loads what the answer needs. */
  constructor(readonly attempts: (() => unknown)[]) {}
}

/** Collects the questions that wait for something to be loaded. */
export class WaitingQuestions {
  /** This counts the placeholders that have been handed out. */
  placeholders = 0;
  hasPutOff = false;
  private readonly bySubject = new Map<object, Map<string, Unanswered>>();

  constructor(private readonly allowsDraft: boolean) {}

  /** Makes an attempt, unless the same question about the same subject is waiting already. */
  ask<T>(subject: object, question: string, attempt: () => T): T | Unanswered {
    let unanswered = this.bySubject.get(subject)?.get(question);
    try {
      if (!unanswered) return attempt();
    } catch (error) {
      if (!(error instanceof Waiting)) throw error;
      unanswered = new Unanswered([attempt]);
      getOrMake(this.bySubject, subject, () => new Map()).set(question, unanswered);
    }
    if (!unanswered.isPutOff) this.placeholders++;
    return unanswered;
  }

  async load(signal?: AbortSignal): Promise<void> {
    const pacer = new Pacer();
    for (const questions of this.bySubject.values()) {
      for (const [question, unanswered] of questions) {
        if (unanswered.isPutOff) continue;
        try {
          for (const attempt of unanswered.attempts) {
            await whenLoaded(attempt, signal, this.allowsDraft);
            if (pacer.due()) await pacer.rest();
          }
          questions.delete(question);
        } catch (error) {
          if (!(error instanceof Waiting)) throw error;
          this.hasPutOff = unanswered.isPutOff = true;
        }
      }
    }
  }
}

/**
 * Repeats a pass over some values until it has used no placeholder, and has asked for no call that can
 * be made. The pass may end early once `isProvisional` holds, as its result will be thrown away.
 */
export async function settle<T>(
  meanings: readonly Meaning[],
  pass: (isProvisional: () => boolean) => T | Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const placeholders = (): number =>
    meanings.reduce((sum, { waiting }) => sum + waiting.placeholders, 0);
  for (;;) {
    let before = 0;
    const result = await withPages(() => {
      before = placeholders();
      for (const meaning of meanings) meaning.beginPass();
      return pass(() => placeholders() > before);
    }, signal);
    const calling = meanings.find(({ wantedCalls }) => wantedCalls.length > 0);
    // A real call lets the program run, so all that is to be read of it comes first.
    if (placeholders() > before) for (const { waiting } of meanings) await waiting.load(signal);
    else if (calling) await calling.sources.makeCalls?.([...calling.wantedCalls]);
    else return result;
  }
}
