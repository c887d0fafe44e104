import type { Comparison } from '../../protocol/messages';
import { button, element, iconButton } from './dom';
import { ask } from './host';

/** The paths that differ from the snapshot compared with. */
export class ChangeList {
  private readonly summary = element('h2', { 'aria-live': 'polite' });
  private readonly rows = element('ul');
  readonly element = element(
    'section',
    { class: 'changes', 'aria-label': 'Changes', hidden: '' },
    element(
      'div',
      { class: 'bar-row' },
      this.summary,
      iconButton('diff', 'Show both texts in the diff editor', ask('showTexts')),
      iconButton('close', 'Stop comparing', ask('stopComparing')),
    ),
    this.rows,
  );

  constructor(private readonly jump: (offset: number) => void) {
    this.rows.addEventListener('keydown', (event) => this.moveFocus(event));
  }

  show(comparison: Comparison | undefined): void {
    this.element.hidden = !comparison;
    this.summary.textContent = comparison ? `${comparison.summary} from ${comparison.against}` : '';
    const items = (comparison?.rows ?? []).map(({ path, text, offset }, index) => {
      const row = button('', 'change', () => this.jump(offset));
      row.append(element('span', { class: 'path' }, path), ' ', text);
      row.title = `${path} ${text}`;
      // The list is one stop for Tab, and the arrows move within it.
      row.tabIndex = index === 0 ? 0 : -1;
      return element('li', {}, row);
    });
    this.rows.replaceChildren(...items);
  }

  private moveFocus(event: KeyboardEvent): void {
    const item = document.activeElement?.parentElement;
    const next = { ArrowDown: item?.nextElementSibling, ArrowUp: item?.previousElementSibling }[
      event.key
    ];
    if (!next) return;
    event.preventDefault();
    next.querySelector('button')?.focus();
  }
}
