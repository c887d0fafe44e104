import * as vscode from 'vscode';
import type { CallPermission } from '../inspect/live-inspection';

const ALLOWED = 'callsAllowed';
const ALLOW = 'Call methods';

/** The user's permission to call into a program. The first request explains what a call means. */
export class Consent implements CallPermission {
  private asking?: Promise<boolean>;

  constructor(private readonly memory: vscode.Memento) {}

  /** Returns the reason why no call may be made, or undefined if calls are allowed. */
  async objection(): Promise<string | undefined> {
    if (!vscode.workspace.isTrusted) return 'No methods are called in an untrusted workspace.';
    if (this.memory.get(ALLOWED)) return undefined;
    this.asking ??= this.ask().finally(() => (this.asking = undefined));
    return (await this.asking) ? undefined : 'No methods were called, as you did not allow it.';
  }

  private async ask(): Promise<boolean> {
    const detail =
      'A call lets the whole program run until the method returns: every goroutine moves on, and the ' +
      'method can change data, hit a breakpoint or hang. Spew reads the value first, and makes the calls afterwards.';
    const answer = await vscode.window.showWarningMessage(
      'Let Spew call methods of the program that you are debugging?',
      { modal: true, detail },
      ALLOW,
    );
    if (answer === ALLOW) await this.memory.update(ALLOWED, true);
    return answer === ALLOW;
  }
}

const SHARE = 'Allow';

/** The user's permission for values to go to a language model. It lasts until the window is closed. */
export class ModelConsent {
  isGiven = false;
  private asking?: Promise<void>;

  /** Throws unless the user allows it. VS Code's own approval of tools can be switched off, so this asks too. */
  async require(): Promise<void> {
    if (!this.isGiven) await (this.asking ??= this.ask().finally(() => (this.asking = undefined)));
    if (!this.isGiven)
      throw new Error("The user has not allowed the program's values to go to a model.");
  }

  private async ask(): Promise<void> {
    const detail =
      'An agent has asked Spew for a value. What it reads goes to its language model, which may run on another machine. ' +
      'Names that suggest a secret are redacted, by the setting spew.agentRedact. Your answer holds until this window is closed.';
    const answer = await vscode.window.showWarningMessage(
      'Let a language model see the values of the program that you are debugging?',
      { modal: true, detail },
      SHARE,
    );
    this.isGiven = answer === SHARE;
  }
}
