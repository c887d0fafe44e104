// Finds what may be typed next in an expression. It gives names and types, and never a value.

import { capture } from '../capture/capture';
import { CaptureError } from '../capture/session/adapter';
import type { Subject } from '../capture/subject';
import { optionalField } from '../libraries/toolkit/fields';
import { innermost, rootPath } from '../snapshot/paths/value-path';
import type { Value } from '../snapshot/values/values';
import type { Target } from './inspection';

const MAX_NODES = 400;
const NAMES = /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}_$][\p{L}\p{N}_$]*|\[\d+\])*$/u;

export interface Suggestion {
  expression: string;
  type: string;
}

export class Suggestions {
  private locals?: Promise<Value | undefined>;

  constructor(private readonly frame: Target) {}

  /** Gives the frame's variables, or after a dot the fields of what stands before it. */
  async for(typed: string): Promise<Suggestion[]> {
    const base = typed.slice(0, Math.max(0, typed.lastIndexOf('.')));
    const holder = base && !NAMES.test(base) ? undefined : await this.valueOf(base);
    const struct = holder && innermost(rootPath(holder)).value;
    if (struct?.kind === 'missing' || !struct) return [];
    return struct.type.fields
      .filter(({ name }) => NAMES.test(name) && name !== '_')
      .map(({ name, type }) => ({ expression: base ? `${base}.${name}` : name, type: type.name }));
  }

  private async valueOf(expression: string): Promise<Value | undefined> {
    // Delve runs no code for an expression. Another debugger might run a getter, so it is only asked for its rows.
    if (expression && this.frame.session.state.isDelve) return this.read({ expression });
    let value = await (this.locals ??= this.read({ expression: '', locals: true }));
    for (const name of expression ? expression.split('.') : [])
      value = value && optionalField(innermost(rootPath(value)).value, name);
    return value;
  }

  private async read(what: Pick<Subject, 'expression' | 'locals'>): Promise<Value | undefined> {
    const { session, subject } = this.frame;
    try {
      return (
        await capture(
          session,
          { ...subject, ...what },
          { maxNodes: MAX_NODES, skipsContents: true },
        )
      ).snapshot.root;
    } catch (error) {
      if (error instanceof CaptureError) return undefined;
      throw error;
    }
  }
}
