// Generated Go source as a tree. It is never deeper than a type, or than the depth at which values
// are split into variables, so it may be walked by recursion.

export type Code =
  | string
  | Code[]
  | Word
  | Qualified
  | Name
  | Call
  | Binary
  | Composite
  | TypeBody
  | Block
  | ValueRef
  | Omission;

/**
 * The context of an expression. In a `typed` one its type is known, so an untyped constant will do.
 * In a `free` one it must have its type by itself. A `boxed` one is `free`, but in an interface.
 */
export type Position = 'typed' | 'free' | 'boxed';

/** How a piece of code is highlighted. */
export type CodeToken = 'type' | 'name' | 'string' | 'number' | 'keyword' | 'gap';

export interface Word {
  form: 'word';
  text: string;
  token: CodeToken;
}

/** A name that is chosen last, when all the names that it could clash with are known. */
export interface Name {
  form: 'name';
  role: 'package' | 'variable' | 'type';
  text: string;
  /** The offset of its declaration, once that has been written. */
  offset?: number;
}

/** A top-level name. One of the home package, or a predeclared one, has no `from`. */
export interface Qualified {
  form: 'qualified';
  from?: Name;
  name: string;
  token?: CodeToken;
}

export interface Call {
  form: 'call';
  callee: Code;
  args: Code[];
}

export interface Binary {
  form: 'binary';
  operator: string;
  operands: Code[];
}

export interface Composite {
  form: 'composite';
  /** The type starts with `&` if the literal's address is taken, and is empty if it is elided. */
  type: Code;
  items: Item[];
  /** Whether keys and values may leave out their types. */
  elides?: { keys: boolean; values: boolean };
  /** Short items share lines, with this many on each. */
  perLine?: number;
  multiline?: boolean;
}

export interface Item {
  key?: Code;
  /** The value is absent if the item is only comments. */
  value?: Code;
  comments?: string[];
}

/** A struct or interface type. Each row is cells that gofmt aligns. */
export interface TypeBody {
  form: 'members';
  keyword: string;
  rows: Code[][];
  /** Describes the members of the real type that are missing from `rows`. */
  lacks?: string[];
  multiline?: boolean;
}

/** Statements in braces, between a head and a tail. */
export interface Block {
  form: 'block';
  head: Code;
  statements: Statement[];
  tail: string;
}

export interface Statement {
  code: Code;
  comments?: string[];
}

/** A pointer, slice, map, channel or interface. It becomes a literal or a variable's name. */
export interface ValueRef {
  form: 'ref';
}

/** Code that stands in for a value that Go source cannot express, or that expresses only part of it. */
export interface Omission {
  form: 'omission';
  code: Code;
  what: string;
  /** Nothing of the value is in the code. */
  total: boolean;
}

export function word(text: string, token: CodeToken): Word {
  return { form: 'word', text, token };
}

export const NIL = word('nil', 'keyword');

export function numeral(value: number | bigint | string): Word {
  return word(String(value), 'number');
}

export function builtin(name: string, token: CodeToken = 'keyword'): Qualified {
  return { form: 'qualified', name, token };
}

export function call(callee: Code, ...args: Code[]): Call {
  return { form: 'call', callee, args };
}

export function composite(type: Code, items: Item[] = []): Composite {
  return { form: 'composite', type, items };
}

/** Builds `func() T { … }()`. */
export function calledAtOnce(result: Code, statements: Statement[]): Block {
  return { form: 'block', head: [word('func', 'keyword'), '() ', result], statements, tail: '()' };
}

/** Builds `func() T { …; return result }()` from statements that need no comments. */
export function returningAfter(type: Code, steps: Code[], result: Code): Block {
  return calledAtOnce(type, [...steps.map((code) => ({ code })), returning(result)]);
}

/** Builds `if condition { body }`. */
export function ifThen(condition: Code, body: Code): Block {
  const head = [word('if', 'keyword'), ' ', condition];
  return { form: 'block', head, statements: [{ code: body }], tail: '' };
}

export function returning(value: Code): Statement {
  return { code: [word('return', 'keyword'), ' ', value] };
}

export function partly(code: Code, what: string): Omission {
  return { form: 'omission', code, what, total: false };
}

export function is<Form extends Exclude<Code, string | Code[]>['form']>(
  code: Code | undefined,
  form: Form,
): code is Extract<Code, { form: Form }> {
  return typeof code === 'object' && 'form' in code && code.form === form;
}

export function isLeftOut(code: Code): code is Omission {
  return is(code, 'omission') && code.total;
}

/** Calls back for each node, outermost first, with the number of braces around it. */
export function visit(
  code: Code | undefined,
  see: (code: Code, depth: number) => void,
  depth = 0,
): void {
  if (code === undefined || typeof code === 'string') return;
  if (Array.isArray(code)) {
    for (const part of code) visit(part, see, depth);
    return;
  }
  see(code, depth);
  switch (code.form) {
    case 'qualified':
      return visit(code.from, see, depth);
    case 'call':
      return visit([code.callee, code.args], see, depth);
    case 'binary':
      return visit(code.operands, see, depth);
    case 'members':
      return visit(code.rows, see, depth);
    case 'omission':
      return visit(code.code, see, depth);
    case 'block':
      return visit([code.head, code.statements.map((statement) => statement.code)], see, depth + 1);
    case 'composite':
      visit(code.type, see, depth);
      for (const { key, value } of code.items) {
        visit(key, see, depth + 1);
        visit(value, see, depth + 1);
      }
  }
}
