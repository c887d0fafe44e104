export interface Parameter {
  /** The name is absent if the parameter has none, or is `_`. */
  name?: string;
  /** The type is as the source writes it, with `...` if it is variadic. */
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
