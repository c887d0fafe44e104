// Finds what the three questions about the heap are asked of, wherever they were picked.

import * as vscode from 'vscode';
import { WHOLE_HEAP } from '../../inspect/answers';
import { heapTarget, typeNameOf } from '../../inspect/heap-question';
import type { HeapKind } from '../../inspect/heap-question';
import type { Inspection, Target } from '../../inspect/inspection';
import { NO_PROGRAM } from '../../inspect/kept-inspection';
import type { ProgramSession } from '../../program/program';
import { CaptureError, Interruption } from '../../session/adapter';
import type { Settings } from '../../settings/definitions';
import { askExpression } from '../debug/expression-box';
import { pausedFrame } from '../debug/pausing';
import { expressionAtCursor, expressionTarget } from '../debug/targets';

const HOLDERS = { title: 'Who holds this? Give a variable, or a part of one', hint: 'order.Items' };

/** Asks about a row of a view, or a part of a panel's value. */
export async function heapOfValue(
  heap: HeapKind,
  value: Target | Inspection,
  settings: Settings,
): Promise<Target> {
  if (heap !== 'instances') return heapTarget(value, heap);
  if (!('subject' in value) && value.liveness === 'kept') throw new CaptureError(`${NO_PROGRAM}.`);
  const { session } = 'subject' in value ? value : value.target;
  return heapTarget(await expressionTarget(session, await typeNameOf(value, settings)), heap);
}

/** The editor's menu passes its file, and a key binding may pass the code. It gives nothing if the user cancels. */
export async function heapInEditor(
  heap: HeapKind,
  session: ProgramSession,
  argument: vscode.Uri | string | undefined,
  settings: Settings,
): Promise<Target | undefined> {
  if (!session.state.isDelve) throw new CaptureError('Only Go under Delve has a heap to scan.');
  const frame = await pausedFrame(session, 'its heap');
  if (!frame) return undefined;
  const targetOf = (code: string): Target => ({
    session,
    subject: { ...frame.subject, expression: code.trim() },
  });
  const pointed = argument instanceof vscode.Uri ? expressionAtCursor() : undefined;
  if (pointed)
    // What is no value may be a type's name.
    return heapOfValue(heap, targetOf(pointed), settings).catch((error: unknown) => {
      if (!(error instanceof CaptureError) || error instanceof Interruption) throw error;
      return heapTarget(targetOf(pointed), heap);
    });
  const code = typeof argument === 'string' ? argument : await ask(heap, frame);
  return code?.trim() ? heapTarget(targetOf(code), heap) : undefined;
}

async function ask(heap: HeapKind, frame: Target): Promise<string | undefined> {
  if (heap === 'sizes') return WHOLE_HEAP;
  if (heap === 'holders') return askExpression(frame, expressionAtCursor(), HOLDERS);
  return vscode.window.showInputBox({
    title: 'All instances of a type',
    prompt: "Give a type's name. Outside the stopped package, put its package before it.",
    placeHolder: 'User, or http.Server',
    ignoreFocusOut: true,
  });
}
