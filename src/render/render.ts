import { jsonStyle } from './styles/json';
import { runPaced } from '../base/task';
import type { Task } from '../base/task';
import type { Settings, StyleName } from '../settings/definitions';
import type { CallRequest } from '../snapshot/calls';
import { rootPath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Document } from './document/document';
import { Writer } from './document/writer';
import { goFileStyle, goStyle } from './literal/literal';
import type { RenderContext, Style, ViewerExtras } from './printer/context';
import { goRenderStyle } from './styles/go-render';
import { godebugStyle } from './styles/godebug';
import { litterStyle } from './styles/litter';
import { prettyStyle } from './styles/pretty';
import { reprStyle } from './styles/repr';
import { dumpStyle } from './styles/spew/dump';
import { formatStyle } from './styles/spew/format';

const STYLES: Record<StyleName, Style> = {
  spew: dumpStyle,
  v: formatStyle('v'),
  '+v': formatStyle('+v'),
  '#v': formatStyle('#v'),
  '#+v': formatStyle('#+v'),
  litter: litterStyle,
  repr: reprStyle,
  pretty: prettyStyle,
  godebug: godebugStyle,
  render: goRenderStyle,
  go: goStyle,
  'go-file': goFileStyle,
  json: jsonStyle,
};

export interface RenderOptions extends ViewerExtras {
  signal?: AbortSignal;
  /** Asks the program, and puts the answers in `calls`. Every request gets at least a note. */
  call?: (requests: CallRequest[]) => Promise<void>;
}

/**
 * Renders a snapshot in the chosen style. With `call`, the text is written again for as long as it
 * leads to calls that have not been made.
 */
export async function render(
  snapshot: RedactedSnapshot,
  chosen: Settings,
  options: RenderOptions = {},
): Promise<Document> {
  const { signal, call, ...extras } = options;
  const settings = snapshot.isForeign
    ? { ...chosen, pointerAddresses: false, capacities: false }
    : chosen;

  for (;;) {
    const out = new Writer(settings.maxSize);
    const wantedCalls: CallRequest[] = [];
    for (const note of [...(extras.calls?.notes ?? []), ...snapshot.caveats]) out.note(note);
    await runPaced(
      writeValues({ ...extras, snapshot, settings, out, wantedCalls, scratchDepth: 0 }),
      () => out.full,
      signal,
    );
    if (!call || wantedCalls.length === 0) return out.finish();
    await call(wantedCalls);
  }
}

function* writeValues(context: RenderContext): Task {
  const { snapshot, settings, out } = context;
  const { root, several } = snapshot;
  const style = STYLES[settings.style];
  if (!several || root.kind !== 'struct')
    return yield style(context, rootPath(root, snapshot.address));
  for (const [index, value] of root.fields.entries()) {
    const expression = root.type.fields[index].name;
    if (index > 0) out.text(settings.separator);
    out.enterRoot(value, expression);
    yield style(
      { ...context, snapshot: { ...snapshot, expression } },
      rootPath(value, several[index]),
    );
    out.leave();
  }
}
