import * as vscode from 'vscode';
import type { Target } from '../../inspect/inspection';
import type { LiveInspection } from '../../inspect/live-inspection';
import { CaptureError } from '../../session/adapter';
import type { Focus } from './focused-frame';

type ItemReader = (isWhole: boolean) => Promise<LiveInspection | undefined>;

/** A row of the view of values passes this to a command, and so does a link of a hover. */
export interface ItemArgument {
  spewItem: number;
}

/** Tells the commands which value a row or a hover's link stands for. */
export class FrameItems {
  private last = 0;
  private focus?: Focus;
  private readonly readers = new Map<number, ItemReader>();

  argumentFor(focus: Focus, reader: ItemReader): ItemArgument {
    if (focus !== this.focus && focus.isCurrent) {
      this.readers.clear();
      this.focus = focus;
    }
    this.readers.set(++this.last, reader);
    return { spewItem: this.last };
  }

  /** Gives what to read for an item, or its value if no expression leads to that. */
  async find(argument: unknown): Promise<Target | LiveInspection | undefined> {
    const number = (argument as ItemArgument | undefined)?.spewItem;
    if (number === undefined) return undefined;
    const reader = this.focus?.isCurrent ? this.readers.get(number) : undefined;
    const start = await reader?.(false);
    const found = start?.isNameless ? await reader?.(true) : start?.target;
    if (!found) throw new CaptureError('The program has moved on since this value was shown.');
    return found;
  }
}

/** Puts a value's text in a code block that nothing in the text can end. */
export function codeBlock(text: string): vscode.MarkdownString {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = '`'.repeat(longest + 1);
  // The grammar of Go would paint a UUID or a date as a broken number.
  return new vscode.MarkdownString(`${fence}javascript\n${text}\n${fence}`);
}
