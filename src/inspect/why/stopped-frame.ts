// Finds a frame's function in the source that was built, and pairs its variables with the debugger's.

import path from 'node:path';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { runRest } from '../../analyse/why/continuation';
import type { ResumedFrame } from '../../analyse/why/resumed-scope';
import { decline } from '../../evaluate/declined';
import type { MemoryRequest } from '../../evaluate/memory-reads';
import type { FileScope } from '../../evaluate/packages/file-scope';
import { EXPRESSION_LIMITS, METHOD_LIMITS } from '../../evaluate/runtime/limits';
import type { LocalName } from '../../go/source/function-source';
import { siteOf } from '../evaluated-code';
import { entriesOf } from '../frame/frame-values';
import { listVariables } from '../frame/listing';
import { SourceCache } from '../frame/stopped-scope';
import type { StoppedScope } from '../frame/stopped-scope';
import type { TracedWork, TraceRead } from './read';

type Frame = DebugProtocol.StackFrame;

/** A forecast may be made at each stop, so it gets only the steps of a method. */
const FORECAST_LIMITS = { ...EXPRESSION_LIMITS, steps: METHOD_LIMITS.steps };

export function isPanic({ name }: Frame): boolean {
  return name === 'runtime.gopanic';
}

export async function stoppedScope(
  { program, empty }: TraceRead,
  frame: Frame,
): Promise<{ scope: StoppedScope; file: FileScope; path: string }> {
  const { packagePath, fileName } = siteOf(empty, { locals: new Set() });
  const home = program.package(packagePath);
  const file =
    home.source.files.find(({ name }) => name === fileName) ??
    decline(`${fileName} is not among the files of its package`);
  const scope =
    (await new SourceCache().scopeOf(frame, file.text)) ??
    decline(`Spew cannot find ${frame.name} in ${fileName}`);
  return { scope, file: home.fileScope(file), path: path.join(home.source.folder, fileName) };
}

export async function stoppedFrame(
  read: TraceRead,
  frame: Frame,
  stack: Frame[],
): Promise<Omit<ResumedFrame, 'when'>> {
  const {
    empty,
    evaluation,
    target: { session, subject },
  } = read;
  const { scope, ...place } = await stoppedScope(read, frame);
  const listing = await evaluation.ask(({ delve }) => listVariables(delve));
  const site = siteOf(empty, {
    locals: new Set(listing.rows.map(({ name }) => name)),
    isOptimised: listing.scope.name.includes('optimized'),
  });
  const variables = new Map<LocalName, MemoryRequest>();
  for (const { local, name, isShadowed, isUnset, target } of entriesOf(
    { session, ...subject },
    listing,
    scope,
    0,
  ))
    if (local && !isUnset)
      variables.set(local, {
        kind: 'local',
        name,
        shown: isShadowed ? target.subject.shown : undefined,
      });
  return {
    ...{ ...place, source: scope.source, func: scope.node, line: frame.line, site, variables },
    isInYield: /-range\d+$/.test(frame.name),
    mayRecover: stack.slice(stack.indexOf(frame)).some(isPanic),
    isSecret: read.isSecret,
  };
}

export function restOf(frame: ResumedFrame): TracedWork {
  return {
    limits: FORECAST_LIMITS,
    site: { kind: 'call', node: frame.func, code: '' },
    work: () => runRest(frame),
  };
}
