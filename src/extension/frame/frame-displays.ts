// Starts the places where a stopped frame's values show without a click, and their commands.

import * as vscode from 'vscode';
import { CaptureError } from '../../session/adapter';
import { currentStop } from '../../session/session';
import { save } from '../configuration';
import { askExpression } from '../debug/expression-box';
import type { Sessions } from '../debug/sessions';
import { expressionAtCursor } from '../debug/targets';
import { registerCommands } from '../notices';
import type { FocusedFrame } from './focused-frame';
import { ForecastDisplay } from './forecast-display';
import type { FrameItems } from './frame-items';
import { ValueHover } from './hover';
import { InlineDisplay } from './inline-display';
import type { TreeNode } from './tree-nodes';
import { ValuesView, VIEW_ID } from './values-view';
import { WatchedExpressions } from './watched-expressions';

export function startFrameDisplays(
  memory: vscode.Memento,
  sessions: Sessions,
  frame: FocusedFrame,
  items: FrameItems,
): vscode.Disposable {
  const inline = new InlineDisplay(frame);
  const forecast = new ForecastDisplay(frame, inline);
  const expressions = new WatchedExpressions(memory);
  const view = new ValuesView(frame, items, expressions);
  const ask = (first: string | undefined): Promise<string | undefined> => {
    const { request } = frame.current ?? {};
    const subject = request && { stop: request.stop, frameId: request.frameId, expression: '' };
    return askExpression(subject && { session: request.session, subject }, first);
  };
  const pathOf = async (argument: unknown): Promise<string | undefined> => {
    const found = await items.find(argument);
    if (found && !('subject' in found))
      throw new CaptureError('No expression leads to this value.');
    return found?.subject.expression;
  };
  return vscode.Disposable.from(
    view,
    inline,
    forecast,
    new ValueHover(frame, items),
    registerCommands({
      'spew.addExpression': async (argument) => {
        const first = argument instanceof vscode.Uri ? expressionAtCursor() : undefined;
        const expression = await ask(first);
        if (!expression) return;
        expressions.add(expression);
        await vscode.commands.executeCommand(`${VIEW_ID}.focus`);
      },
      'spew.addRowToExpressions': async (argument) =>
        expressions.add((await pathOf(argument)) ?? ''),
      'spew.editExpression': async (node) => {
        const old = expressionOf(node);
        const expression = await ask(old);
        if (expression) expressions.replace(old, expression);
      },
      'spew.removeExpression': (node) => expressions.remove(expressionOf(node)),
      'spew.copyRowPath': async (argument) =>
        vscode.env.clipboard.writeText((await pathOf(argument)) ?? ''),
      'spew.showMoreRows': (node) => view.showMore(node as TreeNode),
      'spew.lookAhead': () => {
        currentStop(sessions.find().state);
        const { current } = frame;
        if (!current) throw new CaptureError('Select a frame of a Go program under Delve.');
        // After a panic, there is only its cause to tell.
        if (current.isAtPanic) return vscode.commands.executeCommand('spew.openForecast');
        return forecast.ask(current);
      },
      'spew.replaceHover': () => save('hover', true),
    }),
  );
}

function expressionOf(node: unknown): string {
  return (node as { expression?: string } | undefined)?.expression ?? '';
}
