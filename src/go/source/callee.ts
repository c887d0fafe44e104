export interface Parameter {
  /** The name is absent if the parameter has none, or is `_`. */
  name?: string;
  /** The type is as the source writes it, with `...` if it is variadic. */
  type: string;
  /** The fields and methods that the body selects on it. They are absent if the body uses it in any other way. */
  selected?: string[];
}

/** A function as its source declares it. */
export interface Callee {
  name: string;
  isGeneric: boolean;
  /** The `type` of each is its constraint. The type parameters of a method's receiver are not listed. */
  typeParams?: Parameter[];
  /** The function's file has these imports, which the types of its parameters refer to. */
  imports?: { path: string; alias?: string }[];
  receiver?: Parameter;
  params: Parameter[];
  results: Parameter[];
}
