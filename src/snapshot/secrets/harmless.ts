// Spew's default patterns for secrets are guesses, and programs use the same words for other
// things: a parser has tokens, and a limit counts passwords. This module tells when a name is
// plainly not that of a secret.

import type { GoType } from '../values/types';

const COUNT_WORD =
  /^(max|min|n|num|count|len|length|size|total|limit|age|ttl|timeout|index|idx|pos|offset|type|kind|tokens)$/;
const OTHER_SECRET = /passw(or)?d|secret|api.?key|private.?key|credential|authorization|cookie/i;
const CREDENTIAL_WORD =
  /^(access|refresh|auth|oauth|api|bearer|session|id|jwt|csrf|xsrf|bot|user|admin|reset|login|security)$/;
/** With one of these after it, "token" still names the token itself. */
const CONTENT_WORD = /^(tokens?|value|val|string|str|text|bytes|data|raw|hash|key|map|cache|\d+)$/;
const PARSER = /pars(e|er|ing)$|lex(er)?$|scanner$|tokeni[sz]er$/i;
const POSITION_FIELD = /^(pos|position|line|col|column|offset|span|loc|lit|literal|lexeme)$/i;
const KIND_FIELD = /^(tok(en)?)?(type|typ|kind|tok)$/i;
const CREDENTIAL_FIELD = /expir|ttl|scope|user|issue|access|refresh|claims|signature/i;
const MAX_WRAPPERS = 4;

/** Cuts `maxOutputTokens`, `APIKey` or `max_tokens` into words in lower case. */
function wordsOf(name: string): string[] {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** Tells whether a number with this name is a count, a limit or the like. */
export function namesCount(name: string): boolean {
  return wordsOf(name).some((word) => COUNT_WORD.test(word));
}

/** Tells whether a name and a type rule out a secret. `holder` names the struct type that has the field. */
export function isHarmless(name: string, type: GoType | undefined, holder = ''): boolean {
  if (!type) return false;
  if (type.kind === 'bool' || type.kind === 'func') return true;
  // A table such as `isTokenTable` says which characters a token may have.
  if (type.kind === 'array' && type.elem?.kind === 'bool') return true;
  const isNumber = /^(u?int|float)/.test(type.kind);
  if (isNumber && (namesCount(name) || isDefined(type))) return true;
  const words = wordsOf(name);
  if (OTHER_SECRET.test(name) || !/token/i.test(name)) return false;
  if (words.some((word) => CREDENTIAL_WORD.test(word))) return false;
  const last = words.at(-1) ?? '';
  const isAboutTokens = /^(names?|types?|kinds?|url|uri|endpoint|index|tokeni[sz]er)$/.test(last);
  if (isAboutTokens) return true;
  return CONTENT_WORD.test(last) && (PARSER.test(holder) || holdsLexicalTokens(type));
}

function isDefined({ syntax }: GoType): boolean {
  return syntax.form === 'named' && !!syntax.path;
}

/** A lexical token is an enum, or a struct with a kind or a position. An array of strings is their names. */
function holdsLexicalTokens(outer: GoType): boolean {
  if (outer.kind === 'array' && outer.elem?.kind === 'string') return true;
  if (outer.kind === 'map' && outer.key && isInteger(outer.key) && isDefined(outer.key))
    return true;
  let type = outer;
  for (let count = 0; type.elem && count < MAX_WRAPPERS; count++) type = type.elem;
  if (isInteger(type)) return isDefined(type);
  if (type.fields.some(({ name }) => CREDENTIAL_FIELD.test(name))) return false;
  return type.fields.some(
    ({ name, type: own }) =>
      POSITION_FIELD.test(name) || (KIND_FIELD.test(name) && (isInteger(own) || isDefined(own))),
  );
}

function isInteger({ kind }: GoType): boolean {
  return /^u?int(\d|$)/.test(kind);
}
