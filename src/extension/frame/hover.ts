import * as vscode from 'vscode';
import { selectorAt } from '../../go/source/selector';
import { hoveredAt, hoveredValue, hoverText } from '../../inspect/frame/hovering';
import type { Hovered } from '../../inspect/frame/hovering';
import { comesOfCall } from '../../inspect/why/question';
import { readSaved } from '../configuration';
import type { Focus, FocusedFrame } from './focused-frame';
import { codeBlock } from './frame-items';
import type { FrameItems } from './frame-items';

const LINKS = { 'spew.variable': 'Open in Spew', 'spew.copyGoLiteral': 'Copy as Go literal' };

/**
 * Shows the value under the pointer in the editor's hover. While the program is stopped, VS Code shows that
 * only with Alt, or where it is told that the debugger has nothing to evaluate.
 */
export class ValueHover implements vscode.Disposable {
  private readonly subscriptions: vscode.Disposable[];
  private provider?: { sessionId?: string; registration: vscode.Disposable };
  private replacement?: vscode.Disposable;
  private hasShown = false;

  constructor(
    private readonly frame: FocusedFrame,
    private readonly items: FrameItems,
  ) {
    this.subscriptions = [frame.onChange(() => this.onFocusChanged())];
  }

  dispose(): void {
    this.provider?.registration.dispose();
    this.replacement?.dispose();
    vscode.Disposable.from(...this.subscriptions).dispose();
  }

  private onFocusChanged(): void {
    // A hover that is still open would now show an old value.
    if (this.hasShown)
      vscode.commands.executeCommand('editor.action.hideHover').then(undefined, () => {});
    this.hasShown = false;
    const session = this.frame.current?.request.session;
    if (!session) return;
    this.configure();
    if (this.provider && this.provider.sessionId === session.id) return;
    // The latest provider's text comes first, and the value is wanted before the documentation.
    this.provider?.registration.dispose();
    const registration = vscode.languages.registerHoverProvider('go', {
      provideHover: (document, position) => this.hoverAt(document, position),
    });
    this.provider = { sessionId: session.id, registration };
  }

  private configure(): void {
    const replaces = readSaved().choices.hover === true;
    if (replaces === !!this.replacement) return;
    this.replacement?.dispose();
    this.replacement = replaces
      ? vscode.languages.registerEvaluatableExpressionProvider('go', {
          provideEvaluatableExpression: (document, position) =>
            this.leftToDebugger(document, position),
        })
      : undefined;
  }

  /** The debugger keeps its hover wherever Spew cannot tell what a name means. */
  private async leftToDebugger(
    document: vscode.TextDocument,
    position: vscode.Position,
  ): Promise<vscode.EvaluatableExpression | undefined> {
    const focus = this.frame.current;
    if (focus && (await focus.whileCurrent(() => knowsSource(focus, document)))) return undefined;
    const range = document.getWordRangeAtPosition(position);
    const expression = selectorAt(document.lineAt(position).text, position.character);
    return range && new vscode.EvaluatableExpression(range, expression);
  }

  private async hoverAt(
    document: vscode.TextDocument,
    position: vscode.Position,
  ): Promise<vscode.Hover | undefined> {
    const focus = this.frame.current;
    if (focus?.file !== document.uri.fsPath) return undefined;
    return focus.whileCurrent(async () => {
      const selection = selectionAt(document, position);
      const hovered = await hoveredIn(focus, document, selection ?? position);
      const value = hovered && (await hoveredValue(hovered, false));
      if (!hovered || !value) return undefined;
      this.hasShown = true;
      const argument = this.items.argumentFor(focus, (isWhole) => hoveredValue(hovered, isWhole));
      const query = encodeURIComponent(JSON.stringify([argument]));
      const offered = comesOfCall(hovered) ? { ...LINKS, 'spew.why': 'Why?' } : LINKS;
      const links = Object.entries(offered).map(
        ([id, title]) => `[${title}](command:${id}?${query})`,
      );
      // Only the links are trusted, and they have no part of the value.
      const footer = new vscode.MarkdownString(links.join(' · '));
      footer.isTrusted = { enabledCommands: Object.keys(offered) };
      return new vscode.Hover(
        [codeBlock(await hoverText(value, hovered.values)), footer],
        selection,
      );
    });
  }
}

async function knowsSource(focus: Focus, { uri }: vscode.TextDocument): Promise<boolean> {
  return focus.file === uri.fsPath && !!(await focus.stoppedFunction());
}

function selectionAt(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.Selection | undefined {
  const editor = vscode.window.activeTextEditor;
  const selection = editor?.document === document ? editor.selection : undefined;
  const isOnIt = selection?.isSingleLine && !selection.isEmpty && selection.contains(position);
  return isOnIt ? selection : undefined;
}

async function hoveredIn(
  focus: Focus,
  document: vscode.TextDocument,
  place: vscode.Position | vscode.Range,
): Promise<Hovered | undefined> {
  const stopped = await focus.stoppedFunction();
  const { start, end } = place instanceof vscode.Range ? place : new vscode.Range(place, place);
  const built = focus.source.lineOf(document.uri.fsPath, start.line + 1);
  if (!stopped || 'problem' in built) return undefined;
  const { text } = document.lineAt(start);
  return hoveredAt(
    stopped,
    built.line,
    text.slice(0, start.character),
    text.slice(start.character, end.character),
  );
}
