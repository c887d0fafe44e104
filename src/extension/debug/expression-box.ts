import * as vscode from 'vscode';
import type { Target } from '../../inspect/inspection';
import { sourceSuggestionsFor } from '../../inspect/source-suggestions';
import { suggestionsFor } from '../../inspect/suggestions';
import type { Suggestion } from '../../inspect/suggestions';
import { reportingFailure, withoutMarkup } from '../notices';

const MAX_EARLIER = 20;
/** The earlier expressions. They are not stored on disk, as an expression may quote a secret. */
let earlier: string[] = [];

type Choice = vscode.QuickPickItem & { expression?: string };

const VACANT: Choice = { label: '', kind: vscode.QuickPickItemKind.Separator };

/** Asks for an expression, and offers earlier ones, the frame's variables, fields, methods and packages. */
export async function askExpression(
  frame: Target | undefined,
  first = '',
  { title, hint } = { title: 'Spew expression', hint: 'order.Items[0]' },
): Promise<string | undefined> {
  const box = Object.assign(vscode.window.createQuickPick<Choice>(), {
    title,
    placeholder: hint,
    ignoreFocusOut: true,
    value: first,
  });
  const completing = {
    iconPath: new vscode.ThemeIcon('arrow-right'),
    tooltip: 'Go on to its fields',
  };
  let found: Suggestion[] = [];
  let base: string | undefined;
  /**
   * VS Code reports a picked item by its index, and may do so for an older list. So each expression
   * keeps its slot, which is filled with `VACANT` while it does not apply.
   */
  const slots = new Set(earlier);
  const list = (): void => {
    const typed = box.value.trim();
    const kinds = new Map(earlier.map((expression) => [expression, 'earlier']));
    for (const { expression, type } of found) {
      slots.add(expression);
      kinds.set(expression, type);
    }
    const rowFor = (expression: string): Choice => ({
      label: withoutMarkup(expression),
      description: withoutMarkup(kinds.get(expression) ?? ''),
    });
    box.items = [
      typed ? { ...rowFor(typed), alwaysShow: true } : VACANT,
      ...[...slots].map((expression) =>
        kinds.has(expression) && expression !== typed
          ? {
              ...rowFor(expression),
              expression,
              buttons: /[.()]$/.test(expression) ? [] : [completing],
            }
          : VACANT,
      ),
    ];
  };
  const update = async (): Promise<void> => {
    list();
    const wanted = box.value.trim().replace(/[^.]*$/, '');
    if (wanted === base || !frame) return;
    base = wanted;
    // The source takes longer to load than the debugger's rows, so those are listed first.
    const all: Suggestion[] = [];
    for (const find of [suggestionsFor, sourceSuggestionsFor]) {
      all.push(...(await find(frame, wanted)));
      if (wanted !== base) return;
      found = all;
      list();
    }
  };
  const isPartial = (text: string | undefined): boolean =>
    found.some((each) => each.isPartial && each.expression === text);
  const continueFrom = (text: string): void => {
    box.value = text;
    void reportingFailure(update);
  };
  const expression = await new Promise<string | undefined>((resolve) => {
    box.onDidChangeValue(() => reportingFailure(update));
    box.onDidTriggerItemButton(({ item }) => continueFrom(`${item.expression}.`));
    box.onDidAccept(() => {
      const picked = box.selectedItems[0]?.expression;
      if (picked && isPartial(picked)) continueFrom(picked);
      else resolve((picked ?? box.value).trim());
    });
    box.onDidHide(() => resolve(undefined));
    box.show();
    void reportingFailure(update);
  });
  base = undefined;
  box.dispose();
  if (expression)
    earlier = [expression, ...earlier.filter((other) => other !== expression)].slice(
      0,
      MAX_EARLIER,
    );
  return expression;
}
