// What a file holds. The order of every list here is part of the format.

import type { GlobalName } from '../../go/symbols';
import { isIdentifier } from '../../go/type-syntax';
import type { Contract } from '../evaluation';
import type { SavedAnswers, SavedMethod, SavedOutcome } from '../saved-answers';
import type { OutsideReads } from '../secrets/method-reads';
import type { ValueName } from '../secrets/names';
import type { HitMark, HomePackage, Names, Sentinel, Site, Snapshot } from '../snapshot';
import {
  always,
  checked,
  converted,
  COUNT,
  FLAG,
  INTEGER,
  list,
  map,
  oneOf,
  optional,
  pair,
  record,
  set,
  since,
  TEXT,
  variants,
} from './codecs';
import type { Codec } from './tables';
import { TYPE } from './type-schema';
import { ANY_INTEGER, VALUE } from './value-schema';

/** One value, with all that is needed to show it. */
export interface SavedValue {
  snapshot: Snapshot;
  answers: SavedAnswers;
  /** The value was read at this hit of a line. */
  hit?: HitMark;
}

export interface SavedFile {
  /** The time is in milliseconds since 1970. */
  savedAt: number;
  values: SavedValue[];
}

const TIME = checked(
  COUNT,
  (time) => !Number.isNaN(new Date(time).getTime()),
  'a time is not valid',
);
const TEXTS = list(TEXT);
const GLOBAL = record<GlobalName>({ path: TEXT, name: TEXT });

const SITE = record<Site>({
  functionName: TEXT,
  file: optional(TEXT),
  line: INTEGER,
  home: record<HomePackage>({
    path: TEXT,
    // A literal's file starts with this name.
    name: checked(TEXT, isIdentifier, "a package's name is not an identifier"),
    importPath: optional(TEXT),
    modulePath: optional(TEXT),
    goMinor: optional(COUNT),
    declared: set(TEXT),
    importers: set(TEXT),
  }),
});

const SENTINEL = record<Sentinel>({
  path: TEXT,
  name: TEXT,
  declaredAs: oneOf(['error', 'interface', 'pointer']),
});

const NAMES = record<Names>({
  packages: map(TEXT, TEXT),
  constants: map(TYPE, map(ANY_INTEGER, list(GLOBAL))),
  globals: map(ANY_INTEGER, GLOBAL),
  integerTexts: map(TYPE, map(ANY_INTEGER, TEXT)),
  isWindows: optional(FLAG),
  toolchainMinor: optional(COUNT),
  localTypes: list(TYPE),
  sentinels: optional(map(TYPE, map(ANY_INTEGER, list(SENTINEL)))),
  formatters: optional(set(TYPE)),
  paths: optional(set(TEXT)),
});

const VALUE_NAMES = list(
  record<ValueName>({
    text: optional(TEXT),
    jsonName: optional(TEXT),
    holder: optional(TEXT),
    isHarmless: FLAG,
  }),
);

const SNAPSHOT = record<Snapshot>({
  expression: TEXT,
  size: COUNT,
  root: VALUE,
  address: optional(INTEGER),
  several: optional(list(optional(INTEGER))),
  isForeign: optional(FLAG),
  isEvaluated: optional(FLAG),
  hiddenFromEvaluation: optional(TEXTS),
  site: SITE,
  names: NAMES,
  caveats: TEXTS,
  reachedBy: since(2, list(VALUE_NAMES)),
  // These mean something only while the program lives.
  moment: always(undefined),
  leads: always(undefined),
  isAnswer: always(undefined),
  // Only a value that is decoded whole is saved.
  bytes: always(undefined),
  pages: always(undefined),
  knownSecrets: always(undefined),
});

const OUTCOME_KINDS = ['text', 'panic', 'declined', 'error'] as const;
type OutcomeKind = (typeof OUTCOME_KINDS)[number];

const OUTCOME = converted<[OutcomeKind, string], SavedOutcome>(
  pair(oneOf(OUTCOME_KINDS), TEXT),
  (outcome) => Object.entries(outcome)[0] as [OutcomeKind, string],
  ([kind, text]) => ({ [kind]: text }) as unknown as SavedOutcome,
);

const METHOD = record<SavedMethod>({
  receiver: variants<SavedMethod['receiver'], 'value' | 'pointer' | 'declined'>(
    (receiver) => (typeof receiver === 'string' ? receiver : 'declined'),
    {
      value: always('value'),
      pointer: always('pointer'),
      declined: record<{ declined: string }>({ declined: TEXT }),
    },
  ),
  outcomes: map(VALUE, OUTCOME),
  ofNumbers: map(ANY_INTEGER, OUTCOME),
  reads: since(2, record<OutsideReads>({ names: VALUE_NAMES, hasKeys: FLAG })),
});

const CONTRACT = record<Contract>({
  text: TEXT,
  parser: optional(
    record<NonNullable<Contract['parser']>>({
      name: checked(TEXT, isIdentifier, "a function's name is not an identifier"),
      givesPointer: FLAG,
      givesError: FLAG,
    }),
  ),
  isProven: FLAG,
});

export const FILE: Codec<SavedFile> = record<SavedFile>({
  savedAt: TIME,
  values: list(
    record<SavedValue>({
      snapshot: SNAPSHOT,
      answers: record<SavedAnswers>({
        asked: TEXTS,
        methods: map(TYPE, map(TEXT, METHOD)),
        contracts: map(VALUE, CONTRACT),
        constants: map(VALUE, list(GLOBAL)),
        notes: TEXTS,
        hidden: since(2, TEXTS),
      }),
      hit: optional(record<HitMark>({ number: COUNT, time: TIME, goroutine: INTEGER })),
    }),
  ),
});
