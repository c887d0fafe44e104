import type { GoType } from '../../snapshot/values/types';
import { TypeTable } from './type-table';

/** The type of the value in an interface. */
export interface DynamicType {
  type: GoType;
  /** The value is the data word itself, and not behind it. */
  direct: boolean;
}

/** The part of memory that holds the compiler's descriptors. Their offsets count from its start. */
export interface TypesSection {
  start: number;
  end: number;
}

/** What has been learned of one process's types. It asks the debugger nothing. */
export class TypeCache {
  readonly table: TypeTable;
  /** The section is absent if the runtime's descriptors do not read as expected. */
  section?: TypesSection;
  /** The key is an interface's first word. */
  readonly dynamicTypes = new Map<number, DynamicType>();
  /** These types have been checked for whether they were declared in a function. */
  readonly checkedForLocal = new Set<GoType>();
  /** For each type met in an interface, the address of a word that pointed at its descriptor. */
  readonly holders = new Map<GoType, number>();
  /** The size of each map type's group or bucket, against which the computed layout is checked. */
  readonly groupSizes = new WeakMap<GoType, number>();
  /** The names of the methods that the descriptor at each address lists. */
  readonly methodNames = new Map<number, Set<string>>();
  /** Whether a type has an `Error` or `String` method, whose text is shown in place of its fields. */
  readonly hasTextMethod = new Map<GoType, boolean>();
  /** The addresses of pointer descriptors, by the bare name of the type pointed at. */
  pointerDescriptors?: Map<string, number[]>;
  /** This counts the lookups by name that were made before there was that index. */
  searches = 0;

  constructor(wordSize: number) {
    this.table = new TypeTable(wordSize);
  }
}
