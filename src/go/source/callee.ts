export interface Parameter {
  /** Absent if it has none, or is `_`. */
  name?: string;
  /** As written, with `...` if variadic. */
  type: string;
}

/** A function as its source declares it. */
export interface Callee {
  name: string;
  isGeneric: boolean;
  receiver?: Parameter;
  params: Parameter[];
  results: Parameter[];
}
