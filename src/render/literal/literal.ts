import type { Task } from '../../base/task';
import { calledAtOnce, isLeftOut, returning, word } from '../../go/code/code';
import type { Code, Statement } from '../../go/code/code';
import { commentText } from '../../go/quote';
import { unboxed } from '../../snapshot/values/values';
import type { StructValue, Value } from '../../snapshot/values/values';
import type { Style } from '../printer/context';
import { isWrittenAsInterface, acceptsConstructorResult } from './interfaces';
import { standInForError } from './lost-errors';
import { sentinelFor } from './named-values';
import { firstFree } from './package-scope';
import { PlainData } from './plain-data';
import { SourceUnit } from './source-unit';

/** Writes one expression that rebuilds the value. */
export const goStyle: Style = ({ snapshot, out, meaning }, root) =>
  writeLiteral(new SourceUnit(snapshot, out, meaning), root.value);

/** Writes a whole file: the package clause, the imports, and a variable for the value or for each of several. */
export const goFileStyle: Style = ({ snapshot, out, meaning }, { value }) => {
  const source = new SourceUnit(snapshot, out, meaning);
  return snapshot.several && value.kind === 'struct'
    ? writeFileOfSeveral(source, value)
    : writeLiteral(source, value, firstFree(['want'], snapshot.site.home.declared));
};

const VAR = word('var', 'keyword');

/** The code for one value, before it is finished. */
interface Root {
  value: Value;
  code: Code;
  /** The code makes another error, which has the same message. */
  isStandIn: boolean;
}

/** With a `variable`, it writes a file that declares that. */
export function* writeLiteral(source: SourceUnit, given: Value, variable?: string): Task {
  const roots: Root[] = [];
  const before: Statement[] = [];
  yield prepare(source, [given], roots, before);
  const result = source.finish({ code: roots[0].code });
  const last = { ...returning(result.code), comments: result.comments };
  const statements = source.withLocalTypes([...before, last]);
  const expression =
    statements.length > 1
      ? calledAtOnce(resultType(source, roots[0]), statements)
      : withComments(result);
  source.complete(expression, variable ? [variable] : []);
  if (variable) yield source.writeHeader();
  yield source.write(variable ? [VAR, ` ${variable} = `, expression, '\n'] : expression);
}

/** Values that need statements are all made by one function, so that what they share stays shared. */
function* writeFileOfSeveral(source: SourceUnit, { type, fields }: StructValue): Task {
  const { out, snapshot } = source;
  const roots: Root[] = [];
  const before: Statement[] = [];
  yield prepare(source, fields, roots, before);
  const taken = new Set(snapshot.site.home.declared);
  const names = type.fields.map(({ name: expression }) => {
    const name = firstFree([variableFor(expression)], taken);
    taken.add(name);
    return name;
  });
  const assignments = roots.map(({ code }, at) =>
    source.finish({ code: [`${names[at]} = `, code] }),
  );
  const statements = source.withLocalTypes([...before, ...assignments]);
  const needsFunction = statements.length > assignments.length;
  const results = roots.map((root, at) => [
    at > 0 ? ', ' : '',
    `${names[at]} `,
    resultType(source, root),
  ]);
  const end = { code: word('return', 'keyword') };
  const declarations = needsFunction
    ? [[`${names.join(', ')} = `, calledAtOnce(['(', results, ')'], [...statements, end])]]
    : assignments.map(withComments);
  source.complete(declarations, names);
  yield source.writeHeader();
  for (const [at, declaration] of declarations.entries()) {
    if (at > 0) out.newline();
    if (needsFunction) out.enterRoot(snapshot.root, snapshot.expression);
    else out.enterRoot(fields[at], type.fields[at].name);
    yield source.write([VAR, ' ', declaration]);
    out.leave();
    out.newline();
  }
}

/** Gives `wantItems` for `order.Items[0]`. */
function variableFor(expression: string): string {
  const name = expression.match(/(?<=^|[.*&( ])[A-Za-z]\w*/g)?.at(-1) ?? '';
  return `want${name.charAt(0).toUpperCase()}${name.slice(1)}`;
}

/** Adds the code for each value to `roots`, and what has to come before it to `statements`. */
function* prepare(
  source: SourceUnit,
  given: Value[],
  roots: Root[],
  statements: Statement[],
): Task {
  const { builder, snapshot, out } = source;
  const plain = snapshot.isForeign ? new PlainData((sentence) => out.note(sentence)) : undefined;
  const values = given.map((value) => plain?.of(value) ?? value);
  yield plain?.finish();
  for (const value of values) {
    const sentinel = value.kind === 'interface' && sentinelFor(value, builder.scope);
    const copied = sentinel
      ? builder.scope.global(sentinel.path, sentinel.name)
      : builder.code(unboxed(value), 'free');
    const standIn = standInForError(builder, value, copied);
    roots.push({ value, code: standIn ?? copied, isStandIn: !!standIn });
  }
  yield source.prepare(
    roots.map(({ code }) => code),
    statements,
  );
}

function resultType({ builder }: SourceUnit, { value: root, code, isStandIn }: Root): Code {
  const value = unboxed(root);
  const isAssignable = isWrittenAsInterface(builder, value) && acceptsConstructorResult(root.type);
  const ownType = builder.types.of(isAssignable ? root.type : value.type);
  const needsCopy = ownType && builder.types.locals.declarationsFor(ownType).length > 0;
  return ownType && !needsCopy && !isStandIn && !isLeftOut(code) ? ownType : builder.types.any;
}

function withComments({ code, comments }: Statement): Code {
  const text = [...new Set(comments)].map(commentText).join(' ');
  return [code, text && [' ', word(`/* ${text} */`, 'gap')]];
}
