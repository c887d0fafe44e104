// What a reader does in a trace: move through its steps, open a value as it was, and trace into a package.

import { logFailure } from '../../base/log';
import { hasSteps, keptCopy, lineOfPart, momentTarget } from '../../inspect/why/trace-parts';
import type { TracedValue } from '../../inspect/why/trace-parts';
import type { ToHost } from '../../protocol/messages';
import { CaptureError, Interruption } from '../../session/adapter';
import type { Panel } from './panel';

/** Each new text reports its cursor too. The source moves only for a reader who is in the panel. */
export function showStep(panel: Panel, { offset, hasFocus }: ToHost & { type: 'cursor' }): void {
  const { shown, view, services } = panel;
  const isRead = hasFocus && shown && hasSteps(shown.snapshot);
  const place = isRead && lineOfPart(shown.view.part(offset).valuePath);
  // A click on the line's link says why its source is missing.
  if (place) services.traceSource.show(view.tab, shown.value, place).catch(logFailure);
  else services.traceSource.clear(view.tab);
}

/** While the program is at the trace's stop, the trace is run again up to the value, which is then read whole. */
export async function openAsItWas(panel: Panel, traced: TracedValue): Promise<void> {
  const { shown, value, settings } = panel;
  if (!shown) return;
  const kept = keptCopy(shown.value, shown.snapshot, traced);
  const target = momentTarget(shown.value, traced);
  if (!target) return value.makeRoot(kept);
  const whole = await value.reader
    .read(target, settings.current, { continues: true })
    .catch((error: unknown) => {
      if (!(error instanceof CaptureError) || error instanceof Interruption) throw error;
      return kept;
    });
  if (whole && value.history.current === shown.value) await value.makeRoot(whole);
}

export function traceInto({ value, settings }: Panel, packagePath: string): Promise<void> {
  const { current } = value.history;
  if (current?.liveness !== 'stopped')
    throw new Error('The program is no longer at the stop of this trace, so it cannot go deeper.');
  if (!current.target.subject.why) throw new Error('Go back to the whole trace first.');
  const pattern = `^${packagePath.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`;
  settings.set('traceInto', [...new Set([...settings.current.traceInto, pattern])]);
  return value.applySettings();
}
