import { commentText } from '../../go/quote';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import type { Style } from '../printer/context';
import type { Task } from '../../base/task';
import { calledAtOnce, is, returning, word } from '../../go/code/code';
import type { Code, Statement } from '../../go/code/code';
import { PlainData } from './plain-data';
import { firstFree } from './package-scope';
import { SourceUnit } from './source-unit';

/** Writes one expression that rebuilds the value. */
export const goStyle: Style = ({ snapshot, out }, root) =>
  writeLiteral(new SourceUnit(snapshot, out), root.value, false);

/** Writes a whole file: the package clause, the imports and `var want =`. */
export const goFileStyle: Style = ({ snapshot, out }, root) =>
  writeLiteral(new SourceUnit(snapshot, out), root.value, true);

export function* writeLiteral(source: SourceUnit, given: Value, asFile: boolean): Task {
  const { builder, snapshot, out } = source;
  const plain = snapshot.isForeign ? new PlainData((sentence) => out.note(sentence)) : undefined;
  const root = plain?.of(given) ?? given;
  yield plain?.finish();
  const value = unboxed(root);
  const code = builder.code(value, 'free');
  const before: Statement[] = [];
  yield source.prepare(code, before);

  const result = source.finish({ code });
  const last = { ...returning(result.code), comments: result.comments };
  const statements = source.withLocalTypes([...before, last]);
  const resultType = [value.type, root.type]
    .map((type) => builder.types.of(type))
    .find((type) => type && builder.types.declarationsFor(type).length === 0);
  const comments = [...new Set(result.comments)].map(commentText).join(' ');
  const expression: Code =
    statements.length > 1
      ? calledAtOnce(
          is(code, 'omission') && code.total
            ? builder.types.any
            : (resultType ?? builder.types.any),
          statements,
        )
      : [result.code, comments && [' ', word(`/* ${comments} */`, 'gap')]];
  const name = firstFree(['want'], builder.scope.home.declared);
  source.complete(expression, asFile ? [name] : []);
  if (asFile) yield source.writeHeader();
  yield source.write(
    asFile ? [word('var', 'keyword'), ` ${name} = `, expression, '\n'] : expression,
  );
}
