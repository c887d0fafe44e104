import * as vscode from 'vscode';
import type { Target } from '../../inspect/inspection';
import { suggestionsFor } from '../../inspect/suggestions';
import type { Suggestion } from '../../inspect/suggestions';
import { reportingFailure, withoutMarkup } from '../notices';

const MAX_EARLIER = 20;
/** The earlier expressions. They are not stored on disk, as an expression may quote a secret. */
let earlier: string[] = [];

type Choice = vscode.QuickPickItem & { expression?: string };

const VACANT: Choice = { label: '', kind: vscode.QuickPickItemKind.Separator };

/** Asks for an expression, and offers earlier ones, the frame's variables and fields. */
export async function askExpression(frame: Target, first = ''): Promise<string | undefined> {
  const box = Object.assign(vscode.window.createQuickPick<Choice>(), {
    title: 'Spew expression',
    placeholder: 'order.Items[0]',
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
          ? { ...rowFor(expression), expression, buttons: [completing] }
          : VACANT,
      ),
    ];
  };
  const update = async (): Promise<void> => {
    list();
    const wanted = box.value.trim().replace(/[^.]*$/, '');
    if (wanted === base) return;
    base = wanted;
    const answer = await suggestionsFor(frame, wanted);
    if (wanted !== base) return;
    found = answer;
    list();
  };
  const expression = await new Promise<string | undefined>((resolve) => {
    box.onDidChangeValue(() => reportingFailure(update));
    box.onDidTriggerItemButton(({ item }) => {
      box.value = `${item.expression}.`;
      void reportingFailure(update);
    });
    box.onDidAccept(() => resolve((box.selectedItems[0]?.expression ?? box.value).trim()));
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
