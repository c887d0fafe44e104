import * as vscode from 'vscode';
import { localLine } from '../../inspect/source-lines';
import { hasSteps } from '../../inspect/why/trace-parts';
import type { MarkerAction } from '../../meaning/marks';
import type { SourceLine } from '../../snapshot/values/values';
import { linkedTarget } from './heap-links';
import type { Panel } from './panel';
import { openAsItWas, traceInto } from './traces';

const LOAD_MORE_FACTOR = 4;

/** Does what a marker offers: loads more, opens a part, or goes to a line of source. */
export async function followMarker(panel: Panel, action: MarkerAction | undefined): Promise<void> {
  const { settings } = panel;
  const { current } = panel.value.history;
  if (!action || !current) return;
  if ('source' in action && hasSteps(current.snapshot))
    return panel.services.traceSource.show(panel.view.tab, current, action.source);
  if ('source' in action) return revealLine(await localLine(current, action.source));
  if ('skipped' in action) return panel.value.revealing.open(action.skipped);
  if ('reveals' in action) return panel.value.revealing.part(action.reveals);
  if ('shows' in action) return panel.value.visuals.show(action.as, action.shows);
  if ('frame' in action) return panel.services.openFrame(panel, action.frame, action.isAcross);
  if ('asItWas' in action) return openAsItWas(panel, action);
  if ('tracesInto' in action) return traceInto(panel, action.tracesInto);
  if ('reads' in action || 'instancesOf' in action)
    return panel.services.openBeside(panel, await linkedTarget(current, action));
  if ('opens' in action) {
    current.partChoices.open(action.opens);
    return panel.value.draw();
  }
  if (action.limit === 'maxNodes' && current.liveness !== 'stopped')
    throw new Error(
      'The program has left the stop at which this was read, so no more of it can be loaded.',
    );
  settings.raise(action.limit, settings.current[action.limit] * LOAD_MORE_FACTOR);
  return panel.value.applySettings();
}

export async function revealLine({ file, line }: SourceLine): Promise<void> {
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  await vscode.window.showTextDocument(vscode.Uri.file(file), {
    selection,
    viewColumn: vscode.ViewColumn.One,
  });
}
