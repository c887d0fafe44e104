import type { Comparison } from '../../inspect/comparison';
import { HitsSubject } from '../../inspect/hits/table';
import { GraphView } from '../../inspect/visuals/graph-view';
import { pictureOf } from '../../inspect/visuals/picture-view';
import type { VisualSubject } from '../../inspect/visuals/subject';
import { TableChoices } from '../../inspect/visuals/table-choices';
import { TableView } from '../../inspect/visuals/table-view';
import type { TableHead, VisualContent } from '../../protocol/visuals';
import type { VisualKind } from '../../settings/names';

/** A new table comes with this many rows, which fill the first screen. */
const FIRST_ROWS = 80;

let lastId = 0;

/** A view that the user has opened on a part of the value, with what they have done in it. */
export class OpenVisual {
  readonly id = ++lastId;
  readonly choices = new TableChoices();
  readonly graph = new GraphView();
  subject?: VisualSubject;
  /** The subject was found in this page. */
  drawnFrom?: object;
  table?: TableView;
  /** A table marks the changes that this finds. */
  comparison?: Comparison;
  rows = { from: 0, to: FIRST_ROWS };
  /** The table has met something that cannot be done from pages. */
  needsWhole = false;
  private drawing?: AbortController;
  private summarising?: AbortController;

  constructor(
    readonly kind: VisualKind,
    /** The part of the value as it was at the last stop at which it existed. */
    public lastSeen: VisualSubject,
  ) {}

  get isOfHits(): boolean {
    return this.lastSeen instanceof HitsSubject;
  }

  scrollToTop(): void {
    this.rows = { from: 0, to: FIRST_ROWS };
  }

  /** Ends the work on the table, as the user has changed or left it. */
  abort(): void {
    this.drawing?.abort();
    this.summarising?.abort();
  }

  /** Runs some work in place of the last of its kind. It gives nothing if it is ended. */
  async run<T>(
    kind: 'drawing' | 'summarising',
    work: (signal: AbortSignal) => Promise<T>,
  ): Promise<T | undefined> {
    this[kind]?.abort();
    const { signal } = (this[kind] = new AbortController());
    try {
      return await work(signal);
    } catch (error) {
      if (!signal.aborted) throw error;
      return undefined;
    }
  }

  /** While a long table is gone through, `onProgress` gets it with no rows. */
  content(
    anchor: string | undefined,
    onProgress: (content: VisualContent) => void,
  ): Promise<VisualContent | undefined> {
    return this.run('drawing', async (signal): Promise<VisualContent> => {
      const { kind, subject } = this;
      if (!subject) return { kind: 'nothing' };
      if (kind === 'picture') return { kind, picture: await pictureOf(subject) };
      if (kind === 'graph') return { kind, scene: await this.graph.draw(subject), anchor };
      const table = (this.table ??= new TableView(subject, this.choices, this.comparison));
      const head = await table.arrange(signal, (soFar: TableHead) =>
        onProgress({ kind, head: soFar, window: { from: 0, rows: [] } }),
      );
      const { from, to } = this.rows;
      return { kind, head, window: { from, rows: await table.shown.window(from, to) } };
    });
  }
}
