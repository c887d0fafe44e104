import type { Heading, Notice, ToPanel } from '../../protocol/messages';
import { button, element, icon } from './dom';
import { ask } from './host';

/** The header says what the value is, where it was read, and what the reader should know of it. */
export class Header {
  readonly element: HTMLElement;
  private readonly expression = element('h1', { class: 'expression' }, 'Spew');
  private readonly functionName = element('span', { class: 'function' });
  private readonly location = button('', 'link', ask('revealSource'));
  private readonly notice = element('div', { class: 'notice', role: 'status' });
  private readonly notes = element('div', { class: 'notes', role: 'status' });
  private readonly progressText = element('span');
  private readonly cancel = button('Cancel', 'secondary', ask('cancel'));
  private readonly progress = element(
    'div',
    { class: 'progress', hidden: '' },
    element('div', { class: 'bar', role: 'progressbar', 'aria-label': 'Reading' }),
    this.progressText,
    this.cancel,
  );
  /** Describes the work that the host is busy with. */
  private work: ToPanel & { type: 'busy' } = { type: 'busy' };
  private isDraft = false;

  constructor(tools: HTMLElement[], toolbar: HTMLElement) {
    this.location.title = 'Go to this line';
    this.location.hidden = true;
    const site = element('div', { class: 'site' }, this.functionName, this.location);
    this.element = element(
      'header',
      {},
      element(
        'div',
        { class: 'title-row' },
        element('div', { class: 'title' }, this.expression, site),
        element('div', { class: 'tools' }, ...tools),
      ),
      toolbar,
      this.notice,
      this.notes,
      this.progress,
    );
  }

  show({ expression, functionName, location }: Heading, notes: Notice[], isDraft: boolean): void {
    this.isDraft = isDraft;
    this.showProgress(this.work);
    this.expression.textContent = this.expression.title = expression;
    this.functionName.textContent = this.functionName.title = functionName;
    this.location.textContent = location;
    this.location.hidden = !location;
    this.notes.replaceChildren(...notes.map((note) => line('warning', note)));
  }

  showNotice(notice: Notice | undefined): void {
    this.notice.replaceChildren(...(notice ? [line('info', notice)] : []));
  }

  /** Shows the progress box with the work's text. Without a text, the box is hidden unless a draft is shown. */
  showProgress(work: Header['work']): void {
    const { text, hasNoCancel = false } = (this.work = work);
    this.progressText.textContent = text ?? (this.isDraft ? 'The rest is still loading…' : '');
    this.cancel.hidden = text === undefined || hasNoCancel;
    this.progress.hidden = text === undefined && !this.isDraft;
  }
}

function line(iconName: string, { text, offer, isOfText }: Notice): HTMLElement {
  const offers = offer ? [' ', button(offer.label, 'link', ask(offer.action))] : [];
  return element(
    'p',
    isOfText ? { class: 'of-text' } : {},
    icon(iconName),
    element('span', {}, text, ...offers),
  );
}
