import type { DebugProtocol } from '@vscode/debugprotocol';
import type { RequestChannel } from '../session/request-channel';
import { resultAsRow } from '../session/stop';
import type { Row } from '../session/stop';

const PAGE_ROWS = 1000;

/** The requests that every debug adapter answers. */
export class Lister {
  constructor(
    private readonly channel: RequestChannel,
    private readonly frameId: number,
    private readonly capabilities: DebugProtocol.Capabilities,
  ) {}

  /** In the clipboard context an adapter gives a text whole. In neither does a failure pop up. */
  async evaluate(expression: string, wantsWhole = false): Promise<Row> {
    const context =
      wantsWhole && this.capabilities.supportsClipboardContext ? 'clipboard' : 'watch';
    const args = { expression, frameId: this.frameId, context };
    type Body = DebugProtocol.EvaluateResponse['body'];
    return resultAsRow(expression, await this.channel.request<Body>('evaluate', args));
  }

  async scopes(): Promise<DebugProtocol.Scope[]> {
    type Body = DebugProtocol.ScopesResponse['body'];
    return (await this.channel.request<Body>('scopes', { frameId: this.frameId })).scopes ?? [];
  }

  /** A row's children: in pages if it counts its elements, and then about `most` of those. */
  async children(
    {
      variablesReference,
      indexedVariables = 0,
    }: Pick<Row, 'variablesReference' | 'indexedVariables'>,
    most = Infinity,
  ): Promise<Row[]> {
    if (indexedVariables <= PAGE_ROWS) return this.ask({ variablesReference });
    const rows = new Map<string, Row>();
    const add = (page: Row[]): number => {
      // Some adapters repeat the named children on each page.
      for (const row of page) rows.set(row.name, row);
      return page.length;
    };
    const end = Math.min(indexedVariables, most);
    for (let start = 0; start < end; start += PAGE_ROWS) {
      const count = Math.min(PAGE_ROWS, end - start);
      const listed = add(await this.ask({ variablesReference, filter: 'indexed', start, count }));
      // Others ignore paging.
      if (listed >= indexedVariables) break;
    }
    add(await this.ask({ variablesReference, filter: 'named' }));
    return [...rows.values()];
  }

  private async ask(args: DebugProtocol.VariablesArguments): Promise<Row[]> {
    type Body = DebugProtocol.VariablesResponse['body'];
    return (await this.channel.request<Body>('variables', args)).variables ?? [];
  }
}
