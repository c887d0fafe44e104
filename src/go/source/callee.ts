export interface Parameter {
  /** The name is absent if the parameter has none, or is `_`. */
  name?: string;
  /** The type is as the source writes it, with `...` if it is variadic. */
  type: string;
  /** The function only selects these names of it. It is absent if the function uses it in other ways. */
  selected?: string[];
}

/** A function as its source declares it. */
export interface Callee {
  name: string;
  isGeneric: boolean;
  /** Each has its constraint as its type. Those of a method's receiver are not among them. */
  typeParams?: Parameter[];
  /** The function's file has these imports, which the types of its parameters refer to. */
  imports?: { path: string; alias?: string }[];
  receiver?: Parameter;
  params: Parameter[];
  results: Parameter[];
}
