import type { Code, Name, Position } from '../../go/code/code';
import type { Containment } from '../../snapshot/sharing/overlaps';
import type { Value } from '../../snapshot/values/values';

/** A piece of memory with an identity, which several values may refer to. It may get a variable. */
export interface Storage {
  /** A cell is what a pointer points at, and a box is a struct or array in an interface. */
  kind: 'cell' | 'slice' | 'map' | 'chan' | 'box';
  value: Value;
  address?: number;
  /** The storage was first reached through the field of this name. */
  field?: string;
  content: Code;
  /** The content is a constructor's call, which returns the pointer itself and not its target. */
  constructed?: boolean;
  /** The method calls that fill in the storage, or the part of it that `selector` names. */
  fillings?: { selector: string; steps: Code[] }[];
  within?: Containment<Storage>;
  variable?: Name;
}

/** Returns the code that makes a storage, with the calls that fill it in. */
export function allCodeOf({ content, fillings }: Storage): Code {
  return fillings ? [content, fillings.map(({ steps }) => steps)] : content;
}

/** Tells whether a storage cannot be declared first and filled in later. */
export function isImmutable({ kind, constructed }: Storage): boolean {
  return kind === 'box' || constructed === true;
}

// The tree of code knows nothing of values, so its links to them are declared here.
declare module '../../go/code/code' {
  interface ValueRef {
    storage: Storage;
    value: Value;
    position: Position;
    /** The code has an interface type, and needs a type assertion to this type. */
    assertedAs?: Code;
  }
  interface Item {
    /** The item shows this slot of this container. */
    container?: Value;
    slot?: number;
  }
  interface Statement {
    /** The statement declares or fills this variable. */
    about?: { variable: Name; value: Value };
  }
}
