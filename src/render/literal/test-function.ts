import type { Task } from '../../base/task';
import { call, ifThen, is, isLeftOut, NIL, partly, word } from '../../go/code/code';
import type { Code, Name, Statement } from '../../go/code/code';
import type { Callee, Parameter } from '../../go/source/callee';
import { libraryType } from '../../libraries/registry';
import { attempt } from '../../libraries/toolkit/fields';
import type { TestArgument, TestSetup } from '../../libraries/toolkit/recipe';
import { isOwnPackage } from '../../snapshot/snapshot';
import { assembledStruct } from '../../snapshot/values/assembled';
import { unboxed } from '../../snapshot/values/values';
import type { StructValue, Value } from '../../snapshot/values/values';
import { Blanks, usedParts } from './blanks';
import type { Builder } from './builder';
import { isWrittenAsInterface, acceptsConstructorResult } from './interfaces';
import { sentinelFor } from './named-values';
import { lowerFirst } from './naming';
import { firstFree } from './package-scope';
import { sourceTypeCode, undeterminedTypes } from './source-types';
import type { SourceUnit } from './source-unit';
import { newCode } from './zeros';

/** An argument that is declared before the call. */
interface Argument {
  /** The call holds this list of one variable, so replacing the variable here changes the call. */
  use: Name[];
  /** The variable's initial value, or a library's statements that make it. */
  initial: { code: Code } | TestSetup;
}

const INLINE_KINDS = new Set<Value['kind']>([
  'nil',
  'bool',
  'int',
  'float',
  'complex',
  'func',
  'missing',
]);
const LONGEST_INLINE_STRING = 40;
/** `blankFor` needs the struct that owns a field. For an argument, this stands in as a user's struct. */
const ARGUMENTS = assembledStruct({}).type;

/** Writes a test file with one function, which calls `callee` with the fields of `args`. */
export function* writeTestFunction(source: SourceUnit, callee: Callee, args: StructValue): Task {
  const { scope } = source.builder;
  const setup: Argument[] = [];
  const blanks = new Blanks(source);
  const used: Value[] = [];
  source.builder.blankFor = ({ syntax }, value, code, name) =>
    syntax.form !== 'named' || isOwnPackage(syntax.path, scope.home)
      ? blanks.variableFor(value, code, lowerFirst(name))
      : undefined;
  const argument = (parameter: Parameter, isReceiver = false): Code => {
    const value = args.fields[args.type.fields.findIndex(({ name }) => name === parameter.name)];
    // An argument that a library makes is a stand-in, so it needs none of the real argument's blanks.
    if (value && !testArgumentFor(value)) used.push(...usedParts(parameter, value));
    return argumentCode(source, setup, parameter, value, callee, isReceiver);
  };
  const receiver = callee.receiver && argument(callee.receiver, true);
  const target = receiver ? [receiver, `.${callee.name}`] : scope.global('', callee.name);
  const invocation = undeterminedTypes(callee).reduce<Code>(
    (code, name) => partly(code, `the type for ${name}, which has to be added by hand`),
    call(target, ...callee.params.map((parameter) => argument(parameter))),
  );

  const before: Statement[] = [];
  const codes = setup.map(({ initial }) => ('code' in initial ? initial.code : initial.statements));
  yield source.prepare([codes, invocation], before);
  const observed = setup.flatMap(
    ({ initial }) => ('observed' in initial && initial.observed) || [],
  );
  const own = [
    ...before,
    ...setup.flatMap((argument) => declaration(source, argument)),
    ...callAndCheck(source, invocation, callee.results, observed).map((statement) =>
      source.finish(statement),
    ),
  ];
  const toFillIn = blanks.declarationsFor(
    own.map(({ code }) => code),
    used,
  );
  const typeName = /\p{L}[\p{L}\p{N}_]*/u.exec(callee.receiver?.type ?? '')?.[0] ?? '';
  const title = [typeName, callee.name]
    .map((part) => part.charAt(0).toUpperCase() + part.slice(1))
    .join('');
  // `TestMain` has a meaning of its own.
  const name = firstFree([`Test${title}`], new Set([...scope.home.declared, 'TestMain']));
  const head = [word('func', 'keyword'), ` ${name}(t *`, scope.global('testing', 'T', 'type'), ')'];
  const test: Code = {
    form: 'block',
    head,
    statements: source.withLocalTypes([...toFillIn, ...own]),
    tail: '\n',
  };
  source.complete(test, ['t']);
  yield source.writeHeader();
  yield source.write(test);
}

/** Asks the type's library for a working argument, such as a `context.Context` or an HTTP request. */
function librarySetup(source: SourceUnit, value: Value, name: Code): TestSetup | undefined {
  const { scope, types, code } = source.builder;
  const context = { scope, types, code, variable: (wanted: string) => source.variable(wanted) };
  return attempt(() => testArgumentFor(value)?.setUp(value, context, name));
}

function testArgumentFor(value: Value): TestArgument | undefined {
  if (value.kind === 'pointer') return libraryType(value.target.value.type)?.testArgument;
  return value.kind === 'interface' ? libraryType(value.type)?.testArgument : undefined;
}

function argumentCode(
  source: SourceUnit,
  setup: Argument[],
  { name = 'receiver', type }: Parameter,
  value: Value | undefined,
  callee: Callee,
  isReceiver: boolean,
): Code {
  const { builder } = source;
  const spread = type.startsWith('...') ? '...' : '';
  const { isGeneric } = callee;
  const zero = spread ? NIL : ['*', newCode(builder, sourceTypeCode(type, callee, builder.scope))];
  const use: Name[] = [];
  const declared = (initial: Argument['initial']): Code => {
    use.push(source.variable(name));
    setup.push({ use, initial });
    return [use, spread];
  };
  const known = value && librarySetup(source, value, use);
  if (known) return declared(known);
  let code: Code;
  if (!value) {
    // The function cannot read a parameter that has no name, so its zero will do.
    code = name === 'receiver' ? zero : partly(zero, `${name}, which the debugger does not list`);
    if (!isReceiver) return [code, spread];
  } else {
    const isShortText = value.kind === 'string' && value.length <= LONGEST_INLINE_STRING;
    const isInline = !isReceiver && (INLINE_KINDS.has(value.kind) || isShortText);
    // A generic function infers its type arguments, so no argument may be an untyped constant or a
    // bare nil.
    code = isInline
      ? builder.code(value, isGeneric ? 'free' : 'typed')
      : declaredCode(builder, value, isGeneric);
    const blank = builder.blankFor?.(ARGUMENTS, value, code, name);
    if (blank) return [blank, spread];
    if (!isReceiver && isLeftOut(code)) {
      const hasBraces = value.type.kind === 'struct' || value.type.kind === 'array';
      const isSpelled = builder.types.of(value.type) && !builder.types.isReduced(value.type);
      const left =
        hasBraces && !isSpelled
          ? partly(zero, code.what)
          : builder.leftOut(value.type, 'typed', code.what);
      return [left, spread];
    }
    if (isInline) return [code, spread];
  }
  return declared({ code });
}

/** Writes the initial value of an argument's variable, with a type that the parameter accepts. */
function declaredCode(builder: Builder, value: Value, isGeneric: boolean): Code {
  const held = unboxed(value);
  if (builder.types.isReduced(value.type)) return builder.unnameable(value.type, 'free');
  const keepsInterface =
    isGeneric ||
    sentinelFor(value, builder.scope) ||
    !builder.types.keepsMethods(held.type) ||
    (isWrittenAsInterface(builder, held) && !acceptsConstructorResult(value.type));
  return builder.code(keepsInterface ? value : held, 'free');
}

/**
 * Declares an argument. One that is just a shared variable needs no declaration, and gives that
 * variable its name instead.
 */
function declaration(source: SourceUnit, { use, initial }: Argument): Statement[] {
  if ('statements' in initial) return initial.statements.map((code) => source.finish({ code }));
  const [local] = use;
  const finished = source.finish(initial);
  if (!is(finished.code, 'name')) return [{ ...finished, code: [local, ' := ', finished.code] }];
  source.wantedNames.set(finished.code, source.wantedNames.get(local) ?? []);
  source.wantedNames.delete(local);
  use[0] = finished.code;
  return [];
}

/** Writes the call, then a check of its error and a log of its other results. */
function callAndCheck(
  source: SourceUnit,
  invocation: Code,
  results: Parameter[],
  observed: Code[],
): Statement[] {
  const log = (values: Code[]): Statement[] =>
    values.length > 0 ? [{ code: call('t.Log', ...values) }] : [];
  if (results.length === 0) return [{ code: invocation }, ...log(observed)];
  const returnsError = results.at(-1)?.type === 'error';
  const names = results.map((_, index) =>
    source.variable(returnsError && index === results.length - 1 ? 'err' : 'got'),
  );
  const error = returnsError ? names[names.length - 1] : undefined;
  const values = names.filter((name) => name !== error);
  const statements: Statement[] = [
    { code: [names.map((name, index) => [index > 0 ? ', ' : '', name]), ' := ', invocation] },
  ];
  if (error) statements.push({ code: ifThen([error, ' != ', NIL], call('t.Fatal', error)) });
  return [...statements, ...log([...values, ...observed])];
}
