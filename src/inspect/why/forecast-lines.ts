// Decides what a forecast, or the cause of a panic, puts beside which lines of the stopped function.

import { getOrMake } from '../../base/collections';
import { whenLoaded } from '../../evaluate/declined';
import { commentText } from '../../go/quote';
import { FewWords } from '../../meaning/few-words';
import { settle } from '../../meaning/settling';
import { Writer } from '../../render/document/writer';
import { counted } from '../../render/styles/answers/lines';
import { fieldOf, membersOf, plain, sourceOf } from '../../render/styles/answers/parts';
import { nameOf, valuesOf } from '../../render/styles/traces/values';
import type { Settings } from '../../settings/definitions';
import { rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { PRINTED } from '../../snapshot/values/traces';
import { inspect } from '../inspect';
import type { Target } from '../inspection';

/** A line that runs several times shows this many of its values, and the last. */
const NEXT_VALUES = 3;
/** The values of one step share about this many characters, but each gets at least `LEAST_ROOM`. */
const [STEP_ROOM, LEAST_ROOM, MESSAGE_ROOM] = [56, 16, 160];

export interface ForecastLine {
  line: number;
  text: string;
  isPanic?: boolean;
}

export interface ForecastLines {
  /** The frame has really panicked, for this cause. There is then no forecast. */
  cause?: string;
  lines: ForecastLine[];
  untaken: number[];
}

/** What one name takes at one place, turn after turn. A text is made only if it is shown. */
interface Series {
  line: number;
  lead: string;
  texts: ((room: number) => string)[];
  room: number;
  /** More values may come than the trace has kept. */
  isCut?: boolean;
}

export async function forecastLines(
  target: Target,
  settings: Settings,
  signal?: AbortSignal,
): Promise<ForecastLines> {
  const inspection = await inspect(target, settings, { signal, continues: true });
  const meaning = await inspection.meaning(settings);
  const { snapshot } = meaning;
  const context = { snapshot, meaning, settings, out: new Writer(0) };
  const words = new FewWords(context, () => false, true);
  const pass = (): ForecastLines => new Forecast(rootPath(snapshot.root), words).lines();
  return settle([meaning], () => whenLoaded(pass, signal), signal);
}

class Forecast {
  private readonly series = new Map<string, Series>();

  constructor(
    private readonly trace: ValuePath,
    private readonly words: FewWords,
  ) {}

  lines(): ForecastLines {
    const { trace } = this;
    const { value } = fieldOf(trace, 'From') ?? {};
    const from = (value?.kind === 'string' && value.source?.line) || 0;
    if (plain(trace, 'Kind') === 'panic') return { cause: this.cause(), lines: [], untaken: [] };
    for (const step of ownSteps(trace)) this.addAll(step);
    const values = [...this.series.values()].map((each) => ({
      line: each.line,
      text: seriesText(each),
    }));
    const untaken = membersOf(fieldOf(trace, 'Untaken')).flatMap((lines) => {
      const [first, last] = [Number(plain(lines, 'First')), Number(plain(lines, 'Last'))];
      return Array.from({ length: last - first + 1 }, (_, at) => first + at);
    });
    return { lines: [...values, this.ending(from)], untaken };
  }

  /** What follows some dropped steps is not what comes next, so a loop's values end there. */
  private addAll(outermost: ValuePath): void {
    const known = this.series.size;
    for (const pending = [outermost]; pending.length > 0;) {
      const step = pending.pop() as ValuePath;
      if (plain(step, 'Kind') === 'dropped') {
        for (const each of [...this.series.values()].slice(known + 1)) each.isCut = true;
        return;
      }
      this.addStep(step);
      for (const inner of ownSteps(step).reverse()) pending.push(inner);
    }
  }

  private addStep(step: ValuePath): void {
    const [kind, outcome] = [plain(step, 'Kind'), `${plain(step, 'Outcome')}`];
    if (kind === 'loop') {
      const count = Number(plain(step, 'Count'));
      const turns = counted(count, plain(step, 'IsResumed') ? 'more turn' : 'turn');
      if (outcome === '') this.add(step, '', () => turns);
      else if (count > 0) this.add(step, '', () => `at least ${turns}`);
    } else if (kind === 'branch' && /^(true|false)$/.test(outcome))
      this.add(step, '', () => outcome);
    else if (kind === 'branch') this.addValues(step, valuesOf(step, 'Inputs'));
    else if (kind === 'turn' && plain(step, 'Count') !== 0)
      this.addValues(step, valuesOf(step, 'Results'));
    else if (kind === 'statement') {
      const assigned = valuesOf(step, 'Results');
      this.addValues(step, assigned.length > 0 ? assigned : resultsOfCall(step));
    }
  }

  private addValues(step: ValuePath, values: ValuePath[]): void {
    const code = `${plain(step, 'Code')}`;
    values.forEach((value, at) => {
      const name = commentText(nameOf(value));
      const lead = name === PRINTED ? 'prints ' : name ? `${name} = ` : '';
      const text = (room: number): string => this.textOf(value, room);
      // `n := 0` says what it gives.
      const isConstant = /^\S+ :?= (nil|true|false|-?\d+|"[^"\\]*")$/.test(code);
      if (!isConstant) this.add(step, lead, text, at, values.length);
    });
  }

  private add(step: ValuePath, lead: string, text: Series['texts'][0], at = 0, count = 1): void {
    const line = sourceOf(step)?.line;
    if (!line) return;
    const key = [line, plain(step, 'Kind'), plain(step, 'Code'), at].join(' ');
    const series = getOrMake(this.series, key, () => ({
      ...{ line, lead, room: STEP_ROOM / count },
      texts: [],
    }));
    series.texts.push(text);
  }

  private ending(from: number): ForecastLine {
    const { trace } = this;
    const ending = plain(trace, 'Ending');
    const way = lastSteps(trace);
    const lineOf = (step?: ValuePath): number => (step && sourceOf(step)?.line) ?? from;
    if (ending === 'returns') {
      const last = way.find((step) => plain(step, 'Kind') === 'return');
      const results = valuesOf(trace, 'Results');
      const room = Math.max(LEAST_ROOM, STEP_ROOM / results.length);
      const texts = results.map((each) => this.textOf(each, room));
      const text = `${last ? '' : 'then '}would return ${texts.join(', ')}`.trimEnd();
      return { line: lineOf(last ?? way[0]), text };
    }
    const holder = way.findLast((step) => plain(step, 'Outcome') !== '') ?? way.at(-1);
    const isInCall = [trace, ...way].some((step) => {
      const last = membersOf(fieldOf(step, 'Steps')).at(-1);
      return last && plain(last, 'Kind') === 'call' && plain(last, 'Outcome') !== '';
    });
    const at = sourceOf(trace);
    const line = isInCall || !at ? lineOf(holder) : at.line;
    const place = at && at.line !== line ? ` at ${this.message('At')}` : '';
    return ending === 'panics'
      ? { line, isPanic: true, text: `would panic${place}: ${this.cause()}` }
      : { line, text: `the forecast ends${place || ' here'}, as ${this.message('Reason')}` };
  }

  /** An error's text would pass for a string. */
  private textOf(value: ValuePath, room: number): string {
    if (!this.words.isError(value)) return this.words.of(value, room);
    const text = this.words.of(value, 2 * room);
    return text.startsWith('"') ? `error(${text})` : text;
  }

  private cause(): string {
    return this.message('Cause') || this.message('Reason');
  }

  private message(name: string): string {
    const [field, text] = [fieldOf(this.trace, name), plain(this.trace, name)];
    if (typeof text !== 'string') return field ? this.words.of(field, MESSAGE_ROOM) : '';
    return commentText(text.length > MESSAGE_ROOM ? `${text.slice(0, MESSAGE_ROOM)}…` : text);
  }
}

/** What happens within a call is on the lines of another function. */
function ownSteps(holder: ValuePath): ValuePath[] {
  return membersOf(fieldOf(holder, 'Steps')).filter((step) => plain(step, 'Kind') !== 'call');
}

/** Lists the function's last step, the last one within that, and so on. */
function lastSteps(trace: ValuePath): ValuePath[] {
  const way: ValuePath[] = [];
  for (let step = ownSteps(trace).at(-1); step; step = ownSteps(step).at(-1)) way.push(step);
  return way;
}

/** Gives what a statement's outermost call prints, or else its results. */
function resultsOfCall(statement: ValuePath): ValuePath[] {
  const call = membersOf(fieldOf(statement, 'Steps')).at(-1);
  const results = call ? valuesOf(call, 'Results') : [];
  const printed = results.filter((each) => nameOf(each) === PRINTED);
  return printed.length > 0 ? printed : results;
}

function seriesText({ lead, texts, room, isCut }: Series): string {
  const isLong = isCut || texts.length > NEXT_VALUES + 1;
  const first = isLong ? texts.slice(0, NEXT_VALUES) : texts;
  const each = Math.max(LEAST_ROOM, room / first.length);
  const rest = isCut ? ' …' : isLong ? ` … ${texts[texts.length - 1](each)}` : '';
  return lead + first.map((text) => text(each)).join(', ') + rest;
}
