// Delve knows nothing of a file's imports. So before an expression is evaluated, each name of a
// package in it is replaced with the path that it stands for in the stopped file.

import { quote } from '../../go/quote';
import { blanked } from '../../go/source/scan';
import { escapePath, splitSymbol } from '../../go/symbols';
import type { GlobalName } from '../../go/symbols';
import { isExported } from '../../go/type-syntax';
import { FileNames } from '../../go/workspace/file-names';
import type { PausedProgram } from '../../program/paused-program';
import { isInScope, packageFoundFor, packagesWith } from '../../program/symbols/globals';
import { globalExpression } from '../../program/types/delve-names';
import { CaptureError, Refusal } from '../../session/adapter';

const NAME = '[\\p{L}_][\\p{L}\\p{N}_]*';
const LITERAL = `"((?:\\\\.|[^"\\\\])*)"|\`[^\`]*\`|'(?:\\\\.|[^'\\\\])+'`;
/** Matches a literal or a name that starts an operand, with the name after its dot if any. */
const OPERAND = new RegExp(
  `(?<![\\p{L}\\p{N}_]|\\.\\s*)(?:${LITERAL}|(${NAME}))(?:\\s*\\.\\s*(${NAME}))?`,
  'gu',
);
/** Delve's pseudo-variables, which are not symbols of the runtime. */
const DELVE_OWN = /^runtime\.(curg|frameoff|threadid|frame|rangeParentOffset)$/;
const NOT_FOUND = /could not find symbol (?:value for )?(\S+)\.$/;
/** An older Delve takes the path for a string if the package lacks the name. */
const OLD_NOT_FOUND = /"([^"]+)" \(type string\) is not a struct/;
const ONLY_INTEGERS = "Go's debug information has only a package's integer constants";

/** The text on each side of a name. What comes before it has been rewritten already. */
interface Surroundings {
  before: string;
  after: string;
}

/** Resolves the package names in expressions by the imports of the file that the program stopped in. */
export class QualifiedNames {
  constructor(
    private readonly program: PausedProgram,
    private readonly file: string,
    private readonly caveats: Set<string>,
  ) {}

  /** Calls `read` with the rewritten expression. An error quotes the expression as it was typed. */
  async reading(typed: string, read: (expression: string) => Promise<void>): Promise<void> {
    const expression = await this.rewritten(typed);
    try {
      await read(expression);
    } catch (error) {
      if (!(error instanceof CaptureError)) throw error;
      error.message = error.message
        .replace(expression, () => typed)
        .replace(OLD_NOT_FOUND, (text, path: string) => {
          const symbol = expression.split(`"${path}".`)[1]?.match(new RegExp(`^${NAME}`, 'u'));
          return symbol ? `could not find symbol ${path}.${symbol[0]}` : text;
        });
      error.message += await this.whyNotFound(error.message);
      throw error;
    }
  }

  private scope(): Promise<FileNames | undefined> {
    return this.program.fact(`scope of ${this.file}`, () => FileNames.of(this.file));
  }

  private async rewritten(typed: string): Promise<string> {
    let [result, done] = ['', 0];
    for (const match of blanked(typed, false).matchAll(OPERAND)) {
      const [whole, path, name, member] = match;
      result += typed.slice(done, match.index);
      done = match.index + whole.length;
      const around = { before: result, after: typed.slice(done) };
      let rewritten: string | undefined;
      if (path && member) rewritten = result + (await this.byPath(unescaped(path, member)));
      else if (name && member) rewritten = await this.withSelector(name, member, around);
      if (name && rewritten === undefined) {
        const imported = await this.dotImported(name);
        rewritten = imported && result + imported + whole.slice(name.length);
      }
      result = rewritten ?? result + typed.slice(match.index, done);
    }
    return result + typed.slice(done);
  }

  /** Returns the expression up to the end of `name.member`, or undefined if that may stay as it is. */
  private async withSelector(
    name: string,
    member: string,
    around: Surroundings,
  ): Promise<string | undefined> {
    const { program } = this;
    const { before } = around;
    // No file imports `main`, and the function of that name must not hide the package.
    if (name === 'main' || DELVE_OWN.test(`${name}.${member}`)) return undefined;
    const path = (await this.scope())?.imports.get(name);
    const picked = await packageFoundFor(program, { path: name, name: member });
    if (!path && !picked) return undefined;
    // Without the parentheses, Delve would turn to a package if the variable has no such field.
    if (await isInScope(program, name)) return picked && `${before}(${name}).${member}`;
    if (!path)
      return picked && before + (await this.notImported(name, { path: picked, name: member }));

    const global = { path, name: member };
    if (await packageFoundFor(program, global)) return before + (await this.byPath(global));
    const typeName = `${escapePath(path)}.${member}`;
    if (await program.delve.probe(`uintptr((*${quote(typeName)})(0))`))
      return this.withType(typeName, around);
    // A generic type is not found without its arguments. Any other name keeps its path, for the error.
    return !picked && /^\s*\[/.test(around.after) ? undefined : before + globalExpression(global);
  }

  /** Delve takes a type's path in a conversion, but not in an assertion or within `[]T`. */
  private async withType(
    typeName: string,
    { before, after }: Surroundings,
  ): Promise<string | undefined> {
    const assertion = /^\s*\)/.test(after) && /\.\s*\(([\s*]*)$/.exec(before);
    if (assertion) {
      // `.(data)` takes whatever the interface holds, so its type is checked first.
      const start = before.slice(0, assertion.index);
      const held = await this.program.delve.typeOf(`${lastOperand(start)}.(data)`);
      return held === assertion[1].replace(/\s/g, '') + typeName ? `${start}.(data` : undefined;
    }
    const isConversion = /^\s*\)?\s*\(/.test(after) && !/\][\s*]*$/.test(before);
    return isConversion ? before + quote(typeName) : undefined;
  }

  private async byPath(global: GlobalName): Promise<string> {
    const found = await packageFoundFor(this.program, global);
    if (found && found !== global.path)
      throw new Refusal(
        `Delve takes ${spelled(global)} for ${spelled({ ...global, path: found })}`,
      );
    return globalExpression(global);
  }

  /** Resolves a package that the file does not import, and refuses it if it is known to be ambiguous. */
  private async notImported(name: string, picked: GlobalName): Promise<string> {
    const paths = new Set([picked.path, ...(await packagesWith(this.program, name, picked.name))]);
    if (paths.size > 1) {
      const choices = [...paths].sort().map((path) => spelled({ ...picked, path }));
      throw new Refusal(`several packages are called ${name}. Write ${choices.join(' or ')}`);
    }
    if (picked.path !== name)
      this.caveats.add(`No import says which package ${name} is, so ${spelled(picked)} was read.`);
    return globalExpression(picked);
  }

  private async dotImported(name: string): Promise<string | undefined> {
    if (!isExported(name)) return undefined;
    for (const path of (await this.scope())?.dotImports ?? []) {
      const isThere = (await packageFoundFor(this.program, { path, name })) === path;
      if (isThere && !(await isInScope(this.program, name)))
        return globalExpression({ path, name });
    }
    return undefined;
  }

  /** Returns a sentence to add to a message, if the name that was not found is or may be a constant. */
  private async whyNotFound(message: string): Promise<string> {
    const name = NOT_FOUND.exec(message)?.[1];
    if (name === undefined) return '';
    const scope = await this.scope();
    const guess = ` It may be a constant: ${ONLY_INTEGERS}.`;
    if (!scope) return `${guess} The stopped file is not here, so its imports are unknown.`;
    if (name.includes('.')) return guess;
    return (await scope.declaresConstant(name)) ? ` It is a constant, and ${ONLY_INTEGERS}.` : '';
  }
}

/** A path may be typed as it is imported, or with the linker's `%2e` for a dot. */
function unescaped(path: string, member: string): GlobalName {
  return splitSymbol(`${path.replace(/\.(?!.*\/)/g, '%2e')}.${member}`);
}

function spelled({ path, name }: GlobalName): string {
  return `${quote(path)}.${name}`;
}

/** Returns the operand at the end of a text, as `m["k"].F` is of `1 + len(m["k"].F`. */
function lastOperand(text: string): string {
  // A quoted path is a part of an operand, so literals count as names.
  const code = text.replace(new RegExp(LITERAL, 'g'), (literal) => '_'.repeat(literal.length));
  let start = code.length;
  for (let depth = 0; start > 0; start--) {
    const char = code[start - 1];
    if (')]'.includes(char)) depth++;
    else if (depth > 0 && '(['.includes(char)) depth--;
    else if (depth === 0 && !/[\p{L}\p{N}_.]/u.test(char)) break;
  }
  return text.slice(start);
}
