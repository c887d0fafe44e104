// Some generated methods go through a library's descriptors, which are too much to evaluate. The
// library's entry recognises them by their bodies, and says what they come to.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { generatedMethod } from '../../libraries/registry';
import { decline } from '../declined';
import type { Func } from '../runtime/data';
import type { GoMap } from '../runtime/maps';
import type { GoPackage } from './package-scope';

/** Gives what stands in for a method of a type, or nothing if the method is an ordinary one. */
export function standInFor(owner: GoPackage, typeName: string, body: SyntaxNode): Func | undefined {
  const known = generatedMethod(typeName, body.text);
  if (!known) return undefined;
  if ('declined' in known) return () => decline(known.declined);
  // A descriptor is fixed at the build, so it agrees with the map as that is written.
  return ([number]) =>
    (owner.initialValue(known.namesIn) as GoMap).find(number)?.[1] ?? String(number);
}
