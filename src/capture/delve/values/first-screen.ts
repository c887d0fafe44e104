// A library's internals are a closed fold until data is found in them. So a read for the first screen
// does not follow what such a struct refers to, which may be most of a server's heap.

import { soundsLikeError } from '../../../libraries/errors/sentinels';
import { libraryType } from '../../../libraries/registry';
import { isLibraryInternals } from '../../../libraries/summaries';
import type { PausedProgram } from '../../../program/paused-program';
import { pointerAreaSize } from '../../../program/types/descriptor-index';
import { unlessRefused } from '../../../session/adapter';
import type { HomePackage } from '../../../snapshot/snapshot';
import type { GoType } from '../../../snapshot/values/types';
import { missing } from '../../../snapshot/values/values';
import type { StructValue, Value } from '../../../snapshot/values/values';
import { learnChannelLayout } from './channels';
import { mapLayout } from './map-layouts';
import type { ValueReader } from './reader';

/**
 * Sends together the questions about the runtime that a read would otherwise send one by one. In the
 * editor, each round trip takes some milliseconds.
 */
export async function prefetchRuntimeFacts(program: PausedProgram): Promise<void> {
  await Promise.all([
    program.prefetchTypes(),
    unlessRefused(pointerAreaSize(program)),
    mapLayout(program),
    learnChannelLayout(program),
    unlessRefused(program.mapDescriptorSize()),
    program.isMacOS(),
  ]);
}

export class FirstScreen {
  /** The first struct is what the user asked for, so it is open whatever its type. */
  private outermost?: GoType;

  constructor(
    private readonly reader: ValueReader,
    private readonly home: HomePackage,
  ) {}

  /** Returns a placeholder for a value that is left to the second, full read. */
  private readonly passOver = (type: GoType): Value => {
    const { budget } = this.reader;
    budget.hasPassedOver = true;
    return missing(type, budget.gap);
  };

  /** Calls `fill`, either now or once it is known whether the struct's fold starts closed. */
  read(struct: StructValue, fill: () => void): void {
    const { type } = struct;
    this.outermost ??= type;
    if (this.reader.passOver || type === this.outermost || !this.mayBeClosed(struct)) return fill();
    const { hasTextMethod } = this.reader.program.process.types;
    const isInternals = libraryType(type)?.isInternals;
    const decide = (): void =>
      (isInternals ?? !hasTextMethod.get(type))
        ? this.reader.passingOver(this.passOver, fill)
        : fill();
    if (isInternals || hasTextMethod.has(type)) return decide();
    struct.fields = type.fields.map((field) => missing(field.type, this.reader.budget.gap));
    this.reader.schedule.ask(
      () => this.learnMethods(type).then(decide),
      (gap) => (struct.fields = type.fields.map((field) => missing(field.type, gap))),
    );
  }

  private mayBeClosed(struct: StructValue): boolean {
    const { methods, contents, summary, hint } = libraryType(struct.type) ?? {};
    return !(methods ?? contents ?? summary ?? hint) && isLibraryInternals(struct, this.home);
  }

  private async learnMethods(type: GoType): Promise<void> {
    const { types, process } = this.reader.program;
    const { hasTextMethod } = process.types;
    if (hasTextMethod.has(type)) return;
    // A logger has a method `Error` too, which gives no text.
    const methods = soundsLikeError(type) ? ['Error', 'String'] : ['String'];
    const receivers = await Promise.all(
      methods.map((method) => unlessRefused(types.receiverOf(type, method))),
    );
    hasTextMethod.set(
      type,
      receivers.some((receiver) => receiver !== 'none'),
    );
  }
}
