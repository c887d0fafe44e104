import * as vscode from 'vscode';
import type { NodeContext } from '../protocol/messages';
import { testFor } from '../render/literal/entries';
import { withDefaults } from '../settings/table';
import type { Settings } from '../settings/table';
import type { Snapshot } from '../snapshot/snapshot';
import { callTarget } from './call-target';
import { readSaved } from './configuration';
import type { Consent } from './consent';
import { copy, copyLiteral, readWithProgress } from './copying';
import type { SourceStyle } from './copying';
import { goEditor, insertLiteral } from './inserting';
import { reportingFailure } from './notices';
import { Panel } from './panel';
import type { Sessions } from './sessions';
import { askedTarget, targetOf } from './targets';
import type { Target } from './targets';

export class Commands implements vscode.Disposable {
  private panel?: Panel;
  private readonly registrations: vscode.Disposable[];

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly sessions: Sessions,
    private readonly consent: Consent,
  ) {
    const handlers: Record<string, (argument: unknown) => Promise<void>> = {
      'spew.variable': async (argument) => this.spew(await targetOf(sessions, argument)),
      'spew.expression': async (argument) =>
        this.spew(
          await (typeof argument === 'string'
            ? targetOf(sessions, argument)
            : askedTarget(sessions)),
        ),
      'spew.copyGoLiteral': (argument) => this.copyLiteral(argument, 'go'),
      'spew.copyGoFile': (argument) => this.copyLiteral(argument, 'go-file'),
      'spew.insertGoLiteral': (argument) => this.insertLiteral(argument),
      'spew.toggleRaw': async (argument) => this.panel?.toggleRaw(argument as NodeContext),
      'spew.callMethod': async (argument) => this.panel?.callMethod(argument as NodeContext),
      'spew.copyGoTest': () => this.copyTest(),
    };
    this.registrations = Object.entries(handlers).map(([id, handler]) =>
      vscode.commands.registerCommand(id, (argument) => reportingFailure(() => handler(argument))),
    );
  }

  dispose(): void {
    for (const registration of this.registrations) registration.dispose();
    this.panel?.dispose();
  }

  private async spew(target: Target | undefined): Promise<void> {
    if (!target) return;
    // A wrong `redact` must not let a value be shown.
    this.settings();
    this.panel ??= new Panel(this.extensionUri, this.consent, () => (this.panel = undefined));
    await this.panel.spew(target);
  }

  private async copyLiteral(argument: unknown, style: SourceStyle): Promise<void> {
    const snapshot = await this.valueOf(argument, () => targetOf(this.sessions, argument));
    if (snapshot) await copyLiteral(snapshot, this.settings(), style);
  }

  private async insertLiteral(argument: unknown): Promise<void> {
    const editor = goEditor();
    // The cursor marks where the literal goes, so what is under it is not the value.
    const snapshot = await this.valueOf(argument, () =>
      argument && !(argument instanceof vscode.Uri)
        ? targetOf(this.sessions, argument)
        : askedTarget(this.sessions),
    );
    if (snapshot?.several) throw new Error('Give one expression to insert.');
    if (snapshot) await insertLiteral(snapshot, editor);
  }

  private async copyTest(): Promise<void> {
    const { target, callee } = await callTarget(this.sessions);
    const snapshot = await readWithProgress(target, this.settings());
    await copy(await testFor(snapshot, callee), `${snapshot.expression} as a Go test file`);
  }

  /** A node of the panel, or else a value that is read now. */
  private async valueOf(
    argument: unknown,
    findTarget: () => Promise<Target | undefined>,
  ): Promise<Snapshot | undefined> {
    const context = argument as NodeContext | undefined;
    if (context?.webviewSection === 'value') return this.panel?.part(context)?.snapshot;
    const settings = this.settings();
    const target = await findTarget();
    return target && readWithProgress(target, settings);
  }

  /** What is set in an open panel holds for copies too. A wrong saved setting is an error. */
  private settings(): Settings {
    const { choices, problems } = readSaved();
    const [problem] = Object.values(problems);
    if (problem) throw new Error(problem);
    return this.panel?.currentSettings ?? withDefaults(choices);
  }
}
