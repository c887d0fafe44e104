import { getOrMake } from '../base/collections';
import { reflectName } from '../go/reflect-name';
import { libraryType } from '../libraries/registry';
import type { Facts } from '../libraries/toolkit/entry';
import { attempt } from '../libraries/toolkit/fields';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { GoType } from '../snapshot/values/types';
import { LOWEST_ADDRESS } from '../snapshot/values/values';
import type { Integer, Value } from '../snapshot/values/values';

/** The two snapshots of a diff, and what may be concluded from where and when they were read. */
export class Sides {
  private readonly isOneProcess: boolean;
  private readonly isOneMoment: boolean;
  private readonly fullNames = new Map<GoType, string>();

  constructor(
    readonly first: RedactedSnapshot,
    readonly second: RedactedSnapshot,
  ) {
    const [a, b] = [first.moment, second.moment];
    this.isOneProcess = a !== undefined && a.process === b?.process;
    this.isOneMoment = this.isOneProcess && a?.writes === b?.writes;
  }

  /** Tells whether two parts are one and the same, so that even what is not seen of them is equal. */
  isSameMemory(before: ValuePath, after: ValuePath): boolean {
    const [a, b] = [before.value, after.value];
    if (this.first.root === this.second.root && a === b) return true;
    if (!this.isOneMoment || a.type !== b.type) return false;
    const isOne = (x: Integer = 0, y: Integer = 0): boolean => x === y && x >= LOWEST_ADDRESS;
    return isOne(before.address, after.address) || isOne(referent(a), referent(b));
  }

  /** Two packages of one name, or two functions of one package, may declare types of one name. */
  isSameType(a: GoType, b: GoType): boolean {
    if (a === b) return true;
    if (a.name !== b.name) return false;
    if (this.isOneProcess && a.descriptor && b.descriptor) return a.descriptor === b.descriptor;
    // The struct of a frame's variables has one name, whichever variables there are.
    if (a.syntax.form === 'struct') return true;
    if (this.isOneProcess && localSuffixOf(a) !== localSuffixOf(b)) return false;
    return this.fullName(a) === this.fullName(b);
  }

  /** Spells a type with import paths in place of package names. */
  fullName(type: GoType): string {
    return getOrMake(this.fullNames, type, () => reflectName(type.syntax, (path) => path));
  }

  /** Returns the facts by which a library compares two values of a type, if both sides have them. */
  factsOf(a: Value, b: Value): [Facts, Facts] | undefined {
    const equality = libraryType(a.type)?.equality;
    if (!equality) return undefined;
    return attempt(() => [
      equality.facts(a, this.first.names),
      equality.facts(b, this.second.names),
    ]);
  }
}

/** Names the first fact on which two values disagree. */
export function differingFact([a, b]: [Facts, Facts]): string | undefined {
  return Object.keys(a).find((name) => a[name] !== b[name]);
}

/** Returns the address of all that a value refers to, if that address alone decides what it holds. */
function referent(value: Value): Integer | undefined {
  if (value.kind === 'func') return value.captures;
  return value.kind === 'unsafe' || value.kind === 'chan' || value.kind === 'map'
    ? value.address
    : undefined;
}

function localSuffixOf({ syntax }: GoType): string {
  return syntax.form === 'named' ? syntax.localSuffix : '';
}
