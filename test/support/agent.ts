// The official MCP client, connected to the built server.

import assert from 'node:assert/strict';
import path from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { ROOT } from '../../scripts/lib/shell.mjs';
import { delve } from '../../scripts/lib/tools.mjs';

export async function connectAgent(folder, env, flags = []) {
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [path.join(ROOT, 'dist/cli.js'), '--mcp', '--dlv', delve(), ...flags],
    cwd: folder,
    env: { ...process.env, ...env },
  });
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(transport);
  const answer = async (name, args, isError) => {
    const result = await client.callTool(
      { name: `spew_${name}`, arguments: args },
      { timeout: 240_000 },
    );
    const [{ text }] = result.content;
    assert.equal(result.isError === true, isError, text);
    return text;
  };
  const call = (name, args = {}) => answer(name, args, false);
  return {
    client,
    transport,
    call,
    refusal: (name, args = {}) => answer(name, args, true),
    /** Gives the text without its heading. */
    show: async (expression, more) =>
      (await call('show', { expression, ...more })).replace(/.*\n/, ''),
  };
}
