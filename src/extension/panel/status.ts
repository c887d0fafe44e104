// A panel is in one of these states, which decides the notice above its text.
//
//   empty, reloaded ──▶ reading ──▶ current ◀──────── read again ─────────┐
//                          │           │ the program resumes or is changed │
//                          ▼           ├──▶ stale ─────────────────────────┤
//                       failed         ├──▶ following ◀──▶ outOfScope ─────┘
//                                      └──▶ ended
//
// `otherCall` is `current` in another call of a recursive function, and going back through followed stops
// gives `earlierStop`. The panel of a file or a Spew point goes from `reading` to
// `file`, `hit` or `unopened`, whatever the program does.

import type { OtherCall } from '../../inspect/call-chains';
import type { HeapKind } from '../../inspect/heap-question';
import type { Heading, Notice } from '../../protocol/messages';
import type { Panel } from './panel';

type PanelState =
  | { name: 'empty' | 'reading' | 'current' | 'ended' | 'earlierStop' | 'hit' }
  /** The panel showed a value before the window was reloaded. */
  | { name: 'reloaded'; held: Heading }
  | { name: 'failed'; message: string; isOfScan: boolean }
  | { name: 'outOfScope'; failure: string; isTrace: boolean }
  | { name: 'stale'; wasChanged: boolean; isStopped: boolean; heap?: HeapKind }
  /** The value is read again at the next stop, or is being read at this one. */
  | { name: 'following'; isStopped: boolean }
  | ({ name: 'otherCall' } & OtherCall)
  | { name: 'file'; savedAt: number }
  | { name: 'unopened'; failure: string; hasOldValue: boolean };

export function stateOf({ value, held, isForRecord, fileFailure }: Panel): PanelState {
  const { history, reader, follower, calls } = value;
  const { current } = history;
  if (fileFailure) return { name: 'unopened', failure: fileFailure, hasOldValue: !!current };
  if (!current) {
    if (reader.isReading || isForRecord) return { name: 'reading' };
    if (reader.failure) return { name: 'failed', ...reader.failure };
    return held ? { name: 'reloaded', held } : { name: 'empty' };
  }
  if (current.liveness === 'kept')
    return current.file ? { name: 'file', savedAt: current.file.savedAt } : { name: 'hit' };
  if (current !== history.latest) return { name: 'earlierStop' };
  if (current.liveness === 'stopped') {
    const previous = history.earlier.at(-1);
    const call = previous && calls.otherCall(current, previous);
    return call ? { name: 'otherCall', ...call } : { name: 'current' };
  }
  if (current.liveness === 'ended') return { name: 'ended' };
  const isStopped = current.target.session.state.shownStop !== undefined;
  const { heap, why } = current.target.subject;
  if (!follower.isOn)
    return { name: 'stale', wasChanged: current.liveness === 'changed', isStopped, heap };
  return follower.failure && isStopped
    ? { name: 'outOfScope', failure: follower.failure, isTrace: !!why }
    : { name: 'following', isStopped };
}

const PICK = 'right-click a variable and pick Spew variable.';
const ASK = { label: 'Spew an expression…', action: 'askExpression' } as const;
const RESCANS = {
  sizes: 'Scan again, and see what grew',
  holders: 'Scan again',
  instances: 'Scan again',
};

/** Describes a state and what to do next, unless the panel simply shows its value. */
export function noticeFor(state: PanelState): Notice | undefined {
  switch (state.name) {
    case 'empty':
      return { text: `Nothing is shown. Stop at a breakpoint, and ${PICK}`, offer: ASK };
    case 'failed':
      if (state.isOfScan) return { text: state.message };
      return {
        text: `${state.message} Check the expression and the selected frame, or ${PICK}`,
        offer: ASK,
      };
    case 'reloaded': {
      const { expression, functionName, location, again } = state.held;
      const place = [functionName, location].filter(Boolean).join(', at ');
      const text = `This panel held ${again ? `“${expression}”` : expression}, from ${place}. Values are not kept when the window is reloaded.`;
      return { text, offer: { label: again ? 'Ask again' : 'Spew it again', action: 'spewAgain' } };
    }
    case 'stale': {
      const text = `Snapshot. The program has ${state.wasChanged ? 'been changed' : 'moved on'} since.`;
      const label = state.heap ? RESCANS[state.heap] : 'Read again';
      return state.isStopped
        ? { text, offer: { label, action: 'readAgain' } }
        : { text: `${text} Pause it to read the value again.` };
    }
    case 'following':
      return state.isStopped ? undefined : { text: 'Snapshot. It is read again at the next stop.' };
    case 'outOfScope':
      if (state.isTrace) return { text: `This is from an earlier stop. ${state.failure}` };
      return {
        text: `Out of scope, so this is the last value. ${state.failure} It is read again once it is back.`,
      };
    case 'otherCall': {
      const { functionName, depth } = state;
      const call = `another call of ${functionName} than at the stop before`;
      if (!depth) return { text: `This may be ${call}. The stack is too deep to tell.` };
      return {
        text: `This is ${call}: ${depth > 1 ? `${depth} deep in the recursion` : 'the outermost'}.`,
      };
    }
    case 'earlierStop':
      return {
        text: 'Snapshot of an earlier stop.',
        offer: { label: 'Next stop', action: 'later' },
      };
    case 'ended':
      return {
        text: 'Snapshot. The debug session has ended. To compare it with a new run, pin it.',
      };
    case 'file':
      return { text: `Saved on ${new Date(state.savedAt).toLocaleString()}.` };
    case 'unopened':
      return { text: state.failure + (state.hasOldValue ? ' This is what it held before.' : '') };
    default:
      return undefined;
  }
}
