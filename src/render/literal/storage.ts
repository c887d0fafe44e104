import type { Value } from '../../snapshot/values/values';
import type { Inside } from '../../snapshot/sharing/overlaps';
import type { Code, Name } from '../../go/code/code';

/** Something with an identity, which more than one value may refer to. */
export interface Storage {
  /** A cell is what a pointer points at, and a box is a struct or array in an interface. */
  kind: 'cell' | 'slice' | 'map' | 'chan' | 'box';
  value: Value;
  address?: number;
  /** The field by which it was first reached. */
  field?: string;
  content: Code;
  /** For a cell: the content is a constructor's call, and so the pointer itself. */
  constructed?: boolean;
  within?: Inside<Storage>;
  variable?: Name;
}

/** It cannot be declared first and filled in later. */
export function isImmutable({ kind, constructed }: Storage): boolean {
  return kind === 'box' || constructed === true;
}
