import type { Visual, VisualToPanel } from '../../protocol/visuals';
import type { VisualKind } from '../../settings/names';
import { element } from './dom';
import { host } from './host';
import { loadView } from './visual-module';
import type { MakeView, VisualView } from './visual-module';

/** Shows a table, a graph or a picture over the text, which keeps its size and its position meanwhile. */
export class Stage {
  readonly element = element('section', { class: 'stage', hidden: '' });
  private readonly notes = element('div', { class: 'stage-notes', role: 'status' });
  private readonly makers = new Map<VisualKind, Promise<MakeView>>();
  private shown?: { id: number; view: VisualView };

  constructor(private readonly script: HTMLScriptElement) {}

  /** `known` has the notes that the header shows already. */
  async show(visual: Visual | undefined, known: string[]): Promise<void> {
    this.element.hidden = !visual;
    if (!visual) {
      this.shown = undefined;
      return this.element.replaceChildren();
    }
    const { id, kind, expression, content } = visual;
    if (!this.makers.has(kind)) this.makers.set(kind, loadView(kind, this.script));
    const isNew = this.shown?.id !== id;
    if (!this.shown || isNew) {
      const make = await (this.makers.get(kind) as Promise<MakeView>);
      this.shown = {
        id,
        view: make((request) => host.postMessage({ type: 'visual', ...request })),
      };
      this.element.replaceChildren(this.notes, this.shown.view.element);
    }
    const isGone = content.kind === 'nothing';
    const notes = isGone ? [`${expression} has no ${kind} at this stop.`] : visual.notes;
    this.notes.replaceChildren(
      ...notes.filter((note) => !known.includes(note)).map((note) => element('p', {}, note)),
    );
    this.element.ariaLabel = `${kind} of ${expression}`;
    this.shown.view.element.hidden = isGone;
    if (!isGone) this.shown.view.show(visual);
    if (isNew && document.hasFocus()) this.focus();
  }

  receive(message: VisualToPanel): void {
    this.shown?.view.receive?.(message);
  }

  /** Focuses the view, and tells whether there is one. */
  focus(): boolean {
    this.shown?.view.focus();
    return this.shown !== undefined;
  }
}
