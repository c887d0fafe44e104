// Finds the function literal that a closure of the program was compiled from. The binary has the closure's
// line, and a name such as `run.func2.1`: the first literal within the second one of `run`. After inlining,
// the name starts with that of the caller, and its numbers tell nothing.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import { splitSymbol } from '../../go/symbols';
import type { FuncValue } from '../../snapshot/values/values';
import { decline } from '../declined';
import { currentRun } from '../runtime/run';
import type { FileScope } from './file-scope';

export const UNKNOWN_CLOSURE = 'it calls a closure of the program whose source cannot be told';

const NUMBERS = /\.func\d+(\.(func)?\d+)*$/;
const OUTSIDE_FUNCTIONS = ['init', 'glob.'];
/** Before this release, the wrappers for `go` and `defer` were numbered among the literals. */
const FIRST_WITH_PLAIN_NUMBERS = 22;
/** The compiler drops a branch whose condition is constant, with the literals in it. */
const MAY_DROP_CODE = /^(if|for|expression_switch)_statement$|^binary_expression$/;
const MAY_NOT_EVALUATE = /^(len|cap|unsafe\.\w+)\(|^(var\s+)?_/;

export interface ClosureSource {
  file: FileScope;
  line: number;
  /** The top-level declaration around the literal. */
  owner: SyntaxNode;
  ownerName: string;
  isInlined: boolean;
  /** The closure is of one of these. */
  literals: SyntaxNode[];
  /** The closure is of no literal: the compiler has made it for something among this syntax. */
  wrapped?: SyntaxNode[];
}

/** Gives nothing for a function that is no closure. */
export function closureSource(value: FuncValue): ClosureSource | undefined {
  const { path, name } = splitSymbol(value.name ?? '');
  const numbers = NUMBERS.exec(name);
  if (!numbers || !path) return undefined;
  const { memory, program } = currentRun();
  const code = memory.functionAt(Number(value.address));
  if (!code?.source) return decline(UNKNOWN_CLOSURE);
  const line = code.startLine ?? code.source.line;
  const file = fileCalled(code.source.file, path);
  const {
    node: owner,
    firstLine,
    names,
  } = file.file.declarationAt(line) ?? decline(UNKNOWN_CLOSURE);
  const around = withoutTypeArguments(name.slice(0, numbers.index)).replace(
    /[(*)]|(?<=\binit)\.\d+/g,
    '',
  );
  const ownNames = owner.kind === 'var_declaration' ? OUTSIDE_FUNCTIONS : names;
  if (!ownNames.some((each) => `.${around}`.endsWith(`.${each}`))) decline(UNKNOWN_CLOSURE);
  const isInlined = !ownNames.includes(around) || numbers[0].includes('func', 2);
  const lineOf = ({ from }: SyntaxNode): number =>
    firstLine + owner.source.slice(0, from).split('\n').length - 1;
  const nodes = [...owner.descendants()];
  const onLine = nodes.filter((each) => each.kind === 'func_literal' && lineOf(each) === line);
  // The literals of all package variables share one count, and generic code has closures that are no literals.
  const isInOrder =
    owner.kind !== 'var_declaration' &&
    !name.includes('[') &&
    program.build.goMinor >= FIRST_WITH_PLAIN_NUMBERS;
  const wanted = isInlined ? undefined : numbers[0].match(/\d+/g)?.map(Number);
  const numbered =
    wanted && onLine.length > 1 ? literalsNumbered(owner, wanted, isInOrder) : onLine;
  const literals = onLine.filter((each) => numbered.includes(each));
  const wrapped = code.isGenerated ? nodes.filter((each) => lineOf(each) === line) : undefined;
  return { file, line, owner, ownerName: names[0], isInlined, literals, wrapped };
}

/** After inlining, the file may be of another package than the closure's name says. */
function fileCalled(recorded: string, likelyPackage: string): FileScope {
  const { program } = currentRun();
  const home = program.package(program.packageOfFile(recorded) ?? likelyPackage);
  const file = home.source.files.find(({ name }) => recorded.endsWith(`/${name}`));
  return home.fileScope(file ?? decline(UNKNOWN_CLOSURE));
}

function withoutTypeArguments(name: string): string {
  let depth = 0;
  return name.replace(/[^]/g, (char) => {
    if (char === '[') depth++;
    return (char === ']' ? depth-- : depth) > 0 ? '' : char;
  });
}

/** Gives the literals that may have these numbers, one for each level. Without `isInOrder`, only the levels count. */
function literalsNumbered(owner: SyntaxNode, numbers: number[], isInOrder: boolean): SyntaxNode[] {
  let found = [owner];
  for (const number of numbers)
    found = found.flatMap((holder) => {
      const [fitting, all]: SyntaxNode[][] = [[], []];
      let dropped = 0;
      for (const { literal, mayBeDropped } of literalsDirectlyIn(holder)) {
        const highest = all.push(literal);
        if (highest - dropped <= number && number <= highest) fitting.push(literal);
        if (mayBeDropped) dropped++;
      }
      return isInOrder ? fitting : all;
    });
  return found;
}

function* literalsDirectlyIn(
  holder: SyntaxNode,
): Generator<{ literal: SyntaxNode; mayBeDropped: boolean }> {
  // What follows a `return` is dropped too, which matters only if a label lets code run after that.
  let doubtEnd = /\bgoto\b/.test(holder.text) ? holder.to : 0;
  let literalEnd = 0;
  for (const node of holder.descendants()) {
    if (node === holder || node.from < literalEnd) continue;
    if (node.kind === 'func_literal') {
      literalEnd = node.to;
      yield { literal: node, mayBeDropped: node.from < doubtEnd };
    } else if (mayDropCode(node)) doubtEnd = Math.max(doubtEnd, node.to);
  }
}

function mayDropCode({ kind, text }: SyntaxNode): boolean {
  return MAY_DROP_CODE.test(kind) || (kind !== 'statement_list' && MAY_NOT_EVALUATE.test(text));
}
