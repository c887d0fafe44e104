import * as vscode from 'vscode';
import { testOfCall } from '../../inspect/go-code';
import { heapKindOf, listsInstances } from '../../inspect/heap-question';
import type { HeapKind } from '../../inspect/heap-question';
import type { Inspection, Target } from '../../inspect/inspection';
import { traceOfResult } from '../../inspect/why/question';
import type { Settings } from '../../settings/definitions';
import { Consent } from '../consent';
import { callTarget } from '../debug/call-target';
import type { Sessions } from '../debug/sessions';
import { askedTarget, localsTarget, targetOf } from '../debug/targets';
import type { FrameItems } from '../frame/frame-items';
import { registerCommands } from '../notices';
import type { Panel, PanelServices } from '../panel/panel';
import { Panels } from '../panel/panels';
import { Preferences } from '../panel/preferences';
import type { Baseline } from '../panel/rendered-page';
import { SavedEditor } from '../panel/saved-editor';
import { VIEW_TYPE } from '../panel/view';
import { Comparer } from './comparing';
import { copy, copyLiteral, inspectWithProgress } from './copying';
import type { SourceStyle } from './copying';
import { goroutinesTarget, openFrame } from './goroutines';
import { heapInEditor, heapOfValue } from './heap';
import { goEditor, insertLiteral } from './inserting';
import { nodeCommands } from './node-commands';
import { saveSnapshot } from './saving';
import { TextDocuments } from './text-documents';
import { actOnValue } from './toolbar-actions';
import { forecastTarget, whyInEditor, whyOfPanel } from './why';

/** The Command Palette passes nothing, a key binding may pass code, and the editor's menu passes its file. */
function isFromEditor(argument: unknown): argument is vscode.Uri | string | undefined {
  return argument === undefined || typeof argument === 'string' || argument instanceof vscode.Uri;
}

export class Commands implements vscode.Disposable {
  private readonly documents = new TextDocuments();
  readonly panels: Panels;
  private readonly comparer: Comparer;
  private readonly registrations: vscode.Disposable[];

  constructor(
    { extensionUri, globalState: memory }: vscode.ExtensionContext,
    private readonly sessions: Sessions,
    { redaction, traceSource }: Pick<PanelServices, 'redaction' | 'traceSource'>,
    private readonly items: FrameItems,
  ) {
    this.panels = new Panels({
      extensionUri,
      redaction,
      traceSource,
      consent: new Consent(memory),
      preferences: new Preferences(memory),
      act: (panel, action) => actOnValue(panel, action, this.comparer),
      openFrame: (panel, frame, isAcross) => openFrame(this.panels, panel, frame, isAcross),
      openBeside: (panel, target) => this.spew(target, { beside: panel }),
    });
    this.comparer = new Comparer(this.panels, this.documents);
    const handlers: Record<string, (argument: unknown) => unknown> = {
      'spew.variable': async (argument) => this.spew(await this.clicked(argument)),
      'spew.expression': async (argument) =>
        this.spew(
          await (typeof argument === 'string'
            ? targetOf(sessions, argument)
            : askedTarget(sessions)),
        ),
      'spew.atCursor': async () => this.spew(await targetOf(sessions, undefined)),
      'spew.locals': async () => this.spew(await localsTarget(sessions)),
      'spew.goroutines': async () => this.spew(await goroutinesTarget(sessions.find())),
      'spew.why': async (argument) => this.spew(await this.whyTarget(argument)),
      'spew.openForecast': async () => this.spew(await forecastTarget(sessions)),
      'spew.heap': (argument) => this.askHeap('sizes', argument),
      'spew.holders': (argument) => this.askHeap('holders', argument),
      'spew.instances': (argument) => this.askHeap('instances', argument),
      'spew.copyGoLiteral': (argument) => this.copyLiteral(argument, 'go'),
      'spew.copyGoFile': (argument) => this.copyLiteral(argument, 'go-file'),
      'spew.insertGoLiteral': (argument) => this.insertLiteral(argument),
      'spew.copyGoTest': () => this.copyTest(),
      'spew.saveSnapshot': (argument) => this.save(argument),
      'spew.selectForCompare': async (argument) => {
        const found = await this.valueOf(argument, { hasWindows: true });
        if (found) await this.comparer.select(found.value);
      },
      'spew.compareWithSelected': (argument) => this.compareWith(this.comparer.selected, argument),
    };
    for (const [id, command] of Object.entries(nodeCommands(this.documents))) {
      handlers[id] = (argument) => {
        const node = this.panels.nodeAt(argument);
        return node && command(node);
      };
    }
    this.registrations = [
      redaction.onChange(({ masksMore }) => masksMore && this.documents.withdraw()),
      registerCommands(handlers),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, this.panels),
      vscode.window.registerCustomEditorProvider(VIEW_TYPE, new SavedEditor(this.panels), {
        webviewOptions: { retainContextWhenHidden: true },
      }),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(...this.registrations, this.documents).dispose();
  }

  private async clicked(argument: unknown): Promise<Target | Inspection | undefined> {
    return (await this.items.find(argument)) ?? targetOf(this.sessions, argument);
  }

  private async whyTarget(argument: unknown): Promise<Target | undefined> {
    if (isFromEditor(argument)) return whyInEditor(this.sessions, argument);
    const node = this.panels.nodeAt(argument);
    if (node) return whyOfPanel(node.whole);
    const result = await this.clicked(argument);
    return result && traceOfResult(result);
  }

  private async askHeap(kind: HeapKind, argument: unknown): Promise<void> {
    const { settings } = this.panels;
    if (isFromEditor(argument))
      return this.spew(await heapInEditor(kind, this.sessions.find(), argument, settings));
    const node = this.panels.nodeAt(argument);
    const value = node?.value ?? (await this.clicked(argument));
    return this.spew(value && (await heapOfValue(kind, value, settings)), { beside: node?.panel });
  }

  /** The panel that the value opens `beside` keeps its own, and so do the heap's other answers that led there. */
  private async spew(
    wanted: Target | Inspection | undefined,
    { baseline, beside }: { baseline?: Baseline; beside?: Panel } = {},
  ): Promise<void> {
    if (!wanted) return;
    const asked = 'subject' in wanted ? wanted.subject.heap : undefined;
    const answers = this.panels.all.filter(({ shown }) => {
      const kind = shown && heapKindOf(shown.snapshot);
      return kind && kind !== asked;
    });
    const { value } = this.panels.forNewValue(...(beside ? [beside, ...answers] : []));
    if (!('subject' in wanted)) return value.showRead(wanted, baseline);
    await value.spew(wanted, baseline);
    const { current } = value.history;
    const isShown = current?.liveness !== 'kept' && current?.target === wanted;
    if (isShown && listsInstances(current.snapshot)) await value.visuals.showWhenReady('table');
  }

  private async compareWith(baseline: Baseline, argument: unknown): Promise<void> {
    const node = this.panels.nodeAt(argument);
    if (!node) return this.spew(await this.clicked(argument), { baseline });
    if (node.part.snapshot !== node.panel.shown?.snapshot)
      await node.panel.value.makeRoot(node.value);
    await node.panel.value.compareWith(baseline);
  }

  private async copyLiteral(argument: unknown, style: SourceStyle): Promise<void> {
    const found = await this.valueOf(argument);
    if (found) await copyLiteral(found.value, found.settings, style);
  }

  private async insertLiteral(argument: unknown): Promise<void> {
    const editor = goEditor();
    // The cursor marks where the literal goes, so what is under it is not the value.
    const asks = !argument || argument instanceof vscode.Uri;
    const found = await this.valueOf(argument, { asks });
    if (found?.value.snapshot.several) throw new Error('Give one expression to insert.');
    if (found) await insertLiteral(found.value, found.settings, editor);
  }

  /** From the Command Palette, this saves the value of the panel that has the focus, if one has. */
  private async save(argument: unknown): Promise<void> {
    const active = argument ? undefined : this.panels.all.find(({ view }) => view.tab.active);
    if (active) return void (await actOnValue(active, 'saveSnapshot', this.comparer));
    const found = await this.valueOf(argument);
    if (found) await saveSnapshot([found.value], found.settings);
  }

  private async copyTest(): Promise<void> {
    const { target, callee } = await callTarget(this.sessions);
    const args = await inspectWithProgress(target, this.panels.settings);
    await copy(
      await testOfCall(args, callee, this.panels.settings),
      `${args.snapshot.expression} as a Go test file`,
    );
  }

  /** Returns the part of a panel's value that was right-clicked, or else a value that is read now. */
  private async valueOf(
    argument: unknown,
    { asks = false, hasWindows = false } = {},
  ): Promise<{ value: Inspection; settings: Settings } | undefined> {
    const node = this.panels.nodeAt(argument);
    if (node) return { value: node.value, settings: node.panel.settings.current };
    const { settings } = this.panels;
    const wanted = await (asks ? askedTarget(this.sessions) : this.clicked(argument));
    const value =
      wanted && 'subject' in wanted
        ? await inspectWithProgress(wanted, settings, hasWindows)
        : wanted;
    return value && { value, settings };
  }
}
