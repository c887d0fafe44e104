import { runPaced } from '../base/task';
import type { Task } from '../base/task';
import { bearsOn } from '../settings/definitions';
import type { Settings, StyleName } from '../settings/definitions';
import type { CallRequest } from '../snapshot/calls';
import type { MethodEvaluator } from '../snapshot/evaluation';
import { innermost, rootPath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { STILL_LOADING } from '../snapshot/values/values';
import type { Document } from './document/document';
import { Writer } from './document/writer';
import { goFileStyle, goStyle } from './literal/literal';
import type { RenderContext, Style, ViewerExtras } from './printer/context';
import { briefStyle } from './styles/brief/brief';
import { csvStyle } from './styles/csv';
import { goRenderStyle } from './styles/go-render';
import { godebugStyle } from './styles/godebug';
import { jsonStyle } from './styles/json';
import { litterStyle } from './styles/litter';
import { mermaidStyle } from './styles/mermaid';
import { prettyStyle } from './styles/pretty';
import { reprStyle } from './styles/repr';
import { dumpStyle } from './styles/spew/dump';
import { formatStyle } from './styles/spew/format';
import { wireStyle } from './styles/wire/wire';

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
  wire: wireStyle,
  brief: briefStyle,
  csv: csvStyle,
  mermaid: mermaidStyle,
};

const MIN_EXTRA_STEPS = 300;
const MAX_REASONS = 3;
const TRY_BRIEF = 'The style brief shows the outline of a value of any size.';

export interface RenderOptions extends Omit<ViewerExtras, 'evaluator'> {
  signal?: AbortSignal;
  /** The text may be a draft, which does not wait for the evaluator to start. */
  isHasty?: boolean;
  /** Gives the evaluator of a snapshot's methods, if it has one. */
  evaluatorFor?: (snapshot: RedactedSnapshot) => MethodEvaluator | undefined;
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
  const { signal, call, hints } = options;
  const evaluator = evaluatorOf(snapshot, chosen, options);
  const extras = { ...options, evaluator, sharesRoom: false };
  const settings = snapshot.isForeign
    ? { ...chosen, pointerAddresses: false, capacities: false }
    : chosen;

  for (;;) {
    const out = new Writer(settings.maxSize);
    const wantedCalls: CallRequest[] = [];
    for (const note of [...(extras.calls?.notes ?? []), ...snapshot.caveats]) out.note(note);
    const declined = new Map<string, string>();
    const isFutile = futilityCheck(evaluator);
    await runPaced(
      writeValues({
        ...extras,
        snapshot,
        settings,
        out,
        wantedCalls,
        declined,
        scratchDepth: 0,
      }),
      () => out.full || isFutile(),
      signal,
    );
    // A real call lets the program run, so all that is to be read of it comes first.
    if (evaluator?.isWaiting) await evaluator.catchUp(signal);
    else if (call && wantedCalls.length > 0) await call(wantedCalls);
    else if (out.full && hints && !extras.sharesRoom && canShareRoom(snapshot, settings))
      extras.sharesRoom = true;
    else {
      for (const note of evaluator?.notes ?? []) out.note(note);
      const declinedNote = declined.size > 0 ? noteOfDeclined(declined) : undefined;
      if (declinedNote) out.note(declinedNote);
      if (evaluator?.hasPutOff)
        out.markIncomplete(`The texts of some methods are ${STILL_LOADING}.`);
      const document = { ...out.finish(), declinedNote, isDraft: evaluator?.hasPutOff };
      if ((out.full || extras.sharesRoom) && settings.style !== 'brief')
        document.notes.push(TRY_BRIEF);
      return document;
    }
  }
}

function canShareRoom({ root }: RedactedSnapshot, { style }: Settings): boolean {
  return bearsOn('maxDepth', style) && innermost(rootPath(root)).value.kind === 'struct';
}

/**
 * Once the evaluator waits for something, the text will be written again. The pass goes on for as many
 * steps as it has taken, to find more that is needed, so all passes together cost little more than one.
 */
function futilityCheck(evaluator: MethodEvaluator | undefined): () => boolean {
  let [steps, lastStep] = [0, Infinity];
  return () => {
    if (lastStep === Infinity && evaluator?.isWaiting) lastStep = 2 * steps + MIN_EXTRA_STEPS;
    return ++steps > lastStep;
  };
}

function noteOfDeclined(declined: ReadonlyMap<string, string>): string {
  const byReason = new Map<string, string[]>();
  for (const [method, reason] of declined)
    byReason.set(reason, [...(byReason.get(reason) ?? []), method]);
  const clauses = [...byReason]
    .slice(0, MAX_REASONS)
    .map(
      ([reason, [first, ...others]]) =>
        `${first}${others.length > 0 ? ` and ${others.length} more` : ''}, as ${reason}`,
    );
  return `Shown raw, with no text from ${clauses.join('; ')}${byReason.size > MAX_REASONS ? '; and others' : ''}.`;
}

/** Gives the evaluator of a snapshot's methods, if the settings ask for one. */
export function evaluatorOf(
  snapshot: RedactedSnapshot,
  { methods }: Settings,
  options?: RenderOptions,
): MethodEvaluator | undefined {
  return methods === 'evaluate' || methods === 'call'
    ? options?.evaluatorFor?.(snapshot)
    : undefined;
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
