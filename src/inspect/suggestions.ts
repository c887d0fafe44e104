// Finds what may be typed next in an expression. It lists the debugger's rows, which is far less work
// than a read, and gives their names and types but never a value.

import { Lister } from '../capture/generic/lister';
import { CaptureError } from '../session/adapter';
import { runExclusive } from '../session/session';
import type { Row } from '../session/stop';
import type { Target } from './inspection';

const NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;
/** It matches a path at the end of a text, unless that path is a part of something else. */
const LAST_PATH =
  /(?<![\p{L}\p{N}_$.)\]}"`])[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*|\[\d+\])*$/u;
/** Delve lists what a pointer or an interface holds as its one child. */
const MAX_WRAPPERS = 3;

export interface Suggestion {
  expression: string;
  type: string;
  /** More has to be typed after it. */
  isPartial?: boolean;
}

/** `base` is the path before the last dot, and `lead` is the text before that path. */
export function splitTyped(typed: string): { lead: string; base: string } | undefined {
  const before = typed.slice(0, Math.max(0, typed.lastIndexOf('.')));
  const at = before ? before.search(LAST_PATH) : 0;
  return at < 0 ? undefined : { lead: before.slice(0, at), base: before.slice(at) };
}

/** Returns the frame's variables, or after a dot the fields of what stands before it. */
export async function suggestionsFor(
  { session, subject }: Target,
  typed: string,
): Promise<Suggestion[]> {
  const split = splitTyped(typed);
  if (!split) return [];
  const { lead, base } = split;
  const { isDelve, capabilities } = session.state;
  try {
    const { result } = await runExclusive(session, subject, undefined, (channel) => {
      const lister = new Lister(channel, subject.frameId, capabilities);
      return base && isDelve ? goFields(lister, base) : rowsBelow(lister, base);
    });
    return result
      .filter(({ name }) => NAME.test(name) && name !== '_')
      .map(({ name, type = '' }) => ({
        expression: lead + (base && `${base}.`) + name,
        type,
        isPartial: lead !== '',
      }));
  } catch (error) {
    if (error instanceof CaptureError) return [];
    throw error;
  }
}

async function goFields(lister: Lister, expression: string): Promise<Row[]> {
  let row = await lister.evaluate(expression);
  for (let depth = 0; depth <= MAX_WRAPPERS; depth++) {
    const rows = await membersOf(lister, row);
    const isWrapper =
      rows.length === 1 &&
      ['', 'data'].includes(rows[0].name) &&
      rows[0].evaluateName?.endsWith('.data') !== true;
    if (!isWrapper) return rows;
    [row] = rows;
  }
  return [];
}

/** Another debugger than Delve might run a getter for an expression, so this only follows rows. */
async function rowsBelow(lister: Lister, path: string): Promise<Row[]> {
  const [scope] = (await lister.scopes()).filter(({ expensive }) => !expensive);
  let rows = await membersOf(lister, scope);
  for (const step of path ? path.split('.') : []) {
    const row = rows.find(({ name }) => name === step);
    rows = row?.presentationHint?.lazy ? [] : await membersOf(lister, row);
  }
  return rows;
}

async function membersOf(
  lister: Lister,
  row: Pick<Row, 'variablesReference' | 'indexedVariables'> | undefined,
): Promise<Row[]> {
  return row?.variablesReference && !row.indexedVariables ? lister.children(row) : [];
}
