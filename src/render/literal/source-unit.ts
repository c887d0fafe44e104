// A value becomes Go source in these stages:
//
// 1. `Builder` turns the value into a tree of code. Whatever can be shared, such as a pointer's
//    target or a map, becomes a storage, and the tree holds only a reference to it.
// 2. `aliasing.ts` finds the storages that lie within others, such as a field or a subslice.
// 3. `Variables` chooses the storages that need a variable, and `statementsFor` declares them and
//    closes the cycles.
// 4. `Finisher` replaces each reference with a variable or with the storage's own code.
// 5. `settleNames` names the imports, types and variables, and `layOut` breaks the lines.
// 6. `SourceWriter` writes the text, aligned as gofmt would align it.

import type { Task } from '../../base/task';
import { is, visit, word } from '../../go/code/code';
import type { Code, Name, Statement } from '../../go/code/code';
import { importSpec, isStandard } from '../../go/code/imports';
import type { Import } from '../../go/code/imports';
import { commentText } from '../../go/quote';
import type { Meaning } from '../../meaning/meaning';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { Writer } from '../document/writer';
import { findOwners, spanOverlaps } from './aliasing';
import { Builder } from './builder';
import { Finisher } from './finish';
import { layOut } from './layout';
import { nameChoices, settleNames } from './naming';
import { PackageScope } from './package-scope';
import { SourceWriter } from './source-writer';
import { statementsFor } from './statements';
import { Variables } from './variables';

const MAX_OMISSIONS_NAMED = 6;
const INDISPENSABLE = ['nil', 'true', 'false', 'panic'];

/** The file that code is to go into, if it exists already. */
export interface Destination {
  imports: readonly { path: string; alias?: string }[];
  /** The line that the code goes into starts with this many tabs. */
  depth: number;
}

/** Takes one piece of source through its stages: `prepare`, `complete`, then the writing. */
export class SourceUnit {
  readonly builder: Builder;
  /** The candidate names of each variable, the best first. */
  readonly wantedNames = new Map<Name, string[]>();
  /** The destination still needs these imports. They are known after `complete`. */
  imports: Import[] = [];
  private readonly finisher: Finisher;

  constructor(
    readonly snapshot: RedactedSnapshot,
    readonly out: Writer,
    meaning: Meaning,
    private readonly destination?: Destination,
  ) {
    const scope = new PackageScope(snapshot.site.home, meaning, destination?.imports);
    // Evaluated code may have changed its copy of what is at an address.
    this.builder = new Builder(scope, !!snapshot.several && !snapshot.isEvaluated);
    this.finisher = new Finisher(this.builder);
  }

  /** Adds to `statements` those that have to come before code that was made by the builder. */
  *prepare(code: Code, statements: Statement[]): Task {
    const { builder } = this;
    yield builder.fill();
    spanOverlaps(builder);
    yield builder.fill();
    findOwners(builder);
    const variables = new Variables(code);
    yield;
    for (const storage of variables.ordered)
      this.wantedNames.set(storage.variable as Name, nameChoices(storage));
    for (const statement of statementsFor(variables, builder)) {
      statements.push(this.finish(statement));
      yield;
    }
  }

  /** Makes a variable that gets this name, or a numbered one if that is taken. */
  variable(wantedName: string): Name {
    const name: Name = { form: 'name', role: 'variable', text: '' };
    this.wantedNames.set(name, [wantedName]);
    return name;
  }

  finish(statement: Statement): Statement {
    return this.finisher.statement(statement);
  }

  /** Puts before the statements a declaration of each type that they need and cannot name. */
  withLocalTypes(statements: Statement[]): Statement[] {
    const declarations = this.builder.types.locals
      .declarationsFor(statements.map(({ code }) => code))
      .map((statement) => this.finish(statement));
    if (declarations.length === 0) return statements;
    const comment = 'Types declared in a function cannot be named outside it, so these are copies.';
    this.out.markIncomplete(comment);
    declarations[0].comments?.unshift(comment);
    return [...declarations, ...statements];
  }

  /** Settles the names and the layout of finished code. */
  complete(code: Code, reserved: string[] = []): void {
    this.imports = settleNames(code, this.builder.scope, this.wantedNames, reserved);
    this.builder.types.locals.keepFieldNames();
    this.reportShadowed(code);
    layOut(code);
    const omissions = [...this.finisher.omissions].map(commentText);
    const more = omissions.length > MAX_OMISSIONS_NAMED ? '; and more, as its comments say' : '';
    if (omissions.length > 0)
      this.out.markIncomplete(
        `Left out: ${omissions.slice(0, MAX_OMISSIONS_NAMED).join('; ')}${more}.`,
      );
  }

  /** Warns if the package shadows a name such as `nil`, which the code cannot avoid using. */
  private reportShadowed(code: Code): void {
    const shadowed = INDISPENSABLE.filter((name) => this.builder.scope.shadows(name));
    if (shadowed.length === 0) return;
    const used = new Set<string>();
    visit(code, (part) => {
      if (is(part, 'word') && part.token === 'keyword') used.add(part.text);
      else if (is(part, 'qualified') && part.token === 'keyword') used.add(part.name);
    });
    for (const name of shadowed.filter((each) => used.has(each)))
      this.out.markIncomplete(`This package has its own ${name}, but the code means Go's.`);
  }

  write(code: Code): Task | void {
    return new SourceWriter(this.out, this.destination?.depth).write(code);
  }

  /** Writes the package clause and the imports, the standard library's first. */
  writeHeader(): Task | void {
    const groups = [true, false]
      .map((standard) => this.imports.filter(({ path }) => isStandard(path) === standard))
      .filter((group) => group.length > 0)
      .map((group) => group.map((entry) => ['\t', word(importSpec(entry), 'string'), '\n']));
    const list =
      this.imports.length === 1
        ? word(importSpec(this.imports[0]), 'string')
        : ['(\n', groups.map((group, index) => [index > 0 ? '\n' : '', group]), ')'];
    const clause = [word('package', 'keyword'), ` ${this.snapshot.site.home.name}\n\n`];
    return this.write([
      clause,
      this.imports.length > 0 ? [word('import', 'keyword'), ' ', list, '\n\n'] : '',
    ]);
  }
}
