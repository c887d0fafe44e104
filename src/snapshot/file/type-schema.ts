// How types are written in a file. The order of every list here is part of the format.

import type { FieldSyntax, FuncSyntax, MethodSyntax, TypeSyntax } from '../../go/type-syntax';
import { KINDS } from '../values/types';
import type { Field, GoType, Signature } from '../values/types';
import { always, COUNT, FLAG, INTEGER, list, oneOf, optional } from './codecs';
import { record, TEXT, variants } from './codecs';
import { Table } from './tables';
import type { Codec } from './tables';

type Form<Name> = Extract<TypeSyntax, { form: Name }>;
type Wrapper = Exclude<Extract<TypeSyntax, { elem: TypeSyntax }>, Form<'array' | 'map' | 'chan'>>;

const DIRECTION = oneOf(['chan', '<-chan', 'chan<-']);

export const SYNTAX: Table<TypeSyntax> = new Table(() =>
  variants<TypeSyntax, TypeSyntax['form']>(({ form }) => form, {
    named: record<Form<'named'>>({
      form: always('named'),
      path: TEXT,
      name: TEXT,
      args: list(SYNTAX),
      linkName: TEXT,
      localSuffix: TEXT,
    }),
    pointer: record<Wrapper>({ form: always('pointer'), elem: SYNTAX }),
    slice: record<Wrapper>({ form: always('slice'), elem: SYNTAX }),
    array: record<Form<'array'>>({ form: always('array'), length: COUNT, elem: SYNTAX }),
    map: record<Form<'map'>>({ form: always('map'), key: SYNTAX, elem: SYNTAX }),
    chan: record<Form<'chan'>>({ form: always('chan'), direction: DIRECTION, elem: SYNTAX }),
    func: FUNC_SYNTAX,
    struct: record<Form<'struct'>>({ form: always('struct'), fields: list(FIELD_SYNTAX) }),
    interface: record<Form<'interface'>>({ form: always('interface'), methods: list(METHOD) }),
  }),
);

const FUNC_SYNTAX: Codec<FuncSyntax> = record<FuncSyntax>({
  form: always('func'),
  params: list(SYNTAX),
  results: list(SYNTAX),
  variadic: FLAG,
});
const FIELD_SYNTAX = record<FieldSyntax>({
  name: TEXT,
  path: TEXT,
  type: SYNTAX,
  embedded: FLAG,
  tag: TEXT,
});
const METHOD = record<MethodSyntax>({ name: TEXT, path: TEXT, type: FUNC_SYNTAX });

export const TYPE: Table<GoType> = new Table(() =>
  record<GoType>({
    kind: oneOf(KINDS),
    name: TEXT,
    syntax: SYNTAX,
    size: INTEGER,
    align: INTEGER,
    elem: optional(TYPE),
    key: optional(TYPE),
    length: optional(COUNT),
    fields: list(
      record<Field>({
        name: TEXT,
        type: TYPE,
        offset: INTEGER,
        embedded: FLAG,
        path: TEXT,
        tag: TEXT,
        selector: optional(TEXT),
      }),
    ),
    descriptor: optional(COUNT),
    direction: optional(DIRECTION),
    signature: optional(
      record<Signature>({ params: list(TYPE), results: list(TYPE), variadic: FLAG }),
    ),
    hasMethods: optional(FLAG),
    methods: optional(list(METHOD)),
    hasNoIndex: optional(FLAG),
  }),
);
