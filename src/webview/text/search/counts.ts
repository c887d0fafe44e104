import type { SearchReport } from '../../../protocol/messages';

/** Says where the reader is among some matches, as in `3 of 12`. `shown` is how many a filter leaves. */
export function countOf(current: number, total: number, hasMore: boolean, shown?: number): string {
  if (total === 0) return 'No matches';
  const all = `${total.toLocaleString()}${hasMore ? ' or more' : ''}`;
  const count =
    current < 0
      ? `${all} ${total === 1 ? 'match' : 'matches'}`
      : `${(current + 1).toLocaleString()} of ${all}`;
  return shown === undefined ? count : `${count}, the first ${shown.toLocaleString()} shown`;
}

/** A count that is not of the whole value says of what it is. */
export function countOfReport(report: SearchReport): string {
  const { current, total, state, values, hasGaps, filtered, failure } = report;
  const count = countOf(current, total, state === 'full', filtered);
  const amount = values.toLocaleString(undefined, { notation: 'compact' });
  if (failure) return failure;
  if (state === 'running')
    return `${total > 0 ? `${count} so far` : 'Searching'}… ${amount} values`;
  if (state === 'paused') return `${count} in the first ${amount} values`;
  return hasGaps ? `${count} in what was read` : count;
}

/** Gives the count of a text that has only a part of the value, in which the host has found nothing. */
export function countOfPart(own: string, report: SearchReport): string {
  const rest =
    report.state === 'done' && !report.hasGaps
      ? 'no name or value has one'
      : countOfReport(report).replace(/^./, (first) => first.toLowerCase());
  return `${own} in this text; ${rest}`;
}
