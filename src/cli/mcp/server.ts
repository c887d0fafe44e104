// Serves the tools over the Model Context Protocol, on standard input and output.

import { fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import type { jsonSchemaValidator, ServerContext } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { version } from '../../../package.json';
import { inputSchema, TOOLS } from '../../inspect/agent/definitions';
import type { ToolDefinition, ToolName } from '../../inspect/agent/definitions';
import { AgentTools } from '../../inspect/agent/tools';
import type { Invocation } from '../arguments';
import { EXIT } from '../errors';
import { exitAfterCleanUp } from '../exit';
import { RUNNING_TOOLS, RunningTools } from './running-tools';

const PROGRESS_EVERY_MS = 2000;

/** Each tool checks its own arguments, as it does in the editor, and is more lenient than its schema. */
const CHECKED_BY_TOOL: jsonSchemaValidator = {
  getValidator: () => (input: unknown) => ({
    valid: true,
    data: input as never,
    errorMessage: undefined,
  }),
};

/** A client that asks for progress may give up on a call that sends none. */
function reportProgress(
  request: ServerContext['mcpReq'],
  title: string,
): NodeJS.Timeout | undefined {
  const progressToken = request._meta?.progressToken;
  if (progressToken === undefined) return undefined;
  let seconds = 0;
  return setInterval(() => {
    seconds += PROGRESS_EVERY_MS / 1000;
    const params = { progressToken, progress: seconds, message: `${title}: ${seconds} s so far` };
    request.notify({ method: 'notifications/progress', params }).catch(() => {});
  }, PROGRESS_EVERY_MS);
}

/** Serves until the client goes away, and then ends the process. */
export function serve({ dlv, choices }: Invocation): Promise<never> {
  const running = new RunningTools(dlv, choices);
  const tools = new AgentTools(
    async () => running.currentFrame,
    () => choices,
  );
  const exit = exitAfterCleanUp(() => running.close());
  for (const event of ['end', 'close']) process.stdin.on(event, () => exit.request(EXIT.complete));

  // A model may send several calls at once, and expects them to run in the order sent.
  let earlier: Promise<unknown> = Promise.resolve();
  const call = (name: string, input: object, signal: AbortSignal): Promise<string> => {
    const result = earlier.then(() => {
      signal.throwIfAborted();
      return name in TOOLS
        ? tools.call(name as ToolName, input, signal)
        : running.call(name as keyof typeof RUNNING_TOOLS, input, signal).then(async (text) => {
            const report = running.isAtFailedTest ? await tools.failedTest(signal) : [];
            return [tools.masked(text, true), ...report].join('\n');
          });
    });
    earlier = result.catch(() => {});
    return result;
  };

  serveStdio(() => {
    const server = new McpServer({ name: 'spew', version });
    for (const [name, tool] of Object.entries<ToolDefinition>({ ...RUNNING_TOOLS, ...TOOLS }))
      server.registerTool(
        name,
        {
          title: tool.title,
          description: tool.description,
          inputSchema: fromJsonSchema<object>(inputSchema(tool), CHECKED_BY_TOOL),
          annotations: { readOnlyHint: name in TOOLS, openWorldHint: !(name in TOOLS) },
        },
        async (input, { mcpReq }) => {
          const timer = reportProgress(mcpReq, tool.title);
          const text = await call(name, input, mcpReq.signal).finally(() => clearInterval(timer));
          return { content: [{ type: 'text', text }] };
        },
      );
    return server;
  });
  return new Promise(() => {});
}
