import type { Task } from '../../base/task';
import { calledAtOnce, isLeftOut, returning, word } from '../../go/code/code';
import type { Code, Statement } from '../../go/code/code';
import { commentText } from '../../go/quote';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import type { Style } from '../printer/context';
import { isWrittenAsInterface, acceptsConstructorResult } from './interfaces';
import { standInForError } from './lost-errors';
import { sentinelFor } from './named-values';
import { firstFree } from './package-scope';
import { PlainData } from './plain-data';
import { SourceUnit } from './source-unit';

/** Writes one expression that rebuilds the value. */
export const goStyle: Style = ({ snapshot, out, meaning }, root) =>
  writeLiteral(new SourceUnit(snapshot, out, meaning), root.value, false);

/** Writes a whole file: the package clause, the imports and `var want =`. */
export const goFileStyle: Style = ({ snapshot, out, meaning }, root) =>
  writeLiteral(new SourceUnit(snapshot, out, meaning), root.value, true);

export function* writeLiteral(source: SourceUnit, given: Value, asFile: boolean): Task {
  const { builder, snapshot, out } = source;
  const plain = snapshot.isForeign ? new PlainData((sentence) => out.note(sentence)) : undefined;
  const root = plain?.of(given) ?? given;
  yield plain?.finish();
  const value = unboxed(root);
  const sentinel = root.kind === 'interface' && sentinelFor(root, builder.scope);
  const copied = sentinel
    ? builder.scope.global(sentinel.path, sentinel.name)
    : builder.code(value, 'free');
  const standIn = standInForError(builder, root, copied);
  const code = standIn ?? copied;
  const before: Statement[] = [];
  yield source.prepare(code, before);

  const result = source.finish({ code });
  const last = { ...returning(result.code), comments: result.comments };
  const statements = source.withLocalTypes([...before, last]);
  const isAssignable = isWrittenAsInterface(builder, value) && acceptsConstructorResult(root.type);
  const ownType = builder.types.of(isAssignable ? root.type : value.type);
  const needsCopy = ownType && builder.types.locals.declarationsFor(ownType).length > 0;
  const resultType =
    ownType && !needsCopy && !standIn && !isLeftOut(code) ? ownType : builder.types.any;
  const comments = [...new Set(result.comments)].map(commentText).join(' ');
  const expression: Code =
    statements.length > 1
      ? calledAtOnce(resultType, statements)
      : [result.code, comments && [' ', word(`/* ${comments} */`, 'gap')]];
  const name = firstFree(['want'], builder.scope.home.declared);
  source.complete(expression, asFile ? [name] : []);
  if (asFile) yield source.writeHeader();
  yield source.write(
    asFile ? [word('var', 'keyword'), ` ${name} = `, expression, '\n'] : expression,
  );
}
