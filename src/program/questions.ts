// What the evaluator of Go source has to ask the debugger, apart from values.

import type { GlobalName } from '../go/symbols';
import type { TypeSyntax } from '../go/type-syntax';
import { unlessRefused } from '../session/adapter';
import { valueAt } from '../session/delve/client';
import { runExclusive } from '../session/session';
import type { Frame } from '../session/session';
import type { Receiver } from '../snapshot/calls';
import type { GoType } from '../snapshot/values/types';
import type { Integer } from '../snapshot/values/values';
import { functionForPC, positionAt } from './functions/lookup';
import type { CodePosition, FoundFunction } from './functions/lookup';
import type { PausedProgram } from './paused-program';
import type { ProgramSession } from './program';
import { recordedBuild } from './recorded-build';
import type { RecordedBuild } from './recorded-build';
import { globalExpression, lookUpVariable } from './symbols/globals';
import { delveName } from './types/delve-names';

/** Asks one stop's Delve. Each question rejects with a `CaptureError` once the stop is over. */
export class ProgramQuestions {
  /** This counts the requests that have been sent. */
  requests = 0;

  constructor(
    private readonly session: ProgramSession,
    private readonly frame: Frame,
  ) {}

  build(wantsFunctions: boolean): Promise<RecordedBuild> {
    return this.ask((program) => recordedBuild(program, wantsFunctions));
  }

  /** Gives the receiver of each method, for each type that has a descriptor. */
  receivers(types: GoType[], methods: readonly string[]): Promise<(Receiver | undefined)[][]> {
    return this.ask((program) =>
      Promise.all(
        types.map(async (type) => {
          const receivers: (Receiver | undefined)[] = [];
          // The first question reads the type's list of methods for the others.
          for (const method of methods)
            receivers.push(await unlessRefused(program.types.receiverOf(type, method)));
          return receivers;
        }),
      ),
    );
  }

  /** Gives an expression for a package's variable, unless the linker has dropped that. */
  async variable(name: GlobalName): Promise<{ expression: string } | 'absent' | 'unclear'> {
    const outcome = await this.ask((program) =>
      program.fact(`variable ${globalExpression(name)}`, () => lookUpVariable(program, name)),
    );
    return outcome === 'found' ? { expression: globalExpression(name) } : outcome;
  }

  /** Gives an expression for what a closure has captured, if Delve and the compiler tell of that. */
  async capturedBy(closure: string, name: string): Promise<string | undefined> {
    const expression = `${closure}.${name}`;
    return (await this.ask(({ delve }) => delve.word(`&${expression}`))) ? expression : undefined;
  }

  /** Gives the type whose descriptor is at an address. */
  typeAt(address: number): Promise<GoType | undefined> {
    return this.ask(({ types }) => unlessRefused(types.atDescriptor(address)));
  }

  position(pc: number): Promise<CodePosition | undefined> {
    return this.ask((program) => positionAt(program, pc));
  }

  functionForPC(pc: number, linePc: number): Promise<FoundFunction | 'none' | 'unreadable'> {
    return this.ask((program) => functionForPC(program, pc, linePc));
  }

  /** Gives the names of the frame's variables. */
  locals(): Promise<Set<string>> {
    return this.ask(
      async ({ delve }) =>
        new Set((await delve.children(await delve.locals())).map(({ name }) => name)),
    );
  }

  /** Gives an expression for the value of a type at an address. */
  valueAt(type: TypeSyntax, address: Integer): string {
    return valueAt(delveName(type), address);
  }

  async ask<T>(question: (program: PausedProgram) => Promise<T>): Promise<T> {
    const { session, frame } = this;
    const { result, requests } = await runExclusive(session, frame, undefined, async (channel) =>
      question(await session.program.open(frame, channel)),
    );
    this.requests += requests;
    return result;
  }
}
