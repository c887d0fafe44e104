import type { EditorView } from '@codemirror/view';
import type { Status } from '../../protocol/messages';
import { foldAll, foldToDepth, unfoldAll } from '../text/folds/folding';
import { jumpBack } from '../text/links';
import { button, element, icon, iconButton } from './dom';
import { ask } from './host';
import { StyleSwitch } from './style-switch';

export const DEPTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** The row of tools for following the value, moving around in it, and copying or saving it. */
export class Toolbar {
  readonly element: HTMLElement;
  readonly back: HTMLButtonElement;
  readonly styles = new StyleSwitch();
  private readonly follow = button('', 'tool labelled', ask('toggleFollow'));
  private readonly earlier = iconButton('chevron-left', 'Earlier stop', ask('earlier'));
  private readonly later = iconButton('chevron-right', 'Later stop', ask('later'));
  private readonly position = element('span', { class: 'position', role: 'status' });
  private readonly history = group(this.earlier, this.position, this.later);
  private readonly whole = button('', 'secondary', ask('wholeValue'));
  private readonly why = button('Why?', 'secondary', ask('why'));
  private readonly pin = iconButton('pin', 'Pin this panel', ask('togglePin'));
  /** These act on the whole value, and stand beside its name. */
  readonly valueTools = group(
    iconButton('git-compare', 'Compare with…', ask('compare')),
    iconButton('copy', 'Copy text', ask('copyText')),
    iconButton('save', 'Save text as…', ask('saveText')),
    iconButton('device-camera', 'Save snapshot…', ask('saveSnapshot')),
    this.pin,
  );

  constructor(view: EditorView, find: () => void) {
    this.follow.title = 'Read the value again at each stop, and mark what changed';
    this.why.title = 'Trace the call that has given this value';
    this.follow.setAttribute('role', 'switch');
    this.back = iconButton('arrow-left', 'Back from the jump', () => jumpBack(view));
    const textTools = group(
      this.back,
      iconButton('search', 'Find', find),
      iconButton('collapse-all', 'Fold all', () => foldAll(view)),
      iconButton('expand-all', 'Unfold all', () => unfoldAll(view)),
      depthPicker(view),
    );
    textTools.classList.add('text-tools');
    this.valueTools.hidden = true;
    this.element = element(
      'div',
      { class: 'toolbar', role: 'group', 'aria-label': 'Tools', hidden: '' },
      this.styles.element,
      group(this.follow, this.history, this.whole, this.why),
      textTools,
    );
  }

  show(status: Status): void {
    const { hasValue, following, pinned, wayOut, isRecord, hit } = status;
    const { position, length } = status.history;
    this.follow.hidden = this.pin.hidden = isRecord;
    this.styles.offerHits(hit !== undefined);
    this.element.hidden = this.valueTools.hidden = !hasValue;
    this.follow.replaceChildren(icon(following ? 'check' : 'debug-step-over'), 'Follow');
    this.follow.setAttribute('aria-checked', String(following));
    this.pin.setAttribute('aria-pressed', String(pinned));
    this.whole.hidden = !wayOut;
    this.whole.textContent = wayOut ?? '';
    this.why.hidden = !status.offersWhy;
    this.history.hidden = length < 2 || isRecord;
    this.position.textContent = `Stop ${position} of ${length}`;
    // These use `aria-disabled`, as a button with `disabled` would lose the keyboard's focus.
    this.earlier.setAttribute('aria-disabled', String(position <= 1));
    this.later.setAttribute('aria-disabled', String(position >= length));
  }
}

function group(...tools: HTMLElement[]): HTMLElement {
  return element('div', { class: 'tools' }, ...tools);
}

function depthPicker(view: EditorView): HTMLElement {
  const picker = element(
    'select',
    { 'aria-label': 'Fold to a depth', title: 'Fold to a depth' },
    element('option', { value: '' }, 'Depth'),
    ...DEPTHS.map((depth) => element('option', {}, String(depth))),
  );
  picker.addEventListener('change', () => picker.value && foldToDepth(view, Number(picker.value)));
  picker.addEventListener('blur', () => (picker.value = ''));
  return picker;
}
