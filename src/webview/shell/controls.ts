import type { Definition } from '../../settings/definition-form';
import { element, onTypingPause } from './dom';

/** An input for one setting. It reports what was typed; the host says whether that is valid. */
export interface Control {
  input: HTMLElement;
  show(value: unknown): void;
}

const TYPING_PAUSE_MS = 200;

export function controlFor(definition: Definition, report: (value: unknown) => void): Control {
  switch (definition.type) {
    case 'boolean': {
      const input = element('input', { type: 'checkbox' });
      input.addEventListener('change', () => report(input.checked));
      return { input, show: (value) => (input.checked = value === true) };
    }
    case 'choice': {
      const options = (definition.choices ?? []).map((choice) =>
        element('option', {}, String(choice)),
      );
      const input = element('select', {}, ...options);
      input.addEventListener('change', () => report(input.value));
      return { input, show: (value) => (input.value = String(value)) };
    }
    case 'count':
      return textControl(element('input', { type: 'text', inputmode: 'numeric' }), String, (text) =>
        report(/^\s*\d+\s*$/.test(text) ? Number(text) : text),
      );
    case 'patterns':
      return textControl(
        textArea('One on each line'),
        (value) => (value as string[]).join('\n'),
        (text) => report(linesOf(text)),
      );
    case 'templates':
      return textControl(
        textArea('main.Address = {Street}, {City}'),
        (value) =>
          Object.entries(value as object)
            .map((entry) => entry.join(' = '))
            .join('\n'),
        (text) => {
          const entries = linesOf(text).map((line) => /^(.+?)\s*=\s*(.*)$/.exec(line)?.slice(1));
          report(entries.includes(undefined) ? text : Object.fromEntries(entries as string[][]));
        },
      );
    case 'line':
    case 'text':
      // The text is shown as a JSON string, as a tab cannot be typed into a field and a space cannot
      // be seen.
      return textControl(
        element('input', { type: 'text', class: 'code' }),
        (value) => JSON.stringify(value),
        (text) => report(unquoted(text)),
      );
  }
}

function textArea(placeholder: string): HTMLTextAreaElement {
  return element('textarea', { rows: '1', placeholder });
}

function linesOf(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

function textControl(
  input: HTMLInputElement | HTMLTextAreaElement,
  spell: (value: unknown) => string,
  report: (text: string) => void,
): Control {
  input.spellcheck = false;
  onTypingPause(input, TYPING_PAUSE_MS, () => report(input.value));
  return {
    input,
    show(value) {
      if (document.activeElement !== input) input.value = spell(value);
    },
  };
}

function unquoted(text: string): unknown {
  try {
    return text.startsWith('"') ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}
