// Some generated methods, such as protobuf's `String`, use descriptors that are too costly to
// interpret. The library's entry recognises such a method by its body, and says what it returns.

import { fromBytes, toBytes } from '../../go/byte-text';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { generatedMethod } from '../../libraries/registry';
import type { MethodSources } from '../../libraries/toolkit/entry';
import { attempt } from '../../libraries/toolkit/fields';
import { methodOf } from '../compile/selectors';
import { decline } from '../declined';
import type { Func } from '../runtime/data';
import { Exporter } from '../runtime/exporter';
import { Importer } from '../runtime/importer';
import type { GoMap } from '../runtime/maps';
import { allocateText, currentRun } from '../runtime/run';
import { memberName, pointerTo } from '../types/types';
import type { GoPackage } from './package-scope';

const TEXT_SOURCES: MethodSources = {
  stringOf(part) {
    const invoke = methodOf(
      currentRun().program.types.sourceType(part.type),
      memberName('String', ''),
    );
    return fromBytes(invoke([new Importer().datum(part)]) as string);
  },
  variable: (name) => currentRun().memory.snapshotOf({ kind: 'variable', name })?.root,
};

/** Gives what stands in for a method of a type, or nothing if the method is an ordinary one. */
export function standInFor(owner: GoPackage, typeName: string, body: SyntaxNode): Func | undefined {
  const known = generatedMethod(typeName, body.text);
  if (!known) return undefined;
  if ('textFor' in known)
    return ([receiver]) => {
      const type = pointerTo(owner.program.namedType(owner.source.path, typeName));
      const value = new Exporter().export(receiver, type);
      const text = attempt(() => known.textFor(value, TEXT_SOURCES)) ?? decline(known.obstacle);
      allocateText(text.length);
      return toBytes(text);
    };
  // A descriptor is fixed at build time, so it agrees with the initial value of the generated map of names.
  return ([number]) =>
    (owner.variable(known.namesIn).initialValue() as GoMap).find(number)?.[1] ?? String(number);
}
