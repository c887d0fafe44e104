import { matcher } from '../settings/patterns';
import type { Settings, StyleName } from '../settings/definitions';
import type { CallRequest } from '../snapshot/calls';
import { redacted } from '../snapshot/redact';
import type { Snapshot } from '../snapshot/snapshot';
import { rootPath } from '../snapshot/paths/value-path';
import type { RenderContext, ViewerExtras, Style } from './printer/context';
import type { Document } from './document/document';
import { goFileStyle, goStyle } from './literal/literal';
import { godebugStyle } from './styles/godebug';
import { goRenderStyle } from './styles/go-render';
import { jsonStyle } from './styles/json';
import { litterStyle } from './styles/litter';
import { prettyStyle } from './styles/pretty';
import { reprStyle } from './styles/repr';
import { dumpStyle } from './styles/spew/dump';
import { formatStyle } from './styles/spew/format';
import { runPaced } from '../base/task';
import type { Task } from '../base/task';
import { Writer } from './document/writer';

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
  /** Asks the program, and puts the answers in `calls`. It answers every request, if only with a note. */
  call?: (requests: CallRequest[]) => Promise<void>;
}

const lastRedacted = new WeakMap<Snapshot, { patterns: string; result: Promise<Snapshot> }>();

/** What may be shown of a snapshot. The same patterns give the same objects again. */
export async function visiblePart(snapshot: Snapshot, { redact }: Settings): Promise<Snapshot> {
  if (redact.length === 0) return snapshot;
  const patterns = JSON.stringify(redact);
  const last = lastRedacted.get(snapshot);
  const result =
    last?.patterns === patterns ? last.result : redacted(snapshot, matcher('redact', redact));
  lastRedacted.set(snapshot, { patterns, result });
  return result;
}

/** With `call`, the text is written again for as long as it leads to calls that have not been made. */
export async function render(
  whole: Snapshot,
  chosen: Settings,
  options: RenderOptions = {},
): Promise<Document> {
  const { signal, call, ...extras } = options;
  const settings = whole.isForeign
    ? { ...chosen, pointerAddresses: false, capacities: false }
    : chosen;
  const snapshot = await visiblePart(whole, settings);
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
