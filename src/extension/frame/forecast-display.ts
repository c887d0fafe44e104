// Draws what the stopped function would do next. Its colour, its dashed frame and its arrow tell it from a fact.

import * as vscode from 'vscode';
import type { ForecastLine } from '../../inspect/why/forecast-lines';
import { CaptureError, Interruption } from '../../session/adapter';
import type { Frame } from '../../session/session';
import { readSaved } from '../configuration';
import type { Focus, FocusedFrame } from './focused-frame';
import type { InlineDisplay } from './inline-display';
import { besideLine, LineDecorations } from './line-decorations';
import type { LineMark } from './line-decorations';

const SIGN = '⇢';

function framed(colour: string, fontWeight = 'normal'): vscode.DecorationRenderOptions {
  const color = new vscode.ThemeColor(colour);
  return besideLine({ color, fontWeight, fontStyle: 'italic', border: '1px dashed' });
}

const LOOKS = {
  panic: framed('spew.errorForeground', 'bold'),
  coming: framed('spew.forecastForeground'),
  untaken: { opacity: '0.45' },
};

type Mark = LineMark<keyof typeof LOOKS>;

export class ForecastDisplay implements vscode.Disposable {
  private readonly decorations = new LineDecorations(LOOKS);
  private readonly offer = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left);
  private readonly subscription: vscode.Disposable;
  /** The user has asked about this frame. That holds until the stop ends, even if a setting or a variable is changed. */
  private asked?: Frame;

  constructor(
    private readonly frame: FocusedFrame,
    private readonly inline: InlineDisplay,
  ) {
    this.subscription = frame.onChange(() => this.update());
    Object.assign(this.offer, {
      name: 'Spew forecast',
      command: 'spew.openForecast',
      tooltip: 'Open all steps of the forecast in Spew. Nothing has run in the program.',
    });
  }

  dispose(): void {
    vscode.Disposable.from(this.subscription, this.decorations, this.offer).dispose();
  }

  /** Looks ahead from the selected frame, and has the editor show its line. */
  async ask(focus: Focus): Promise<void> {
    this.asked = focus.request;
    this.update();
    const { file, line } = focus;
    if (file && focus.source.textOf(file) === undefined)
      throw new CaptureError(
        'Cannot look ahead: the file is missing, or has changed since the program started.',
      );
    if (!file || vscode.window.activeTextEditor?.document.uri.fsPath === file) return;
    const selection = new vscode.Range(line - 1, 0, line - 1, 0);
    const viewColumn = vscode.ViewColumn.One;
    await vscode.window.showTextDocument(vscode.Uri.file(file), { selection, viewColumn });
  }

  private update(): void {
    const { current: focus } = this.frame;
    this.decorations.show(undefined);
    this.offer.hide();
    if (!focus?.file || focus.isAtPanic) return;
    const { stop, frameId } = focus.request;
    const isAsked = this.asked?.stop === stop && this.asked.frameId === frameId;
    if (isAsked) this.showOffer('$(loading~spin) Looking ahead');
    if (isAsked || readSaved().choices.lookAhead) void this.read(focus, focus.file);
  }

  private async read(focus: Focus, file: string): Promise<void> {
    const found = await focus.whileCurrent(async () => {
      // The present values go first.
      await this.inline.drawn;
      return marksFor(focus);
    });
    if (!focus.isCurrent) return;
    if (found) this.decorations.show({ file, source: focus.source, marks: found.marks });
    if (found && !found.isDeclined) this.showOffer('$(telescope) Open the forecast');
    else this.offer.hide();
  }

  private showOffer(text: string): void {
    this.offer.text = text;
    this.offer.show();
  }
}

async function marksFor(focus: Focus): Promise<{ marks: Mark[]; isDeclined?: boolean }> {
  try {
    const { lines, untaken } = await focus.forecast();
    const dimmed = untaken.map((line): Mark => ({ line, look: 'untaken' }));
    const sorted = lines.toSorted((a, b) => a.line - b.line);
    const first = sorted.find(({ line }) => line >= focus.line);
    return { marks: [...sorted.map((each) => markOf(each, each === first)), ...dimmed] };
  } catch (error) {
    if (!(error instanceof CaptureError) || error instanceof Interruption) throw error;
    const reason = error.message.replace(/^Cannot look ahead: |\.$/g, '');
    const text = `${SIGN} no forecast: ${reason}`;
    return { marks: [{ line: focus.line, look: 'coming', text }], isDeclined: true };
  }
}

/** The first text from the stop on says what the sign means. */
function markOf({ line, text, isPanic }: ForecastLine, isFirst: boolean): Mark {
  const lead = isFirst && !text.includes('forecast') ? `forecast ${SIGN}` : SIGN;
  return { line, look: isPanic ? 'panic' : 'coming', text: `${lead} ${text}` };
}
