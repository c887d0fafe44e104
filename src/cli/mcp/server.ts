// Serves the tools over the Model Context Protocol, on standard input and output.

import { fromJsonSchema, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { version } from '../../../package.json';
import { inputSchema, TOOLS } from '../../inspect/agent/definitions';
import type { ToolDefinition, ToolName } from '../../inspect/agent/definitions';
import { AgentTools } from '../../inspect/agent/tools';
import type { Invocation } from '../arguments';
import { EXIT } from '../errors';
import { leaveAfter } from '../leaving';
import { RUNNING_TOOLS, RunningTools } from './running-tools';

/** It serves until the client goes away, and then ends the process. */
export function serve({ dlv, choices }: Invocation): Promise<never> {
  const running = new RunningTools(dlv);
  const tools = new AgentTools(
    async () => running.currentFrame,
    () => choices,
  );
  const exit = leaveAfter(() => running.close());
  for (const event of ['end', 'close']) process.stdin.on(event, () => exit.leave(EXIT.complete));

  // A model may send several calls at once, and means them in the order in which it has sent them.
  let earlier: Promise<unknown> = Promise.resolve();
  const call = (name: string, input: object, signal: AbortSignal): Promise<string> => {
    const result = earlier.then(() => {
      signal.throwIfAborted();
      return name in TOOLS
        ? tools.call(name as ToolName, input, signal)
        : running
            .call(name as keyof typeof RUNNING_TOOLS, input, signal)
            .then((text) => tools.masked(text));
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
          inputSchema: fromJsonSchema<object>(inputSchema(tool)),
          annotations: { readOnlyHint: name in TOOLS, openWorldHint: !(name in TOOLS) },
        },
        async (input, { mcpReq }) => ({
          content: [{ type: 'text', text: await call(name, input, mcpReq.signal) }],
        }),
      );
    return server;
  });
  return new Promise(() => {});
}
