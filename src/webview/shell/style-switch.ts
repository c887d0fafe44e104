import type { StyleName, VisualKind } from '../../settings/names';
import { button, element } from './dom';
import { host } from './host';

const STYLES = { spew: 'Spew', brief: 'Brief', go: 'Go' } as const;
const VISUALS = { table: 'Table', graph: 'Graph', picture: 'Picture', hits: 'All hits' } as const;

/** Buttons that switch between the three commonest styles, and the views that suit the value. */
export class StyleSwitch {
  private style?: StyleName;
  private visual?: keyof typeof VISUALS;
  private hasHits = false;
  private offered: VisualKind[] = [];
  private readonly buttons = Object.entries({ ...STYLES, ...VISUALS }).map(([name, label]) => ({
    name,
    element: button(label, 'tool labelled', () => this.choose(name)),
  }));
  readonly element = element(
    'div',
    { class: 'tools switch' },
    ...this.buttons.map((each) => each.element),
  );

  showStyle(style: StyleName): void {
    this.style = style;
    this.update();
  }

  showVisual(kind: keyof typeof VISUALS | undefined): void {
    this.visual = kind;
    this.update();
  }

  offer(kinds: VisualKind[]): void {
    this.offered = kinds;
    this.update();
  }

  offerHits(hasHits: boolean): void {
    this.hasHits = hasHits;
    this.update();
  }

  private choose(name: string): void {
    if (name === this.visual) return;
    if (name === 'hits') host.postMessage({ type: 'visual', ask: 'hits' });
    else if (name in VISUALS)
      host.postMessage({ type: 'visual', ask: 'open', kind: name as VisualKind });
    else if (name === this.style && this.visual) host.postMessage({ type: 'visual', ask: 'open' });
    else host.postMessage({ type: 'switch', style: name as StyleName });
  }

  private update(): void {
    for (const { name, element: each } of this.buttons) {
      each.ariaPressed = String(name === (this.visual ?? this.style));
      const isOffered = name === 'hits' ? this.hasHits : this.offered.some((kind) => kind === name);
      each.hidden = name in VISUALS && name !== this.visual && !isOffered;
    }
  }
}
