type Attributes = Record<string, string>;

/** Children that are strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function icon(name: string): HTMLElement {
  return element('span', { class: `codicon codicon-${name}`, 'aria-hidden': 'true' });
}

export function button(label: string, className: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', { type: 'button', class: className }, label);
  made.addEventListener('click', onClick);
  return made;
}

export function iconButton(name: string, label: string, onClick: () => void): HTMLButtonElement {
  const made = button('', 'tool', onClick);
  made.append(icon(name));
  made.title = label;
  made.setAttribute('aria-label', label);
  return made;
}

/** Calls back when the user has paused in typing. */
export function onTypingPause(input: HTMLElement, pauseMs: number, onPause: () => void): void {
  let timer: number | undefined;
  input.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(onPause, pauseMs);
  });
}

export function isOn(toggle: HTMLElement): boolean {
  return toggle.getAttribute('aria-pressed') === 'true';
}

export function toggleButton(name: string, label: string, onChange: () => void): HTMLButtonElement {
  const made = iconButton(name, label, () => {
    made.setAttribute('aria-pressed', String(!isOn(made)));
    onChange();
  });
  made.setAttribute('aria-pressed', 'false');
  return made;
}
