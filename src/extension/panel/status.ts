import type { Heading, Notice } from '../../protocol/messages';
import type { History } from './history';

const ASK = { label: 'Spew an expression…', action: 'askExpression' } as const;

interface PanelState {
  history: History;
  following: boolean;
  /** This says why the last read gave nothing. */
  failure?: string;
  isReading: boolean;
  /** The panel showed this before the window was reloaded. */
  held?: Heading;
  isForRecord: boolean;
  /** This says why the panel's file cannot be opened. */
  fileFailure?: string;
}

/** Describes the panel's state and what to do next, unless it simply shows the present value. */
export function noticeFor({
  history,
  following,
  failure,
  isReading,
  held,
  isForRecord,
  fileFailure,
}: PanelState): Notice | undefined {
  const { current, latest } = history;
  if (fileFailure) return { text: fileFailure + (current ? ' This is what it held before.' : '') };
  if (current?.kept) {
    const { file } = current.kept;
    return file && { text: `Saved on ${new Date(file.savedAt).toLocaleString()}.` };
  }
  if (!current) {
    if (isReading || isForRecord) return undefined;
    if (held && !failure) {
      const place = [held.functionName, held.location].filter(Boolean).join(', at ');
      const text = `This panel held ${held.expression}, from ${place}. Values are not kept when the window is reloaded.`;
      return { text, offer: { label: 'Spew it again', action: 'spewAgain' } };
    }
    const lead = failure
      ? `${failure} Check the expression and the selected frame, or`
      : 'Nothing is shown. Stop at a breakpoint, and';
    return { text: `${lead} right-click a variable and pick Spew variable.`, offer: ASK };
  }
  if (current !== latest)
    return { text: 'Snapshot of an earlier stop.', offer: { label: 'Next stop', action: 'later' } };
  const { liveness, target } = current;
  if (liveness === 'stopped') return undefined;
  if (liveness === 'ended')
    return { text: 'Snapshot. The debug session has ended. To compare it with a new run, pin it.' };
  const isStopped = target.session.state.shownStop !== undefined;
  if (following && failure && isStopped) {
    return {
      text: `Out of scope, so this is the last value. ${failure} It is read again once it is back.`,
    };
  }
  if (following)
    return isStopped ? undefined : { text: 'Snapshot. It is read again at the next stop.' };
  const text = `Snapshot. The program has ${liveness === 'changed' ? 'been changed' : 'moved on'} since.`;
  return isStopped
    ? { text, offer: { label: 'Read again', action: 'readAgain' } }
    : { text: `${text} Pause it to read the value again.` };
}
