// A type with unexported fields often has a text form, and a function that parses it:
// `UnmarshalText`, or one in its package. Each parser is tried on the value's text, to see whether
// it gives the value back.

import { appendTo, getOrMake } from '../base/collections';
import { fromBytes, toBytes } from '../go/byte-text';
import type { GlobalName } from '../go/symbols';
import type { Contract } from '../snapshot/evaluation';
import type { GoType } from '../snapshot/values/types';
import type { Value } from '../snapshot/values/values';
import { datumOf } from './compile/constants';
import { methodOf } from './compile/selectors';
import { areDeeplyEqual } from './natives/reflect/deep-equal';
import type { GoPackage } from './packages/package-scope';
import type { SourceProgram } from './packages/source-program';
import type { RunOutcome } from './running';
import { copyOf, refTo, zeroOf } from './runtime/data';
import type { Aggregate, Func, Ref } from './runtime/data';
import { Importer } from './runtime/importer';
import { currentRun } from './runtime/run';
import { sliceOver } from './runtime/slices';
import { bytesOf } from './runtime/text';
import { ERROR_TYPE } from './text-methods';
import { select, signatureOf } from './types/members';
import { BOOL, BYTE, memberName, pointerTo, sliceOf, unnamed } from './types/types';
import type { Type } from './types/types';

/** At most `MAX_PARSERS` functions are tried, so only those whose names suggest that they parse. */
const PARSER_NAME = /Parse|From|New|Compile|Must/;
const MAX_PARSERS = 8;

/** Runs some work as one evaluation. It gives nothing if the work is declined. */
type TryEvaluation = <T>(work: () => T) => RunOutcome<T> | undefined;

export interface TextParser {
  parser?: Contract['parser'];
  /** Gives a pointer to what is made of the text, or nothing for an error. */
  make(text: string): Ref | undefined;
}

/** Lists a type's parsers. Those that make the most readable Go code come first. */
export function textParsersFor(program: SourceProgram, runtime: GoType): TextParser[] {
  const type = program.types.sourceType(runtime);
  return getOrMake(program.textParsers, type, () => findParsers(program, type));
}

function findParsers(program: SourceProgram, type: Type): TextParser[] {
  const { path = '', name = '', args = [] } = type.name ?? {};
  const parsers = args.length > 0 ? [] : parsersOf(program.package(path), name, type);
  const hasOneResult = ({ parser }: TextParser): boolean => !parser?.givesError;
  return [
    ...parsers.filter(hasOneResult),
    ...unmarshaler(type),
    ...parsers.filter((each) => !hasOneResult(each)),
  ];
}

function unmarshaler(type: Type): TextParser[] {
  const member = memberName('UnmarshalText', '');
  const signature = signatureOf(select(pointerTo(type), member));
  if (signature !== unnamed({ kind: 'func', params: [sliceOf(BYTE)], results: [ERROR_TYPE] }))
    return [];
  const make = (text: string): Ref | undefined => {
    const made = refTo(zeroOf(type));
    return methodOf(pointerTo(type), member)([made, sliceOver(bytesOf(text))]) ? undefined : made;
  };
  return [{ make }];
}

function parsersOf(owner: GoPackage, typeName: string, type: Type): TextParser[] {
  const pattern = new RegExp(
    `^func (\\p{Lu}\\w*)\\(\\w+ string\\) \\(?(?:\\w+ )?\\*?${typeName}\\b`,
    'gmu',
  );
  const names = owner.source.files.flatMap(({ text }) =>
    Array.from(text.matchAll(pattern), (match) => match[1]),
  );
  return names
    .filter((name) => PARSER_NAME.test(name))
    .slice(0, MAX_PARSERS)
    .flatMap((name): TextParser[] => {
      const func = owner.member(name);
      if (func?.mode !== 'value') return [];
      const [first, second = ERROR_TYPE, third] = func.type.results;
      if ((first !== type && first !== pointerTo(type)) || second !== ERROR_TYPE || third)
        return [];
      const parser = {
        name,
        givesPointer: first !== type,
        givesError: func.type.results.length > 1,
      };
      const make = (text: string): Ref | undefined => {
        const result = (func.run([]) as Func)([text]);
        const [made, error] = parser.givesError ? (result as Aggregate) : [result];
        if (error || made === null) return undefined;
        return parser.givesPointer ? (made as Ref) : refTo(made);
      };
      return [{ parser, make }];
    });
}

/**
 * Finds a parser that rebuilds the value from its text. `marshalled` and `printed` are the results
 * of the value's `MarshalText` and `String`.
 */
export function contractAmong(
  parsers: TextParser[],
  value: Value,
  [marshalled, printed]: (string | undefined)[],
  run: TryEvaluation,
): Contract | undefined {
  let unproven: Contract | undefined;
  for (const { parser, make } of parsers) {
    for (const text of new Set(parser ? [printed, marshalled] : [marshalled])) {
      if (text === undefined) continue;
      const outcome = run(() => {
        const made = make(toBytes(text));
        return made && equalsOriginal(made, value);
      });
      const result = outcome && 'result' in outcome ? outcome.result : undefined;
      if (result) return { text, parser, isProven: true };
      // `UnmarshalText` is meant to undo `MarshalText`, so it is trusted unless it was seen to fail.
      if (!parser && (!outcome || result === false)) unproven = { text, isProven: false };
    }
  }
  return unproven;
}

/** Tells whether the parsed value equals the original, field by field or by the type's own `Equal`. */
function equalsOriginal(made: Ref, value: Value): boolean {
  const original = new Importer().refTo({ value });
  if (areDeeplyEqual(made.get(), original.get())) return true;
  const type = currentRun().program.types.sourceType(value.type);
  return ['Equal', 'Equals'].some((name) => {
    const member = memberName(name, '');
    const selection = select(pointerTo(type), member);
    const { params = [], results = [] } = signatureOf(selection) ?? {};
    const takesOwn = params.length === 1 && (params[0] === type || params[0] === pointerTo(type));
    const other = params[0] === type ? copyOf(original.get()) : original;
    return (
      takesOwn && results[0] === BOOL && methodOf(pointerTo(type), member)([made, other]) === true
    );
  });
}

/** Lists the constants of a type that its own package declares, by their values. */
export function constantsOf(program: SourceProgram, runtime: GoType): Map<unknown, GlobalName[]> {
  const type = program.types.sourceType(runtime);
  return getOrMake(program.constants, type, () => findConstants(program, type));
}

function findConstants(program: SourceProgram, type: Type): Map<unknown, GlobalName[]> {
  const { path = '', name: typeName = '' } = type.name ?? {};
  const owner = program.package(path);
  const mention = new RegExp(`\\b${typeName}\\b`);
  const names = owner.source.files
    .filter(({ text }) => mention.test(text))
    .flatMap(({ declarations }) => declarations)
    .filter(({ keyword, text }) => keyword === 'const' && mention.test(text))
    .flatMap((declaration) => declaration.names);
  const byValue = new Map<unknown, GlobalName[]>();
  for (const name of names.filter((each) => each !== '_')) {
    const member = owner.member(name);
    if (member?.mode !== 'constant' || member.type !== type) continue;
    const datum = datumOf(member.constant, type);
    const key = typeof datum === 'string' ? fromBytes(datum) : datum;
    appendTo(byValue, key, { path, name });
  }
  return byValue;
}
