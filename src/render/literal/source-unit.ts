import type { Task } from '../../base/task';
import { word } from '../../go/code/code';
import type { Code, Name, Statement } from '../../go/code/code';
import { importSpec, isStandard } from '../../go/code/imports';
import type { Import } from '../../go/code/imports';
import { commentText } from '../../go/quote';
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

/** The file that code is to go into, if it exists already. */
export interface Destination {
  imports: readonly { path: string; alias?: string }[];
  /** Tabs at the start of the line. */
  depth: number;
}

/** Takes one piece of source through its stages: `prepare`, `complete`, then the writing. */
export class SourceUnit {
  readonly builder: Builder;
  /** The names that each variable would like, best first. */
  readonly wantedNames = new Map<Name, string[]>();
  /** The imports that the destination lacks. Known after `complete`. */
  imports: Import[] = [];
  private readonly finisher: Finisher;

  constructor(
    readonly snapshot: RedactedSnapshot,
    readonly out: Writer,
    private readonly destination?: Destination,
  ) {
    this.builder = new Builder(
      new PackageScope(snapshot.site.home, snapshot.names, destination?.imports),
    );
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
      statements.push(this.finisher.statement(statement));
      yield;
    }
  }

  finish(statement: Statement): Statement {
    return this.finisher.statement(statement);
  }

  /** The statements, after the declarations of the types that they need and cannot name. */
  withLocalTypes(statements: Statement[]): Statement[] {
    const declarations = this.builder.types.declarationsFor(statements.map(({ code }) => code));
    if (declarations.length === 0) return statements;
    const comment = 'Types declared in a function cannot be named outside it, so these are copies.';
    this.out.markIncomplete(comment);
    return [{ ...declarations[0], comments: [comment] }, ...declarations.slice(1), ...statements];
  }

  /** Settles the names and the layout of finished code. */
  complete(code: Code, reserved: string[] = []): void {
    this.imports = settleNames(code, this.builder.scope, this.wantedNames, reserved);
    layOut(code);
    const omissions = [...this.finisher.omissions].map(commentText);
    const more = omissions.length > MAX_OMISSIONS_NAMED ? '; and more, as its comments say' : '';
    if (omissions.length > 0)
      this.out.markIncomplete(
        `Left out: ${omissions.slice(0, MAX_OMISSIONS_NAMED).join('; ')}${more}.`,
      );
  }

  write(code: Code): Task | void {
    return new SourceWriter(this.out, this.destination?.depth).write(code);
  }

  /** The package clause and the imports, the standard library's first. */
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
