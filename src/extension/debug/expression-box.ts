import * as vscode from 'vscode';
import type { Suggestion, Suggestions } from '../../inspect/suggestions';
import { reportingFailure, withoutMarkup } from '../notices';

const MAX_EARLIER = 20;
/** These are kept only while the window is open, as an expression may quote a value. */
let earlier: string[] = [];

type Choice = vscode.QuickPickItem & { expression?: string };

/** Asks for an expression, and offers earlier ones, the frame's variables and fields. */
export async function askExpression(
  suggestions: Suggestions,
  first = '',
): Promise<string | undefined> {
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
  const list = (): void => {
    const typed = box.value.trim();
    const known = found.find(({ expression }) => expression === typed);
    const choices = new Map<string, Choice>();
    if (typed)
      choices.set(typed, {
        label: withoutMarkup(typed),
        description: known?.type,
        alwaysShow: true,
      });
    const add = (expression: string, description: string): unknown =>
      choices.has(expression) ||
      choices.set(expression, {
        label: withoutMarkup(expression),
        description: withoutMarkup(description),
        expression,
        buttons: [completing],
      });
    for (const expression of earlier) add(expression, 'earlier');
    for (const { expression, type } of found) add(expression, type);
    box.items = [...choices.values()];
  };
  const update = async (): Promise<void> => {
    list();
    const wanted = box.value.trim().replace(/[^.]*$/, '');
    if (wanted === base) return;
    base = wanted;
    const answer = await suggestions.for(wanted);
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
