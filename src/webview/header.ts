import type { Heading, Liveness } from '../protocol/messages';
import { button, element, icon } from './dom';
import { host } from './host';

const LIVENESS_TEXT: Record<Liveness, string> = {
  stopped: '',
  changed: 'Snapshot. The program has been changed since.',
  resumed: 'Snapshot. The program has moved on since.',
  ended: 'Snapshot. The debug session has ended.',
};

/** What the value is, where it was read, and what the reader should know about it. */
export class Header {
  readonly element: HTMLElement;
  private readonly expression = element('h1', { class: 'expression' });
  private readonly functionName = element('span', { class: 'function' });
  private readonly place = button('', 'link', () => host.postMessage({ type: 'revealSource' }));
  private readonly liveness = element('div', { class: 'liveness', role: 'status' });
  private readonly notes = element('div', { class: 'notes', role: 'status' });
  private readonly progressText = element('span');
  private readonly progress = element(
    'div',
    { class: 'progress', hidden: '' },
    element('div', { class: 'bar', role: 'progressbar', 'aria-label': 'Reading' }),
    this.progressText,
    button('Cancel', 'secondary', () => host.postMessage({ type: 'cancel' })),
  );

  constructor(tools: HTMLElement[]) {
    this.place.title = 'Go to this line';
    const site = element('div', { class: 'site' }, this.functionName, this.place);
    this.element = element(
      'header',
      {},
      element(
        'div',
        { class: 'title-row' },
        element('div', { class: 'title' }, this.expression, site),
        element('div', { class: 'tools' }, ...tools),
      ),
      this.liveness,
      this.notes,
      this.progress,
    );
  }

  show({ expression, functionName, place }: Heading, notes: string[]): void {
    this.expression.textContent = this.expression.title = expression;
    this.functionName.textContent = this.functionName.title = functionName;
    this.place.textContent = place;
    this.place.hidden = !place;
    this.notes.replaceChildren(...notes.map((note) => element('p', {}, icon('warning'), note)));
  }

  showLiveness(liveness: Liveness): void {
    const text = LIVENESS_TEXT[liveness];
    this.liveness.replaceChildren(...(text ? [element('p', {}, icon('history'), text)] : []));
  }

  showProgress(text: string): void {
    this.progressText.textContent = text;
    this.progress.hidden = false;
  }

  hideProgress(): void {
    this.progress.hidden = true;
  }
}
