// Says which of a frame's values a name in its function's source stands for.

import type { FunctionSource, NameUse } from '../../go/source/function-source';
import type { FrameEntry, FrameValues } from './frame-values';
import type { StoppedScope } from './stopped-scope';

export class StoppedFunction {
  readonly source: FunctionSource;

  private constructor(
    readonly values: FrameValues,
    private readonly scope: StoppedScope,
  ) {
    this.source = scope.source;
  }

  /** Gives nothing if the function's source is not there as it was built. */
  static of(values: FrameValues): StoppedFunction | undefined {
    return values.scope && new StoppedFunction(values, values.scope);
  }

  /** Lists the uses of names in the function itself, without the literals within it. */
  get uses(): NameUse[] {
    return this.source.uses.filter((use) => use.function === this.scope.node);
  }

  /** Gives the variable that a use means, if it has a value at this stop. */
  entryOf({ local, nodes: [{ text }] }: NameUse): FrameEntry | undefined {
    if (local) return this.values.variables.find((each) => each.local === local && !each.isUnset);
    return this.scope.packageVariables.has(text) && !this.isHidden(text)
      ? this.values.expression(text)
      : undefined;
  }

  /** Tells whether a name means the same at the stop as where it is used. */
  meansTheSame(use: NameUse): boolean {
    const { local, nodes } = use;
    if (!local) return !this.isHidden(nodes[0].text);
    if (local.kind !== 'constant') return this.entryOf(use)?.isShadowed === false;
    return this.source.resolve(local.name, this.scope.offset) === local;
  }

  isArgument({ local }: FrameEntry): boolean {
    return local?.kind === 'argument' && local.function === this.scope.node;
  }

  private isHidden(name: string): boolean {
    const isListed = this.values.variables.some((variable) => variable.name === name);
    return isListed || !!this.source.resolve(name, this.scope.offset);
  }
}
