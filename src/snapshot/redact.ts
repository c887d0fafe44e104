import { noteSlowStep, Pacer } from '../base/pacer';
import { fromBytes, toBytes } from '../go/byte-text';
import { hasPages, NeedsWholeValue } from './pages/page-source';
import type { PageSource } from './pages/page-source';
import { VisiblePages } from './pages/visible-pages';
import { byteTextOf, Echoes, isText, MIN_ECHO_BYTES } from './secrets/echoes';
import type { TextValue } from './secrets/echoes';
import { isTooShortForMask, secretSpans, unescapeJson, withMasks } from './secrets/named-spans';
import type { Span } from './secrets/named-spans';
import { namesLeadingTo, secretAmong } from './secrets/names';
import { membersOf, SecretSlots, textsWithin } from './secrets/secret-slots';
import type { RedactionRules } from './secrets/secret-slots';
import type { Snapshot } from './snapshot';
import { hasParts, mapParts } from './values/graph';
import type { Node } from './values/graph';
import { isNamed } from './values/types';
import { gapOf, missing } from './values/values';
import type { Gap, Value } from './values/values';

declare const PASSED_REDACTION: unique symbol;

/** Only `redacted` makes one of these, and every function that makes output asks for one. */
export type RedactedSnapshot = Snapshot & { readonly [PASSED_REDACTION]: true };

/** The evaluator declines with this reason. No real call may then be tried, as it could reveal the secret. */
export const READS_SECRET = 'it reads a part that is redacted';
export const MASKED: Gap = { reason: 'masked', detail: 'redacted' };
export const IN_PLACE_NOTE = 'Secrets within strings and bytes are redacted, as <redacted> or ***.';
const NEW_SECRET = 'A further secret has been found, and the value is masked anew. Try again.';
/** Scanning a text of this many bytes is a slow step. */
const LONG_TEXT = 10_000;
const withMaskedParts = new WeakSet<Node>();

/**
 * Tells whether a part of a value is masked. A method of such a value could give that part away.
 */
export function hasMaskedParts(value: Value): boolean {
  return withMaskedParts.has(value);
}

/** Gives a value's gap. A text with masks in it counts as having one, as it is not the program's own. */
export function gapIn(value: Value): Gap | undefined {
  if ('hasMasks' in value && value.hasMasks) return MASKED;
  return gapOf(value);
}

function isMasked(value: Value): boolean {
  return value.kind === 'missing' && value.gap.reason === 'masked';
}

/**
 * Gives the snapshot with its secrets taken out, so that no style, hint or copy can show them.
 * Without rules nothing is masked.
 */
export async function redacted(
  snapshot: Snapshot,
  rules?: RedactionRules,
): Promise<RedactedSnapshot> {
  const finders = new WeakMap<PageSource, Redaction>();
  const pass = rules && new Redaction(snapshot, rules, finders);
  const result = (await pass?.run()) ?? (snapshot.bytes ? { ...snapshot } : snapshot);
  const { knownSecrets } = snapshot;
  if (pass) knownSecrets?.noteMasked(result, pass.secretsMasked);
  if (snapshot.bytes)
    result.pages = new VisiblePages(snapshot, async (source, root) => {
      const page = { ...snapshot, root, several: undefined, reachedBy: [] };
      if (!rules) return page;
      const masked = await new Redaction(page, rules, finders, finders.get(source)).run();
      if (knownSecrets?.outdates(result)) throw new NeedsWholeValue(NEW_SECRET);
      return masked;
    });
  return result as RedactedSnapshot;
}

/** Gives the snapshot with all of its value masked, and the reason. Several values are masked one by one. */
export function whollyRedacted(snapshot: Snapshot, reason?: string): RedactedSnapshot {
  const { root, several, caveats } = snapshot;
  const mask = ({ type }: Value): Value => missing(type, MASKED);
  const isList = several && root.kind === 'struct';
  const hidden = isList ? { ...root, fields: root.fields.map(mask) } : mask(root);
  const all = reason ? [...new Set([...caveats, reason])] : caveats;
  return { ...snapshot, root: hidden, reachedBy: undefined, caveats: all } as RedactedSnapshot;
}

/** One pass over a snapshot. It copies only the nodes that lead to a secret. */
class Redaction {
  /** This many secrets were known when the masking began. */
  secretsMasked = Infinity;
  private readonly holders = new Map<Node, Node[]>();
  private readonly slots: SecretSlots;
  private readonly echoes: Echoes;
  /** Every string and byte slice, with its spans that are named as secrets, as in `password=…`. */
  private readonly texts = new Map<TextValue, Span[] | undefined>();
  private readonly keys = new Set<Value>();
  private readonly copies = new Map<Node, Node>();
  /** This gap is set if the snapshot is only the first screen, so some of its secrets may still be unread. */
  private loading?: Gap;
  private hasNewSecrets = false;
  private readonly pacer = new Pacer();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly rules: RedactionRules,
    /** This has the pass that found each long collection. */
    private readonly finders: WeakMap<PageSource, Redaction>,
    /** The snapshot is a page of a collection that this pass found, and may refer to its nodes. */
    private readonly outer?: Redaction,
  ) {
    this.echoes = snapshot.knownSecrets ?? new Echoes();
    this.slots = new SecretSlots(rules);
  }

  async run(): Promise<Snapshot> {
    const { snapshot, rules, slots, echoes } = this;
    const { root, several } = snapshot;
    const leading = namesLeadingTo(snapshot);
    const isSecret = leading.map((names) => !!secretAmong(names, rules.names));
    if (!several && isSecret[0]) return whollyRedacted(snapshot);
    (several ? membersOf(root) : [root]).forEach((value, at) => {
      slots.followPaths(leading[at]?.slice(-1) ?? [], value);
    });
    await this.survey();
    // The fields of `several` are named by their expressions, so use the names that led to each instead.
    if (several) slots.found.set(root, new Set(isSecret.flatMap((is, at) => (is ? [at] : []))));
    await this.gatherSecrets();
    this.secretsMasked = echoes.count;
    if (this.hasNewSecrets) snapshot.knownSecrets?.onNew?.();
    const hasStars = await this.maskTexts();
    await this.copyHolders();

    const withoutEchoes = (text: string): string =>
      fromBytes(withMasks(toBytes(text), echoes.spansIn(toBytes(text))));
    return {
      ...snapshot,
      root: (this.copies.get(root) ?? root) as Value,
      expression: withoutEchoes(snapshot.expression),
      reachedBy: leading.map((names, at) =>
        (isSecret[at] ? [] : names).map((name) => ({
          ...name,
          text: name.text && withoutEchoes(name.text),
        })),
      ),
      caveats: [...new Set([...snapshot.caveats, ...(hasStars ? [IN_PLACE_NOTE] : [])])],
    };
  }

  /** Notes who holds each node, and finds the members with a secret's name. */
  private async survey(): Promise<void> {
    const { holders, pacer } = this;
    holders.set(this.snapshot.root, []);
    for (const node of holders.keys()) {
      if (pacer.due()) await pacer.rest();
      if (this.copies.has(node)) continue;
      if ('kind' in node) {
        this.slots.search(node);
        if (hasPages(node)) this.finders.set(node.pages, this);
        if (isText(node)) this.texts.set(node, undefined);
        if (node.kind === 'map') for (const key of node.keys) this.keys.add(key);
      }
      if ('gap' in node && node.gap?.reason === 'loading') this.loading = node.gap;
      mapParts(node, (part) => {
        if ('gap' in part && part.gap?.reason === 'loading') this.loading = part.gap;
        if (!hasParts(part) && !mayHoldSecret(part)) return part;
        const redacted = this.outer?.resultFor(part);
        if (redacted === part) return part;
        if (redacted) this.copies.set(part, redacted);
        const known = holders.get(part);
        if (known) known.push(node);
        else holders.set(part, [node]);
        return part;
      });
    }
  }

  /** Gives what has become of a node, if this pass or one around it has seen that. */
  private resultFor(node: Node): Node | undefined {
    return this.holders.has(node) ? (this.copies.get(node) ?? node) : this.outer?.resultFor(node);
  }

  private async gatherSecrets(): Promise<void> {
    const { pacer } = this;
    for (const [container, slots] of this.slots.found)
      for (const slot of slots)
        for (const text of textsWithin(membersOf(container)[slot])) {
          if (pacer.due()) await pacer.rest();
          this.addSecret(byteTextOf(text));
        }
    for (const value of this.texts.keys()) {
      if (pacer.due()) await pacer.rest();
      const text = byteTextOf(value);
      if (text.length > LONG_TEXT) noteSlowStep();
      const spans = secretSpans(text, this.rules.names);
      if (spans.length > 0) this.texts.set(value, spans);
      for (const { from, to, quote = '' } of spans) {
        const secret = text.slice(from, to);
        const inner = secret.startsWith(quote)
          ? secret.slice(quote.length, -quote.length || undefined)
          : secret;
        for (const form of new Set([inner, toBytes(unescapeJson(fromBytes(inner)))]))
          this.addSecret(form);
      }
    }
  }

  private addSecret(secret: string): void {
    const { count } = this.echoes;
    this.echoes.add(secret);
    if (this.echoes.count === count) return;
    this.hasNewSecrets = true;
    if (this.outer && this.snapshot.knownSecrets) this.snapshot.knownSecrets.endsPages = true;
  }

  /** Masks the secrets within texts. It tells whether any became only asterisks, which `IN_PLACE_NOTE` explains. */
  private async maskTexts(): Promise<boolean> {
    const { pacer, loading } = this;
    let hasStars = false;
    for (const [value, named = []] of this.texts) {
      if (pacer.due()) await pacer.rest();
      const text = byteTextOf(value);
      if (text.length > LONG_TEXT) noteSlowStep();
      const spans = [...named, ...this.echoes.spansIn(text, value.gap !== undefined)];
      const isKey = this.keys.has(value);
      // Two keys that differ only in their secrets would become the same key.
      const isWhole = spans.some(({ from, to }) => isKey || to - from === text.length);
      const copy =
        loading && text.length >= MIN_ECHO_BYTES
          ? missing(value.type, loading)
          : isWhole
            ? missing(value.type, MASKED)
            : spans.length > 0 && maskedInPlace(value, text, spans);
      if (!copy) continue;
      this.copies.set(value, copy);
      hasStars ||= copy.kind === 'bytes' && spans.some(isTooShortForMask);
    }
    return hasStars;
  }

  /** Climbs from the secrets to the root, copies the nodes on the way, and links the copies. */
  private async copyHolders(): Promise<void> {
    const { copies, holders, pacer } = this;
    const unmasked = (node: Node): number[] =>
      [...(this.slots.found.get(node as Value) ?? [])].filter(
        (slot) => !isMasked(membersOf(node as Value)[slot]),
      );
    const texts = new Set(copies.keys());
    // A value that was saved has its secrets masked already, and so needs no copy.
    const containers = [...this.slots.found.keys()].filter((each) => unmasked(each).length > 0);
    const affected = new Set<Node>([...texts, ...containers]);
    for (const node of affected) {
      if (pacer.due()) await pacer.rest();
      for (const holder of holders.get(node) ?? []) affected.add(holder);
      if (!texts.has(node)) copies.set(node, { ...node });
    }
    for (const [node, copy] of copies) {
      if (pacer.due()) await pacer.rest();
      withMaskedParts.add(copy);
      if (texts.has(node)) continue;
      Object.assign(
        copy,
        mapParts(node, (part) => (copies.get(part) ?? part) as typeof part),
      );
      const members = membersOf(copy as Value);
      for (const slot of unmasked(node)) members[slot] = missing(members[slot].type, MASKED);
    }
  }
}

/** Nothing shorter than `a=b` can name a secret within it. */
function mayHoldSecret(node: Node): boolean {
  return 'text' in node ? node.text.length > 2 : 'data' in node && node.data.length > 2;
}

/** A plain byte slice is usually a buffer that something has offsets into, so it keeps its length. */
function maskedInPlace(value: TextValue, text: string, spans: Span[]): TextValue | undefined {
  const isBuffer = value.kind === 'bytes' && (value.type.kind === 'array' || !isNamed(value.type));
  const masked = withMasks(text, spans, isBuffer);
  if (masked === text) return undefined;
  const length = value.length && value.length + masked.length - text.length;
  if (value.kind === 'string') return { ...value, text: fromBytes(masked), length, hasMasks: true };
  const [data, capacity] = [Buffer.from(masked, 'latin1'), Math.max(value.capacity, length)];
  return { ...value, data, length, capacity, hasMasks: true };
}
