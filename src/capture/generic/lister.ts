import type { DebugProtocol } from '@vscode/debugprotocol';
import { FrameRequests, ROWS_PER_REQUEST } from '../../session/frame-requests';
import type { RequestChannel } from '../../session/request-channel';
import type { Row } from '../../session/stop';

/** Evaluates expressions and lists rows in any debugger, however it handles paging. */
export class Lister {
  private readonly requests: FrameRequests;

  constructor(
    channel: RequestChannel,
    frameId: number,
    private readonly capabilities: DebugProtocol.Capabilities,
  ) {
    this.requests = new FrameRequests(channel, frameId);
  }

  /** In the `clipboard` context an adapter does not truncate a text. */
  evaluate(expression: string, wantsWhole = false): Promise<Row> {
    const isWhole = wantsWhole && this.capabilities.supportsClipboardContext;
    return this.requests.evaluate(expression, isWhole ? 'clipboard' : 'watch');
  }

  scopes(): Promise<DebugProtocol.Scope[]> {
    return this.requests.scopes();
  }

  /**
   * Lists a row's children. If it has many `indexedVariables`, at most `maxMembers` are asked for,
   * in pages.
   */
  async children(
    {
      variablesReference,
      indexedVariables = 0,
    }: Pick<Row, 'variablesReference' | 'indexedVariables'>,
    maxMembers = Infinity,
  ): Promise<Row[]> {
    if (indexedVariables <= ROWS_PER_REQUEST) return this.ask({ variablesReference });
    const rows = new Map<string, Row>();
    const add = (page: Row[]): number => {
      // Some adapters repeat the named children on each page.
      for (const row of page) rows.set(row.name, row);
      return page.length;
    };
    const end = Math.min(indexedVariables, maxMembers);
    for (let start = 0; start < end; start += ROWS_PER_REQUEST) {
      const count = Math.min(ROWS_PER_REQUEST, end - start);
      const listed = add(await this.ask({ variablesReference, filter: 'indexed', start, count }));
      // Some adapters ignore paging and give everything at once.
      if (listed >= indexedVariables) break;
    }
    add(await this.ask({ variablesReference, filter: 'named' }));
    return [...rows.values()];
  }

  private async ask(args: DebugProtocol.VariablesArguments): Promise<Row[]> {
    return (await this.requests.variables(args)) ?? [];
  }
}
