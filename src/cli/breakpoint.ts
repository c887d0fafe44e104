import { existsSync, realpathSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { isLoopHeader } from '../go/source/loop-header';
import { loadParser } from '../go/source/syntax-tree';
import type { Point, DelveBreakpoint } from '../session/points/breakpoint-lists';
import { conditionForDelve } from '../session/points/delve-conditions';
import type { Breakpoint } from './arguments';
import type { Connection } from './connection';
import { LaunchError } from './errors';
import type { SourceList } from './source-list';

const MAX_PATHS_IN_ERROR = 3;

export type PlacedBreakpoint = DelveBreakpoint & { point: Point; isOnLoopHeader: boolean };

/**
 * Sets a breakpoint, and returns it with the path that Delve accepted. The file is looked for in the
 * working directory, and then in and beside the target.
 */
export async function setBreakpoint(
  connection: Connection,
  sources: SourceList,
  { file, line, condition }: Breakpoint,
  target = '.',
): Promise<PlacedBreakpoint> {
  const found = [file, path.join(target, file), path.join(path.dirname(target), file)].find(
    existsSync,
  );
  if (condition) await loadParser();
  const local = found ? realpathSync(found) : file;
  const sent = conditionForDelve({ file: local, line, condition });
  const set = async (source: string): Promise<DebugProtocol.Breakpoint | undefined> => {
    type Body = DebugProtocol.SetBreakpointsResponse['body'];
    const args = { source: { path: source }, breakpoints: [{ line, condition: sent }] };
    return (await connection.request<Body>('setBreakpoints', args)).breakpoints[0];
  };
  const first = await set(local);
  const matches = first?.verified ? [] : await sources.endingIn(file);
  const recorded = matches.length === 1 ? matches[0] : undefined;
  const placed = recorded ? await set(recorded) : first;
  if (placed?.verified) {
    const source = await readFile(found ?? recorded ?? file, 'utf8').catch(() => '');
    const isOnLoopHeader = isLoopHeader(source.split('\n')[line - 1]);
    const point = { file: recorded ?? local, line, condition };
    return {
      id: placed.id ?? 0,
      reason: 'breakpoint',
      location: point,
      point,
      condition: sent,
      isOnLoopHeader,
    };
  }
  const isAmbiguous = matches.length > 1 && !matches.includes(local);
  const cause = isAmbiguous
    ? `the program has ${matches.length} such files, including ${matches.slice(0, MAX_PATHS_IN_ERROR).join(' and ')}. Give more of the path`
    : placed?.message;
  throw new LaunchError(`Cannot stop at ${file}:${line}: ${cause}.`);
}
