import type { Crumb } from '../../protocol/messages';
import { button, element } from './dom';

/** The Go expression for the value at the cursor. Each step of it leads to its line. */
export class Breadcrumb {
  readonly element = element('nav', { class: 'breadcrumb', 'aria-label': 'Path' });

  constructor(private readonly jump: (offset: number) => void) {}

  show(crumbs: Crumb[]): void {
    this.element.replaceChildren(
      ...crumbs.map(({ text, offset }) => button(text, 'crumb', () => this.jump(offset))),
    );
    this.element.scrollLeft = this.element.scrollWidth;
  }
}
