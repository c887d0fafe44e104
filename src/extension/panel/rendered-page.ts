import path from 'node:path';
import type { Comparison } from '../../inspect/comparison';
import { heapKindOf } from '../../inspect/heap-question';
import type { Inspection, WrittenText } from '../../inspect/inspection';
import { TextView } from '../../inspect/text-view';
import { STILL_LOADING, takesWindows } from '../../inspect/texts';
import { callsAround, hasSteps, traceKindOf } from '../../inspect/why/trace-parts';
import type { Heading, Question, SearchScope, ToPanel } from '../../protocol/messages';
import type { Crumb } from '../../render/document/document';
import type { Settings } from '../../settings/definitions';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { Snapshot } from '../../snapshot/snapshot';

/** A value that another is compared with. */
export interface Baseline {
  value: Inspection;
  /** The label names the value for the user, as in `the stop before`. */
  label: string;
}

const CALL = { label: 'Call in the program…', action: 'callMethods' } as const;
const LOOKING = 'Looking for changes';
const EXCERPT = { text: 'Only the part with the match is shown.', isOfText: true };

let lastId = 0;

export function titleOf({ expression }: Pick<Snapshot, 'expression'>): string {
  return expression || 'all locals';
}

export function headingOf(snapshot: Snapshot): Heading {
  const { functionName, file, line } = snapshot.site;
  const { expression: code } = snapshot;
  const asks = traceKindOf(snapshot) ?? heapKindOf(snapshot);
  const titles: Record<Question, string> = {
    trace: `Why? ${code}`,
    forecast: 'Forecast',
    panic: 'Why the panic?',
    sizes: `What is big in ${code}?`,
    holders: `Who holds ${code}?`,
    instances: `All instances of ${code}`,
  };
  return {
    expression: asks ? titles[asks] : titleOf(snapshot),
    again: asks && { asks, code },
    functionName,
    // A remote program's path may have either kind of slash.
    location: file ? `${path.win32.basename(file)}:${line}` : '',
  };
}

/** One text as the webview has it, and the mapping from its offsets back to values. */
export class RenderedPage {
  readonly id = ++lastId;

  readonly view: TextView;
  readonly snapshot: RedactedSnapshot;
  /** The text has come before its changes. */
  readonly isComparing: boolean;

  constructor(
    readonly value: Inspection,
    readonly document: WrittenText,
    readonly settings: Settings,
    readonly baseline?: Baseline,
    readonly comparison?: Comparison,
    /** The text is an excerpt, which shows a match that this page of the whole value lacks. */
    readonly whole?: RenderedPage,
  ) {
    this.isComparing = !!comparison && !comparison.found;
    this.snapshot = document.snapshot;
    this.view = new TextView(this.snapshot, document);
  }

  /** The text lacks some of the value, which other windows may bring into it. */
  get hasWindows(): boolean {
    return takesWindows(this.settings) && (this.view.hasSkipped || !this.document.complete);
  }

  /** The text has a line for each step of a trace. Other styles show its fields, as of any value. */
  get isTrace(): boolean {
    return hasSteps(this.snapshot) && this.settings.style === 'brief';
  }

  /** The text has lines about the heap, whose paths in the answer would tell a reader nothing. */
  private get reportName(): string | undefined {
    const kind = this.settings.style === 'brief' && heapKindOf(this.snapshot);
    return kind === 'sizes' ? 'Sizes' : kind === 'holders' ? 'Holders' : undefined;
  }

  private get searchScope(): SearchScope {
    if (this.whole) return 'part';
    return this.hasWindows ? 'value' : this.document.complete ? 'text' : 'part';
  }

  async message(
    how: Pick<
      ToPanel & { type: 'show' },
      'keepsPosition' | 'cursor' | 'wraps' | 'isDraft' | 'isScrolled' | 'keepsSearch'
    >,
  ): Promise<ToPanel & { type: 'show' }> {
    const { view, value, baseline, settings, searchScope } = this;
    const canCall = value.liveness === 'stopped' && !value.target.session.state.isCoreDump;
    const { text, tokens, tokenNames, folds, closedFolds, links, hints, notes, declinedNote } =
      this.document;
    const report = this.isComparing
      ? undefined
      : await this.comparison?.list(this.document, settings, how.isDraft);
    const { changed = new Int32Array(), summary = LOOKING, rows = [] } = report ?? {};
    return {
      type: 'show',
      pageId: this.id,
      page: {
        text,
        tokens,
        tokenNames,
        folds,
        closedFolds,
        links,
        hints,
        changed,
        titles: view.titles(),
        skips: view.skips,
        longContainers: how.isScrolled ? view.longContainers : [],
        ...(await view.outline()),
      },
      heading: headingOf(this.snapshot),
      // For a draft, the progress box says that it is still loading. A note would shift the text down.
      notes: [
        ...(this.whole ? [EXCERPT] : []),
        ...notes
          .filter((note) => !how.isDraft || !note.includes(STILL_LOADING))
          .map((note) => ({
            text: note,
            offer: note === declinedNote && canCall ? CALL : undefined,
            isOfText: this.document.textNotes?.includes(note),
          })),
      ],
      comparison: baseline && { against: baseline.label, summary, rows },
      searchScope,
      isTrace: this.isTrace,
      isReport: !!this.reportName,
      ...how,
    };
  }

  crumbs(offset: number): Crumb[] {
    if (this.isTrace && !this.whole)
      return [{ text: 'Steps', offset: 0 }, ...callsAround(this.view.part(offset))];
    if (this.reportName && !this.whole) return [{ text: this.reportName, offset: 0 }];
    const [first, ...others] = this.view.crumbs(offset, titleOf(this.snapshot));
    if (!this.whole) return [first, ...others];
    const name = titleOf(this.whole.snapshot);
    const rest = first.text.startsWith(name) ? first.text.slice(name.length) : ` › ${first.text}`;
    return [{ text: name, offset: -1 }, { ...first, text: rest }, ...others];
  }
}
