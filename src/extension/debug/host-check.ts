// VS Code lets a tracker watch messages, and does not promise that a change to one takes effect.
// Spew points depend on that. This module tests it, by changing one request and its response.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Adapter } from '../../session/adapter';

/** No debugger knows this command, so the request succeeds only if the tracker's change to it holds. */
const CHECK = 'spewCheck';

export class HostCheck {
  private seq?: number;
  private wasRequestChanged?: boolean;

  constructor(private readonly send: Adapter['request']) {}

  /** Tells whether changes take effect. It returns undefined if the session ends before that is known. */
  async run(): Promise<boolean | undefined> {
    const body = await this.send(CHECK, {}).then(
      (answer) => answer ?? {},
      () => undefined,
    );
    if (this.wasRequestChanged === false) return false;
    return typeof body === 'object' ? CHECK in body : undefined;
  }

  noteRequest(request: DebugProtocol.Request): void {
    if (request.type !== 'request' || request.command !== CHECK) return;
    this.seq = request.seq;
    Reflect.set(request, 'command', 'threads');
  }

  noteResponse(response: DebugProtocol.Response): void {
    if (response.type !== 'response' || response.request_seq !== this.seq) return;
    this.wasRequestChanged = response.success;
    Reflect.set(response, 'body', { [CHECK]: true });
  }
}
