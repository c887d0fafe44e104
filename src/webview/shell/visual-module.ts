// The table, the graph and the picture each have a script of their own, which is loaded when the view is
// first opened. It hands the page a function that makes the view.

import type { Visual, VisualRequest, VisualToPanel } from '../../protocol/visuals';
import type { VisualKind } from '../../settings/names';

export interface VisualView {
  readonly element: HTMLElement;
  /** Called again whenever the content has changed. */
  show(visual: Visual): void;
  receive?(message: VisualToPanel): void;
  focus(): void;
}

export type Ask = (request: VisualRequest) => void;
export type MakeView = (ask: Ask) => VisualView;

const EVENT = 'spew-visual';

export function provideView(make: MakeView): void {
  document.currentScript?.dispatchEvent(new CustomEvent(EVENT, { detail: make }));
}

/** `own` is the page's own script, whose folder and nonce the others share. */
export function loadView(kind: VisualKind, own: HTMLScriptElement): Promise<MakeView> {
  const urlOf = (name: string): string => new URL(name, own.src).href;
  const styles = Object.assign(document.createElement('link'), {
    rel: 'stylesheet',
    href: urlOf(`${kind}.css`),
  });
  const script = Object.assign(document.createElement('script'), {
    nonce: own.nonce,
    src: urlOf(`${kind}.js`),
  });
  return new Promise((resolve, reject) => {
    styles.onerror = script.onerror = () => reject(new Error(`The ${kind} could not be loaded.`));
    styles.onload = () => document.head.append(script);
    script.addEventListener(EVENT, (event) => resolve((event as CustomEvent<MakeView>).detail));
    document.head.append(styles);
  });
}
