import * as vscode from 'vscode';
import type { CallPermission } from '../inspect/live-inspection';

const ALLOWED = 'callsAllowed';

/** Makes a modal question. All who ask it while it is open get the one answer. */
function question(text: string, detail: string, yes: string): () => Promise<boolean> {
  let open: Promise<boolean> | undefined;
  const ask = async (): Promise<boolean> =>
    (await vscode.window.showWarningMessage(text, { modal: true, detail }, yes)) === yes;
  return () => (open ??= ask().finally(() => (open = undefined)));
}

/** The user's permission to call into a program. The first request explains what a call means. */
export class Consent implements CallPermission {
  private readonly ask = question(
    'Let Spew call methods of the program that you are debugging?',
    'A call lets the whole program run until the method returns: every goroutine moves on, and the ' +
      'method can change data, hit a breakpoint or hang. Spew reads the value first, and makes the calls afterwards.',
    'Call methods',
  );

  constructor(private readonly memory: vscode.Memento) {}

  /** Returns the reason why no call may be made, or undefined if calls are allowed. */
  async objection(): Promise<string | undefined> {
    if (!vscode.workspace.isTrusted) return 'No methods are called in an untrusted workspace.';
    if (this.memory.get(ALLOWED)) return undefined;
    if (!(await this.ask())) return 'No methods were called, as you did not allow it.';
    await this.memory.update(ALLOWED, true);
    return undefined;
  }
}

/** The user's permission for values to go to a language model. It lasts until the window is closed. */
export class ModelConsent {
  isGiven = false;
  private readonly ask = question(
    'Let a language model see the values of the program that you are debugging?',
    'An agent has asked Spew for a value. What it reads goes to its language model, which may run on another machine. ' +
      'Names that suggest a secret are redacted, by the setting spew.agentRedact. Your answer holds until this window is closed.',
    'Allow',
  );

  /** Throws unless the user allows it. VS Code's own approval of tools can be switched off, so this asks too. */
  async require(): Promise<void> {
    this.isGiven ||= await this.ask();
    if (!this.isGiven)
      throw new Error("The user has not allowed the program's values to go to a model.");
  }
}
