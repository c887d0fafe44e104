// Compares the data of a trace or a forecast with real steps.

import { headerOf } from '../../src/analyse/why/statement-lines';
import type { SyntaxNode } from '../../src/go/source/syntax-tree';
import type { RealCall, RealStop, RealValue } from './real-steps';

/** Delve stops at each of these whenever it runs. It may pass a jump, a bare `return` or a `case` by, and comes to a loop's line at will. */
const COMPARED = /^(?!for|select|\w+_switch|break|continue|goto|fallthrough|const|type|empty)/;
const PLAIN_TYPE = /^[*[\]\d]*(u?int\d*|uintptr|string|bool|main\.(pair|tv\d+)\S*)$/;

class Mismatch extends Error {}

export class Tally {
  counts = { functions: 0, stops: 0, traces: 0, forecasts: 0, long: 0, steps: 0, values: 0 };
  readonly declined = new Map<string, string[]>();
  readonly cutShort = new Map<string, string[]>();
  readonly wrong: string[] = [];

  get text(): string {
    const listed = (title, reasons) =>
      [...reasons]
        .sort((a, b) => b[1].length - a[1].length)
        .map(([reason, places]) => `${title} ${places.length}: ${reason} (${places[0]})`);
    const declined = [...this.declined.values()].flat().length;
    return [
      JSON.stringify({ ...this.counts, declined, wrong: this.wrong.length }),
      ...listed('declined', this.declined),
      ...listed('ended', this.cutShort),
    ].join('\n');
  }
}

const lineOf = ({ At }) => Number(At.split(':')[1]);

/** Lists a call's own steps in their order, without those of the calls that it makes. */
function ownSteps(steps, isInLoop = false) {
  return (steps ?? []).flatMap((step) => {
    if (step.Kind === 'call') return isInLoop ? turnsIn(step) : [];
    const isLoop = step.Kind === 'loop';
    return [step, ...(isLoop || step.Kind === 'turn' ? ownSteps(step.Steps, isLoop) : [])];
  });

  /** The turns of a loop over a function are within that function's call. */
  function turnsIn({ Steps }) {
    return (Steps ?? []).flatMap((step) =>
      step.Kind === 'turn' && lineOf(step) !== undefined && isYielded(step, Steps)
        ? ownSteps([step])
        : turnsIn(step),
    );
  }
}

function isYielded(turn, siblings): boolean {
  return siblings.length === 1 && !turn.At.startsWith('helpers.go');
}

/** Joins the neighbours that are of one statement, and drops those that Delve need not stop at. */
function runsOf<Item extends { pc?: string }>(
  call: RealCall,
  items: Item[],
  line: (item: Item) => number,
) {
  const runs: { statement?: SyntaxNode; items: Item[]; end: number; isCompared: boolean }[] = [];
  for (const [at, item] of items.entries()) {
    const statement = call.statementOn(line(item));
    const isCompared =
      !!statement &&
      COMPARED.test(statement.kind) &&
      statement.text !== 'return' &&
      (statement.kind !== 'if_statement' ||
        line(item) <= call.source.lineOf(statement.part('condition').to));
    // Delve comes back to a `return` after the deferred calls.
    if (runs.at(-1)?.statement?.kind === 'return_statement' && runs.at(-1)?.statement !== statement)
      break;
    const last = runs.at(-1);
    // Nothing comes between the turns of a loop over an optimised function.
    const isAgain = !!item.pc && item.pc === last?.items[0].pc;
    if (last && last.statement === statement && last.isCompared === isCompared && !isAgain)
      Object.assign(last, { items: [...last.items, item], end: at + 1 });
    else runs.push({ statement, items: [item], end: at + 1, isCompared });
  }
  return runs.filter(({ isCompared }) => isCompared);
}

/** Gives the first step but for the loops and the turns that were under way. */
function firstRun(steps) {
  return steps.find(({ Kind, IsResumed, Count }) => !IsResumed && (Kind !== 'turn' || Count > 0));
}

function leavesOf(data): unknown[] {
  return data && typeof data === 'object' ? Object.values(data).flatMap(leavesOf) : [data];
}

/** Gives the numbers, strings and booleans in Delve's text of a value, if that is whole. */
function leavesIn({ type, value }: RealValue): unknown[] | undefined {
  if (!PLAIN_TYPE.test(type) || /\.\.\.|\\[xU]|unreadable|nil|0x\w{6}/.test(value))
    return undefined;
  const text = value.replace(/len: \d+, cap: \d+|\[\d+\](?=[a-z])| = 0x\w+|main\.\S+/g, '');
  const leaves = text.match(/"(\\.|[^"])*"|(?<![\w.])-?\d+|true|false/g) ?? [];
  return leaves.map((each) => JSON.parse(each));
}

class Comparison {
  constructor(private readonly tally: Tally) {}

  /** `from` is the index of the stop at which the trace begins. */
  whole(trace, call: RealCall, from: number): void {
    const { Ending, Steps, Untaken, Results, Reason } = trace;
    const stops = call.hasOnlyOutcome ? [] : call.stops.slice(from);
    if (stops.length > 0) this.steps(Steps, call, stops, Ending === 'unknown');
    for (const { First, Last } of Untaken ?? []) {
      const ran = stops.find(({ line }) => First <= line && line <= Last);
      if (ran) throw new Mismatch(`line ${ran.line} is said not to run`);
    }
    if (Ending === 'unknown' || !call.outcome) return;
    const said = [Ending, ...(Ending === 'panics' ? [Reason] : leavesOf(Results ?? []))].join(' ');
    this.tally.counts.values++;
    const isAlike = call.outcome === Ending || call.outcome === said;
    // A forecast says so if a call that was deferred before the stop may panic or recover.
    const isHedged =
      from > 0 && /\bdefer\b/.test(call.func.text) && /panics/.test(Ending + call.outcome);
    if (!isAlike && !isHedged) throw new Mismatch(`it ${call.outcome}, and not ${said}`);
  }

  private steps(steps, call: RealCall, stops: RealStop[], isUnfinished: boolean): void {
    const own = ownSteps(steps);
    const dropped = own.findIndex(({ Kind }) => Kind === 'dropped');
    if (dropped >= 0) own.length = dropped;
    const said = runsOf(call, own, lineOf);
    const real = runsOf(call, stops, ({ line }) => line);
    // A stop may come when nothing of its statement is left but a jump or a return.
    const [first] = stops;
    const isUnderWay = call.stops[call.stops.indexOf(first) - 1]?.statement === first.statement;
    const isOver =
      said[0]?.statement !== first.statement || (isUnderWay && said[0]?.items[0] !== firstRun(own));
    if (real[0]?.items[0] === first && first.forecast && isOver) real.shift();
    const lines = (runs) => runs.map(({ statement }) => call.source.lineOf(statement.from)).join();
    const count = Math.min(said.length, real.length);
    const isAlike =
      lines(said.slice(0, count)) === lines(real.slice(0, count)) &&
      (said.length >= real.length || isUnfinished || dropped >= 0) &&
      (real.length >= said.length || call.isCut);
    if (!isAlike) throw new Mismatch(`${call.name} runs ${lines(real)}, and not ${lines(said)}`);
    for (let at = 0; at < count; at++) {
      const turn = own[said[at].end - said[at].items.length - 1];
      const next = stops[real[at].end];
      if (turn?.Kind === 'turn') this.values(turn, turn.Results, real[at].items[0].locals);
      this.statement(call, real[at].statement as SyntaxNode, said[at].items, real[at].items, next);
    }
  }

  private statement(call: RealCall, node: SyntaxNode, steps, stops: RealStop[], next?: RealStop) {
    this.tally.counts.steps++;
    const last = steps.at(-1);
    if (node.kind === 'if_statement' && /^(true|false)$/.test(last.Outcome)) {
      const { from, to } = node.part('consequence');
      const [open, close] = [from, to].map((offset) => call.source.lineOf(offset));
      const isTaken = !!next && open < next.line && next.line < close;
      const mayBeSkipped = /^\{\s*(break|continue|goto|return\n|\})/.test(
        node.part('consequence').text,
      );
      if (next && !mayBeSkipped && `${isTaken}` !== last.Outcome)
        throw new Mismatch(`${last.Code} at ${last.At} is ${isTaken}`);
      if (steps.length === 1 && !last.Steps) this.values(last, last.Inputs, stops[0].locals);
    } else if (steps.length === 1 && last.Kind === 'statement')
      this.values(last, last.Results, (stops.at(-1) as RealStop).assigned);
    const isFollowed = stops.every(({ command }) => command === 'stepIn');
    const isWhole = steps.every(({ Outcome }) => !/panics|unfinished/.test(Outcome));
    if (!isFollowed || !isWhole || /^(return|defer)_/.test(node.kind)) return;
    const made = steps.flatMap(({ Steps }) => Steps ?? []).filter(({ Kind }) => Kind === 'call');
    const real = stops.flatMap(({ calls }) => calls);
    const starts = real.map(({ source, func }) => source.lineOf(func.from));
    // Delve steps into the calls of only those lines that it stops at.
    const [first, end] = headerOf(node, call.source);
    if (made.length !== real.length && first !== end) return;
    if (made.map(lineOf).join() !== starts.slice(0, next ? undefined : made.length).join())
      throw new Mismatch(`${last.At} calls ${starts}, and not ${made.map(lineOf)}`);
    for (const [at, step] of made.entries()) this.call(step, real[at]);
  }

  private call(step, call: RealCall): void {
    const entered = call.stops[1];
    if (entered && entered.line !== call.stops[0].line)
      this.values(step, step.Inputs, entered.locals);
    // An argument such as `&a` is shown again after the results.
    const Results = Object.entries(step.Results ?? {}).flatMap(([name, data]) =>
      name.startsWith('&') ? [] : [data],
    );
    this.whole({ Ending: 'returns', Steps: step.Steps, Results }, call, 0);
  }

  private values({ At }, named, real: Map<string, RealValue>): void {
    for (const [name, data] of Object.entries(named ?? {})) {
      const shown = real.get(name);
      if (!shown) continue;
      const isNil = /^\S+( \{\})? nil$/.test(shown.value);
      const leaves = leavesIn(shown);
      // Bytes are written as one text.
      if (shown.type.endsWith(']uint8') || (!leaves && !/^(\*|error$)/.test(shown.type))) continue;
      this.tally.counts.values++;
      const isAlike = leaves
        ? JSON.stringify(leaves) === JSON.stringify(leavesOf(data))
        : isNil === (data === null);
      if (!isAlike)
        throw new Mismatch(`${name} at ${At} is ${shown.value}, and not ${JSON.stringify(data)}`);
    }
  }
}

/** Compares each forecast that was made in some calls with what has followed. */
export function compareForecasts(calls: RealCall[], tally: Tally): void {
  const add = (reasons, reason, place) =>
    reasons.set(reason, [...(reasons.get(reason) ?? []), place]);
  for (const call of calls) noteResultsOfCalls(call);
  for (const call of calls)
    for (const [at, { forecast, line }] of call.stops.entries()) {
      if (!forecast) continue;
      const before = call.stops[at - 1]?.line ?? 'the start';
      const place = `${call.name}:${line} after ${before}`;
      tally.counts.stops++;
      if (forecast.declined) {
        add(tally.declined, forecast.declined, place);
        continue;
      }
      tally.counts.forecasts++;
      const finished = ownSteps(forecast.Steps).filter(({ Outcome }) => Outcome !== 'unfinished');
      if (new Set(finished.map(lineOf)).size >= 3) tally.counts.long++;
      if (forecast.Ending === 'unknown') add(tally.cutShort, forecast.Reason, place);
      noteMismatch(tally, place, (comparison) => comparison.whole(forecast, call, at));
    }
}

export function noteMismatch(tally: Tally, place: string, compare: (by: Comparison) => void): void {
  try {
    compare(new Comparison(tally));
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    tally.wrong.push(`${place}: ${error.message}`);
  }
}

/** Where a statement assigns the results of one call, the variables tell what that has returned. */
function noteResultsOfCalls(call: RealCall): void {
  for (const { statement, items } of runsOf(call, call.stops, ({ line }) => line)) {
    const [right, other] = statement?.optional('right')?.children ?? [];
    const isPlain = (statement?.optional('operator')?.text ?? '=') === '=';
    const callee = items.flatMap(({ calls }) => calls).at(-1);
    if (right?.kind !== 'call_expression' || other || !isPlain || !callee) continue;
    if (/^(append|int|make)\(/.test(right.text)) continue;
    const { assigned } = items.at(-1) as RealStop;
    const results = statement?.part('left').children.map(({ text }) => assigned.get(text));
    const leaves = results?.map((each) => each && leavesIn(each));
    if (leaves?.every(Boolean)) callee.outcome ??= ['returns', ...leaves.flat()].join(' ');
  }
}
