import type { Task } from '../../../base/task';
import { formatFloat } from '../../../go/format-float';
import { commentText } from '../../../go/quote';
import { isNilPointer } from '../../../meaning/field-filter';
import type { Token } from '../../../meaning/marks';
import { FIRST_ON_VERSION_2 } from '../../../snapshot/calls';
import { expressionFor } from '../../../snapshot/paths/expression';
import { inside, unbox } from '../../../snapshot/paths/value-path';
import type { Container, ValuePath } from '../../../snapshot/paths/value-path';
import { identityOf } from '../../../snapshot/sharing/analysis';
import type { Identity } from '../../../snapshot/sharing/analysis';
import { Ancestry } from '../../../snapshot/sharing/ancestry';
import { qualifiedName } from '../../../snapshot/values/types';
import type { Gap } from '../../../snapshot/values/values';
import type { Style } from '../../printer/context';
import { Printer } from '../../printer/printer';
import { GAP_KEYS } from '../json';
import { fieldEntries, mapEntries } from './entries';
import { Marshalers } from './marshalers';
import type { Obstacle } from './marshalers';
import { htmlSafe, JSON_NUMBER, jsonTokens, wireFloat, wireString } from './scalars';

/**
 * Writes what `json.MarshalIndent(v, "", "  ")` gives. An object with a `$` key stands for what
 * cannot be marshalled.
 */
export const wireStyle: Style = (context, root) =>
  new Wire({ ...context, settings: { ...context.settings, indent: '  ', contents: 'never' } }).root(
    unbox(root),
    false,
  );

/** The Go release that is assumed if the program's is unknown. */
const USUAL_GO_MINOR = 26;
const MAX_DEPTH = 10_000;
const NUMBER = 'encoding/json.Number';

/** The placement says whether the value is to be written within a string. */
class Wire extends Printer<boolean> {
  private readonly ancestry = new Ancestry<Identity>();
  private readonly goMinor = this.context.snapshot.names.toolchainMinor ?? USUAL_GO_MINOR;
  private readonly marshalers = new Marshalers(this.context.meaning, this.goMinor);

  override *root(path: ValuePath, isQuoted: boolean): Task {
    yield super.root(path, isQuoted);
    if (this.marshalers.lacksVersion2Methods)
      this.out.markIncomplete(
        'The file does not record MarshalJSONTo or AppendText, so the JSON of a type that has one may differ.',
      );
  }

  protected override gap(gap: Gap, amount?: string): void {
    this.special(GAP_KEYS[gap.reason] ?? '$missing', this.out.noteGap(gap, amount));
  }

  protected override rest(gap: Gap, amount: string, { kind }: Container): void {
    if (kind !== 'map') return this.gap(gap, amount);
    this.out.text(`"$missing": ${JSON.stringify(this.out.noteGap(gap, amount))}`, 'gap');
  }

  protected value(path: ValuePath, isQuoted: boolean): Task | void {
    const { value } = path;
    if (value.kind === 'missing') return this.gap(value.gap);
    if (value.kind === 'interface') return this.held(path);
    // The methods of a `Number` write what `plain` does.
    if (qualifiedName(value.type) === NUMBER) return this.plain(path, isQuoted);
    const json = this.marshalers.firstOf(path, this.marshalers.forJson);
    if (!json) return this.asText(path) ? undefined : this.plain(path, isQuoted);
    const { method, result } = json;
    if (typeof result !== 'string') return this.obstacle(path, result);
    if (isQuoted && method === 'MarshalJSONTo')
      return this.obstacle(path, { unknown: `Spew does not pass the option string to ${method}` });
    return this.marshalled(path, method, result);
  }

  private asText(path: ValuePath): boolean {
    const text = this.marshalers.firstOf(path, this.marshalers.forText)?.result;
    if (typeof text === 'string') this.out.text(wireString(text, this.goMinor), 'string');
    else if (text) this.obstacle(path, text);
    return text !== undefined;
  }

  /** An interface that lists one of the methods has that called, whatever it holds. */
  private *held(path: ValuePath): Task {
    const inner = inside(path);
    const { marshalers } = this;
    const [listsJson, listsText] = [marshalers.forJson, marshalers.forText].map((names) =>
      names.some((name) => marshalers.has(path.value.type, name)),
    );
    if ((listsJson || listsText) && isNilPointer(inner.value))
      return this.obstacle(path, { unknown: 'a method would be called on a nil pointer' });
    if (
      listsJson ||
      !listsText ||
      this.goMinor >= FIRST_ON_VERSION_2 ||
      !this.asText(inside(inner))
    )
      yield this.print(inner, false);
  }

  private plain(path: ValuePath, isQuoted: boolean): Task | void {
    const { value } = path;
    const { type } = value;
    const scalar = (text: string, token: Token): void =>
      this.out.text(isQuoted ? `"${text}"` : text, token);
    const judgesKeys = type.key && this.goMinor < FIRST_ON_VERSION_2;
    if (
      /^(chan|func|complex|unsafe)/.test(type.kind) ||
      (judgesKeys && !this.marshalers.isKeyType(type.key ?? type))
    )
      return this.obstacle(path, { fails: `unsupported type: ${type.name}` });
    if ((value.kind === 'string' || value.kind === 'bytes') && value.gap)
      return this.gap(value.gap, 'a text');
    switch (value.kind) {
      case 'nil':
        return this.out.ascii('null', 'keyword');
      case 'bool':
        return scalar(String(value.value), 'keyword');
      case 'int':
        return scalar(String(value.value), 'number');
      case 'float':
        return Number.isFinite(value.value)
          ? scalar(wireFloat(value), 'number')
          : this.obstacle(path, { fails: `unsupported value: ${formatFloat(value)}` });
      case 'string': {
        if (qualifiedName(type) === NUMBER)
          return JSON_NUMBER.test(value.text || '0')
            ? scalar(value.text || '0', 'number')
            : this.obstacle(path, { fails: 'invalid number literal' });
        const text = wireString(value.text.slice(0, this.out.remaining), this.goMinor);
        return this.out.text(isQuoted ? wireString(text, this.goMinor) : text, 'string');
      }
      case 'bytes':
        if (
          type.kind === 'slice' &&
          ![...this.marshalers.forJson, ...this.marshalers.forText].some((name) =>
            this.marshalers.has(type.elem ?? type, name, true),
          )
        )
          return this.out.ascii(
            `"${Buffer.from(value.data.subarray(0, this.out.remaining)).toString('base64')}"`,
            'string',
          );
    }
    const identity = identityOf(value);
    const shownAt = identity && this.ancestry.offsetOf(identity);
    if (shownAt !== undefined) {
      const fails = `unsupported value: encountered a cycle via ${type.name}`;
      return this.obstacle(path, { fails }, shownAt);
    }
    const write = (): Task | void =>
      value.kind === 'pointer' ? this.print(inside(path), isQuoted) : this.compound(path);
    return this.ancestry.within(identity ?? '', this.out.offset, write);
  }

  private compound(path: ValuePath): Task | void {
    const { value } = path;
    if (this.depth >= MAX_DEPTH) return this.obstacle(path, { fails: 'exceeded max depth' });
    const entries =
      value.kind === 'struct'
        ? fieldEntries(path, this.marshalers, this.goMinor)
        : value.kind === 'map'
          ? mapEntries(path, value, this.marshalers)
          : undefined;
    if (entries && !Array.isArray(entries)) return this.obstacle(path, entries);
    const members = entries
      ? { count: entries.length, at: (index: number) => entries[index].path }
      : this.members(path);
    return this.container(path, members, {
      open: entries ? '{' : '[',
      close: entries ? '}' : ']',
      lead: (index) => {
        if (index > 0) this.out.ascii(',');
        this.newline();
      },
      member: (member, index) => {
        const { name, isQuoted = false, obstacle } = entries?.[index] ?? {};
        if (name !== undefined) this.out.text(wireString(name, this.goMinor), 'name');
        if (name !== undefined) this.out.ascii(': ');
        return obstacle ? this.obstacle(member, obstacle) : this.print(member, isQuoted);
      },
      tail: (count) => (count > 0 ? this.newline() : undefined),
    });
  }

  /** What a method writes is checked, made safe for HTML and indented like the rest. */
  private marshalled(path: ValuePath, method: string, json: string): void {
    const { out } = this;
    const tokens = jsonTokens(json);
    if (!tokens)
      return this.obstacle(path, {
        fails: `${method} of ${path.value.type.name} gives text that is not JSON`,
      });
    for (const [index, token] of tokens.entries()) {
      if (token === '}' || token === ']') {
        this.depth--;
        this.newline();
        out.closeFold();
      }
      if (token[0] === '"')
        out.text(htmlSafe(token), tokens[index + 1] === ':' ? 'name' : 'string');
      else
        out.ascii(
          token === ':' ? ': ' : token.replace(/\s/g, ''),
          /^[-\d]/.test(token) ? 'number' : /^[a-z]/.test(token) ? 'keyword' : undefined,
        );
      if (token === '{' || token === '[') {
        out.openFold();
        this.depth++;
      }
      if (token === '{' || token === '[' || token === ',') this.newline();
    }
  }

  private obstacle(path: ValuePath, obstacle: Obstacle, shownAt?: number): void {
    const where = expressionFor(this.context.snapshot.expression, path) || 'the value';
    const [key, why] =
      'fails' in obstacle ? ['$error', obstacle.fails] : ['$missing', obstacle.unknown];
    this.out.markIncomplete(
      `${'fails' in obstacle ? 'json.Marshal would fail' : 'The JSON is unknown'} at ${where}: ${commentText(why)}.`,
    );
    this.special(key, why, shownAt);
  }

  private special(key: string, text: string, shownAt?: number): void {
    const mark = `{"${key}": ${JSON.stringify(text)}}`;
    if (shownAt === undefined) this.out.text(mark, 'gap');
    else this.out.link(mark, shownAt);
  }
}
