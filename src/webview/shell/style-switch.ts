import type { StyleName } from '../../settings/names';
import { button, element } from './dom';
import { host } from './host';

const LABELS = { spew: 'Spew', brief: 'Brief', go: 'Go' } as const;

/** One click goes between the three styles that people use most. */
export class StyleSwitch {
  private readonly buttons = Object.entries(LABELS).map(([name, label]) => ({
    name,
    element: button(label, 'tool labelled', () =>
      host.postMessage({ type: 'switch', style: name as StyleName }),
    ),
  }));
  readonly element = element(
    'div',
    { class: 'tools switch' },
    ...this.buttons.map((each) => each.element),
  );

  show(style: StyleName): void {
    for (const each of this.buttons)
      each.element.setAttribute('aria-pressed', String(each.name === style));
  }
}
