// VS Code routes an extension's request and its response through the window, at a few megabytes a
// second. A tracker sees the response before that. So Spew takes its responses in the tracker, and
// lets the window have them without a body.

import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Adapter } from '../../session/adapter';

/** This argument holds a request's number until VS Code has given it one of its own. */
const TICKET = 'spewTicket';

type Deliver = (body: unknown) => void;

export class OwnRequests implements Adapter {
  private lastTicket = 0;
  private readonly byTicket = new Map<number, Deliver>();
  private readonly bySeq = new Map<number, Deliver>();

  constructor(private readonly send: Adapter['request']) {}

  /** An error, or a response that no tracker has seen, comes through the window as usual. */
  request(command: string, args: object): Promise<unknown> {
    const ticket = ++this.lastTicket;
    return new Promise((resolve, reject) => {
      this.byTicket.set(ticket, resolve);
      this.send(command, { ...args, [TICKET]: ticket }).then(resolve, reject);
    }).finally(() => this.byTicket.delete(ticket));
  }

  noteRequest({ type, seq, arguments: args }: DebugProtocol.Request): void {
    const deliver = type === 'request' && this.byTicket.get(args?.[TICKET]);
    if (deliver) this.bySeq.set(seq, deliver);
  }

  takeAnswer(message: DebugProtocol.Response): void {
    const deliver = message.type === 'response' && this.bySeq.get(message.request_seq);
    if (!deliver) return;
    this.bySeq.delete(message.request_seq);
    if (!message.success) return;
    deliver(message.body);
    // The extension host looks for sources in any body that an answer has.
    Reflect.deleteProperty(message, 'body');
  }
}
