import { call, NIL, partly } from '../go/code/code';
import type { Code } from '../go/code/code';
import { stringCode } from '../go/code/string-code';
import { decodeGoString } from '../go/strings';
import { unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { isZero } from '../snapshot/values/zero';
import { contextCode, hasCopyableValues } from './context';
import { builtinText } from './methods';
import type { Library, LibraryType } from './toolkit/entry';
import {
  attempt,
  boolean,
  bytes,
  field,
  giveUp,
  items,
  number,
  string,
  target,
} from './toolkit/fields';
import { byVariable } from './toolkit/recipe';
import type { RecipeContext, TestSetup } from './toolkit/recipe';

const HTTPTEST = 'net/http/httptest';
const END_OF_HEADERS = '\r\n\r\n';

/** A short body is still in the connection's buffer, right behind the headers, even once it is read. */
function bufferedBody(request: Value): Uint8Array {
  const length = number(field(request, 'ContentLength'));
  const source = unboxed(field(unboxed(field(request, 'Body')), 'src'));
  const reader = unboxed(field(source, 'R'));
  const buffer = bytes(field(reader, 'buf'));
  const start = number(field(reader, 'r')) - (length - number(field(source, 'N')));
  const before = decodeGoString(
    buffer.subarray(Math.max(0, start - END_OF_HEADERS.length), Math.max(0, start)),
  );
  const isWhole = before === END_OF_HEADERS && start + length <= number(field(reader, 'w'));
  return isWhole ? buffer.subarray(start, start + length) : giveUp();
}

function bodyCode(request: Value, { scope }: RecipeContext): Code {
  if (number(field(request, 'ContentLength')) === 0) return NIL;
  const body = attempt(() => bufferedBody(request));
  return body
    ? scope.call('strings', 'NewReader', stringCode(decodeGoString(body)))
    : partly(NIL, "the request's body, which is not in memory");
}

/** Gives the names of the wildcards in the pattern that routed the request, each with its value. */
function pathValues(request: Value): Value[][] {
  const names = items(field(request, 'pat', 'segments'))
    .filter((segment) => boolean(field(segment, 'wild')) && string(field(segment, 's')))
    .map((segment) => field(segment, 's'));
  return items(field(request, 'matches')).map((match, index) => [names[index] ?? giveUp(), match]);
}

export function requestSetup(request: Value, builder: RecipeContext, name: Code): Code[] {
  const { scope, code } = builder;
  const url = builtinText(target(field(request, 'URL')), 'String', scope.names) ?? giveUp();
  const [method, context] = [field(request, 'Method'), field(request, 'ctx')];
  const args = [code(method, 'typed'), stringCode(url), bodyCode(request, builder)];
  const fields = ['Host', 'Header', 'Form', 'PostForm'].filter(
    (each) => !isZero(field(request, each)),
  );
  const hasValues = attempt(() => hasCopyableValues(context, builder));
  return [
    [name, ' := ', scope.call(HTTPTEST, 'NewRequest', ...args)],
    ...fields.map((each) => [name, `.${each} = `, code(field(request, each), 'typed')]),
    ...(attempt(() => pathValues(request)) ?? []).map((pair) =>
      call([name, '.SetPathValue'], ...pair.map((part) => code(part, 'typed'))),
    ),
    ...(hasValues
      ? [[name, ' = ', call([name, '.WithContext'], contextCode(context, builder))]]
      : []),
  ];
}

export function recorderSetup({ scope }: RecipeContext, name: Code): Required<TestSetup> {
  return {
    statements: [[name, ' := ', scope.call(HTTPTEST, 'NewRecorder')]],
    observed: [
      [name, '.Code'],
      [name, '.Body'],
    ],
  };
}

/** Makes the entry of a type whose pointer is written as a variable of `net/http`, if it equals that variable. */
function sharedAs(name: string): LibraryType {
  return { findNames: (_, program) => program.nameTarget({ path: 'net/http', name }, 'pointer') };
}

export const NET_HTTP: Library = {
  types: {
    'net/http.noBody': { literal: { ...byVariable('net/http', 'NoBody'), isConcrete: true } },
    'net/http.Client': sharedAs('DefaultClient'),
    'net/http.ServeMux': sharedAs('DefaultServeMux'),
    'net/http.Server': { isInternals: true },
    'net/http.Transport': { isInternals: true },
    'net/http.Request': {
      testArgument: {
        uses: ['httptest.NewRequest'],
        setUp: (request, builder, name) => ({ statements: requestSetup(request, builder, name) }),
      },
    },
    'net/http.ResponseWriter': {
      testArgument: {
        uses: ['httptest.NewRecorder'],
        setUp: (_, builder, name) => recorderSetup(builder, name),
      },
    },
  },
};
