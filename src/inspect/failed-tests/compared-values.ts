// Finds the values that a failed test got, and those that it wanted.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { isDeclared } from '../../capture/delve/rows/steps';
import type { ProgramSession } from '../../program/program';
import { unlessRefused } from '../../session/adapter';
import { Delve } from '../../session/delve/client';
import { currentStop, runAlongside } from '../../session/session';
import type { Row } from '../../session/stop';
import type { Settings } from '../../settings/definitions';
import type { LiveInspection } from '../live-inspection';
import type { FailingCode } from './failing-code';
import { isWantName, pairOfOperands, pairsByName } from './spellings';
import type { NamePair } from './spellings';
import { readIn } from './test-frames';

type Frame = DebugProtocol.StackFrame;

const EMPTY_INTERFACE = /^(interface ?\{\}|any)$/;
const HAS_NO_CASE = /^(\[|map\[|chan |func\(|\*testing\.)/;

export interface ComparedValues extends NamePair {
  frame: Frame;
  /** The wanted value comes first. */
  values: LiveInspection[];
}

/**
 * What the failing code names is preferred. Next come the arguments of a helper such as testify's `Equal`,
 * and last any other pairs in the test's frame.
 */
export async function comparedValues(
  session: ProgramSession,
  { own, helpers }: { own: Frame; helpers: Frame[] },
  { mentioned, compared }: FailingCode,
  settings: Settings,
): Promise<ComparedValues[]> {
  const read = async (frame: Frame, pairs: NamePair[]): Promise<ComparedValues[] | undefined> => {
    const found: ComparedValues[] = [];
    for (const pair of pairs) {
      if (found.some(({ got }) => got === pair.got)) continue;
      const want = await readIn(session, frame, pair.want, settings);
      const got = await readIn(session, frame, pair.got, settings);
      if (want && got && areComparable(want, got))
        found.push({ ...pair, frame, values: [want, got] });
    }
    return found.length > 0 ? found : undefined;
  };
  const named = pairsByName(await pathsIn(session, own));
  const isMentioned = ({ want, got }: NamePair): boolean =>
    mentioned.includes(want) && mentioned.includes(got);
  let found =
    (await read(own, named.filter(isMentioned))) ??
    (await read(own, compared.flatMap(pairOfOperands)));
  for (const helper of helpers)
    found ??= await read(helper, pairsByName(await pathsIn(session, helper)));
  return found ?? (await read(own, named)) ?? [];
}

/** A `wantErr` is often a bool, which says nothing beside the error in `gotErr`. */
function areComparable(...pair: LiveInspection[]): boolean {
  const [want, got] = pair.map(({ snapshot }) => snapshot.root.type.name);
  return want === got || EMPTY_INTERFACE.test(want) || EMPTY_INTERFACE.test(got);
}

/** Lists a frame's variables, and then the fields such as `tt.want` of a table's case. */
async function pathsIn(session: ProgramSession, { id }: Frame): Promise<string[]> {
  const { state } = session;
  const listing = runAlongside(
    session,
    { stop: currentStop(state) },
    undefined,
    async (channel) => {
      const delve = new Delve(channel, id, state.capabilities);
      const isVisible = (row: Row): boolean => isDeclared(row) && !row.name.startsWith('(');
      const variables = (await delve.children(await delve.locals())).filter(isVisible);
      const paths = variables.map(({ name }) => name);
      for (const variable of variables.filter(({ type = '' }) => !HAS_NO_CASE.test(type))) {
        const members = await delve.children(variable);
        // The only member of a pointer is its target, which has no name.
        const fields = members[0]?.name === '' ? await delve.children(members[0]) : members;
        for (const { name } of fields) if (isWantName(name)) paths.push(`${variable.name}.${name}`);
      }
      return paths;
    },
  );
  return (await unlessRefused(listing)) ?? [];
}
