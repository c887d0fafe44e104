import { appendTo } from '../base/collections';
import { runPaced } from '../base/task';
import type { Task } from '../base/task';
import type { ViewContext } from '../meaning/context';
import type { Meaning } from '../meaning/meaning';
import { settle } from '../meaning/settling';
import type { WindowTree } from '../meaning/windows';
import { bearsOn } from '../settings/definitions';
import type { Settings, StyleName } from '../settings/definitions';
import { innermost, rootPath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import { GOROUTINES } from '../snapshot/values/goroutines';
import { HEAP, HOLDERS } from '../snapshot/values/heap';
import { isOfType } from '../snapshot/values/own-types';
import { isTraceType } from '../snapshot/values/traces';
import type { GoType } from '../snapshot/values/types';
import { STILL_LOADING } from '../snapshot/values/values';
import type { Document } from './document/document';
import { WindowCursor } from './document/window-cursor';
import { Writer } from './document/writer';
import { goFileStyle, goStyle } from './literal/literal';
import type { RenderContext, Style } from './printer/context';
import { briefStyle } from './styles/brief/brief';
import { csvStyle } from './styles/csv';
import { goRenderStyle } from './styles/go-render';
import { godebugStyle } from './styles/godebug';
import { goroutinesStyle } from './styles/goroutines/report';
import { holdersStyle } from './styles/heap/holders';
import { sizesStyle } from './styles/heap/sizes';
import { jsonStyle } from './styles/json';
import { litterStyle } from './styles/litter';
import { mermaidStyle } from './styles/mermaid';
import { prettyStyle } from './styles/pretty';
import { reprStyle } from './styles/repr';
import { bareStyle } from './styles/spew/bare';
import { dumpStyle } from './styles/spew/dump';
import { formatStyle } from './styles/spew/format';
import { traceStyle } from './styles/traces/report';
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
  brief: (context, root) => styleForReading(root.value.type)(context, root),
  csv: csvStyle,
  mermaid: mermaidStyle,
};

/** Spew's own answers have their own texts in `brief`. */
function styleForReading(type: GoType): Style {
  if (isOfType(type, GOROUTINES)) return goroutinesStyle;
  if (isOfType(type, HEAP)) return sizesStyle;
  if (isOfType(type, HOLDERS)) return holdersStyle;
  return isTraceType(type) ? traceStyle : briefStyle;
}

const MIN_EXTRA_STEPS = 300;
const MAX_REASONS = 3;
const TRY_BRIEF = 'The style brief shows the outline of a value of any size.';

export interface RenderOptions extends Pick<ViewContext, 'hints' | 'namesEveryCut'> {
  signal?: AbortSignal;
  /** Of a long collection, only the first members and those in these windows are written. */
  windows?: WindowTree;
  /** The text ends after a piece that can be searched at once, with markers for the rest. */
  isForSearch?: boolean;
  /** The text has only names and values, in place of the style's own spelling. */
  isBare?: boolean;
}

/** Tells whether a text can leave some members for later. One with labels for what is shared cannot. */
export function takesWindows({ style, sharedPointers, sliceAliases }: Settings): boolean {
  const hasLabels = sharedPointers === 'label' || sliceAliases;
  return !hasLabels && /^(spew|[#+]*v|json|repr|render|pretty)$/.test(style);
}

/** Tells whether a text can be written from pages. `pretty` lines up all of a map's values, and a formatter may take a whole field. */
export function takesPages(settings: Settings, hasWindows: boolean): boolean {
  const { style, maxLines, formatters } = settings;
  if (Object.keys(formatters).length > 0) return false;
  if (style === 'brief') return maxLines > 0;
  return hasWindows && takesWindows(settings) && style !== 'pretty';
}

/** Writes a snapshot in the style of the settings. */
export async function render(
  snapshot: RedactedSnapshot,
  meaning: Meaning,
  chosen: Settings,
  { signal, windows, isForSearch, isBare, ...options }: RenderOptions = {},
): Promise<Document> {
  const { callLog, evaluator } = meaning.sources;
  const settings = snapshot.isForeign
    ? { ...chosen, pointerAddresses: false, capacities: false }
    : chosen;
  const notesOfValue = (): string[] => [
    ...(callLog?.notes ?? []),
    ...snapshot.caveats,
    ...(snapshot.pages?.caveats ?? []),
  ];
  const newCursor = (): WindowCursor | undefined =>
    windows && takesWindows(settings) ? new WindowCursor(windows, isForSearch) : undefined;
  const style = isBare ? bareStyle : STYLES[settings.style];
  snapshot.pages?.trim();
  const write = (sharesMaxSize: boolean): Promise<Writer> =>
    settle(
      [meaning],
      async (isProvisional) => {
        const out = new Writer(settings.maxSize, newCursor());
        for (const note of notesOfValue()) out.note(note);
        const context = { ...options, snapshot, meaning, settings, out, sharesMaxSize };
        const hasLookedAhead = lookAheadLimit(isProvisional);
        await runPaced(writeValues(context, style), () => out.full || hasLookedAhead(), signal);
        return out;
      },
      signal,
    );

  let out = await write(false);
  const isTooLong = out.full;
  if (isTooLong && options.hints && !isForSearch && canShareMaxSize(snapshot, settings))
    out = await write(true);
  for (const note of evaluator?.notes ?? []) out.note(note);
  const declinedNote = meaning.declined.size > 0 ? noteOfDeclined(meaning.declined) : undefined;
  if (declinedNote) out.note(declinedNote);
  const isDraft = meaning.waiting.hasPutOff;
  if (isDraft) out.markIncomplete(`The texts of some methods are ${STILL_LOADING}.`);
  const document = { ...out.finish(), declinedNote, isDraft };
  if (isTooLong && settings.style !== 'brief') document.notes.push(TRY_BRIEF);
  const ofValue = [...notesOfValue(), ...(evaluator?.notes ?? []), declinedNote];
  return { ...document, textNotes: document.notes.filter((note) => !ofValue.includes(note)) };
}

function canShareMaxSize({ root }: RedactedSnapshot, { style }: Settings): boolean {
  return bearsOn('maxDepth', style) && innermost(rootPath(root)).value.kind === 'struct';
}

/**
 * Tells when to give up a pass that will be written again. It goes on for as many steps as it has
 * taken, to find more that must be loaded, so all passes together cost little more than one.
 */
function lookAheadLimit(isProvisional: () => boolean): () => boolean {
  let [steps, lastStep] = [0, Infinity];
  return () => {
    if (lastStep === Infinity && isProvisional()) lastStep = 2 * steps + MIN_EXTRA_STEPS;
    return ++steps > lastStep;
  };
}

function noteOfDeclined(declined: ReadonlyMap<string, string>): string {
  const byReason = new Map<string, string[]>();
  for (const [method, reason] of declined) appendTo(byReason, reason, method);
  const clauses = [...byReason]
    .slice(0, MAX_REASONS)
    .map(
      ([reason, [first, ...others]]) =>
        `${first}${others.length > 0 ? ` and ${others.length} more` : ''}, as ${reason}`,
    );
  return `Shown raw, with no text from ${clauses.join('; ')}${byReason.size > MAX_REASONS ? '; and others' : ''}.`;
}

function* writeValues(context: RenderContext, style: Style): Task {
  const { snapshot, settings, out } = context;
  const { root, several } = snapshot;
  if (!several || root.kind !== 'struct' || settings.style === 'go-file')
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
