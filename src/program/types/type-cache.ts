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
  /** Each address held that of a type's descriptor, when the type was met in an interface. */
  readonly holders = new Map<GoType, number>();
  /** The size of a map type's group or bucket is a check on the layout that we work out. */
  readonly groupSizes = new WeakMap<GoType, number>();
  /** These are the names of the methods that the descriptor at each address lists. */
  readonly methodNames = new Map<number, Set<string>>();
  /** This says whether a type has an `Error` or `String` method, whose text stands for its fields. */
  readonly hasTextMethod = new Map<GoType, boolean>();
  /** These are the addresses of pointer descriptors, by the bare name of the type pointed at. */
  pointerDescriptors?: Map<string, number[]>;

  constructor(wordSize: number) {
    this.table = new TypeTable(wordSize);
  }
}
