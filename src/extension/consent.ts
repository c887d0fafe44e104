import * as vscode from 'vscode';
import type { CallPermission } from '../inspect/inspection';

const ALLOWED = 'callsAllowed';
const ALLOW = 'Call methods';

/** The user's permission to call into a program. The first request explains what a call means. */
export class Consent implements CallPermission {
  private asking?: Promise<boolean>;

  constructor(private readonly memory: vscode.Memento) {}

  /** Gives the reason why no call may be made, or nothing if calls are allowed. */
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
