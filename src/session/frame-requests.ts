import type { DebugProtocol } from '@vscode/debugprotocol';
import type { RequestChannel } from './request-channel';
import { resultAsRow } from './stop';
import type { Row } from './stop';

/** One request lists this many elements or map entries. */
export const ROWS_PER_REQUEST = 1000;

/** The requests that every debug adapter answers about one stack frame. */
export class FrameRequests {
  constructor(
    readonly channel: RequestChannel,
    private readonly frameId: number | undefined,
  ) {}

  /** In neither of these contexts does a failure pop up for the user. */
  async evaluate(expression: string, context: 'watch' | 'clipboard' = 'watch'): Promise<Row> {
    type Body = DebugProtocol.EvaluateResponse['body'];
    const args = { expression, frameId: this.frameId, context };
    return resultAsRow(expression, await this.channel.request<Body>('evaluate', args));
  }

  async scopes(): Promise<DebugProtocol.Scope[]> {
    type Body = DebugProtocol.ScopesResponse['body'];
    return (await this.channel.request<Body>('scopes', { frameId: this.frameId })).scopes ?? [];
  }

  /** Returns undefined if the answer has no list in it. */
  async variables(args: DebugProtocol.VariablesArguments): Promise<Row[] | undefined> {
    type Body = DebugProtocol.VariablesResponse['body'];
    return (await this.channel.request<Body>('variables', args)).variables ?? undefined;
  }
}
