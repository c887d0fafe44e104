import { parseTemplate } from '../settings/template';
import type { Template } from '../settings/template';
import type { PrinterMethod } from '../snapshot/calls';
import { ADDRESSABLE, innermost, member, RAW } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import { fieldIndex, qualifiedName } from '../snapshot/values/types';
import type { GoType } from '../snapshot/values/types';
import { STILL_LOADING } from '../snapshot/values/values';
import type { ViewContext } from './context';
import { isNilPointer } from './field-filter';
import { firstOutcome, isFound } from './first-method';
import { goFormat } from './go-format';
import type { Meaning, MethodOutcome } from './meaning';

/** The outcome of a method: a text to replace the value's plain form, or a remark before it. */
export type MethodResult =
  /** With `isView`, the user has picked this text for one value, and its lines are to be indented. */
  | { text: string; isView?: true }
  | { panic: string; method: string }
  /** The call is still to be made. Until then, nothing within the value need be called. */
  | { pending: true }
  | { note: string };

/** Finds the text that a style shows for a value: the user's choice, a formatter's or a method's. */
export class MethodTexts {
  private readonly templates = new Map<GoType, Template | undefined>();
  private readonly meaning: Meaning;
  private readonly hasChoices: boolean;

  constructor(private readonly context: ViewContext) {
    const { views, methods } = (this.meaning = context.meaning).chosen;
    this.hasChoices =
      views.size + methods.size + Object.keys(context.settings.formatters).length > 0;
  }

  /**
   * Gives the result of the first of the methods that the value has. `byPointer` lets pointer
   * receivers count.
   */
  of(
    path: ValuePath,
    methods: readonly PrinterMethod[],
    byPointer: boolean,
  ): MethodResult | undefined {
    if (this.context.settings.methods === 'off' || path.flags & RAW) return undefined;
    const found = firstOutcome(this.meaning, path, methods, byPointer, true);
    return found && this.resultOf(path, found.method, found.outcome);
  }

  /** Gives the result that the user asked for: one value's view or method, or the type's formatter. */
  chosen(path: ValuePath): MethodResult | undefined {
    if (!this.hasChoices) return undefined;
    const { value } = path;
    const { meaning } = this;
    const viewed = meaning.chosen.views.get(value);
    if (viewed !== undefined) return { text: viewed, isView: true };
    if (path.flags & RAW || value.kind === 'missing') return undefined;
    const method = meaning.chosen.methods.get(value);
    if (method) return this.resultOf(path, method, meaning.call(path, method, true));
    const template = this.templateFor(value.type);
    if (!template || isNilPointer(value)) return undefined;
    if ('method' in template) return this.formatterMethod(path, template.method);
    const texts = template.parts.map((part) =>
      typeof part === 'string' ? part : this.fieldText(path, part),
    );
    return { text: texts.join('') };
  }

  private formatterMethod(path: ValuePath, method: string): MethodResult | undefined {
    const { settings, out } = this.context;
    const target = innermost(path);
    const outcome = this.meaning.outcomeOf(target, method, true, true);
    if (isFound(outcome)) return this.resultOf(target, method, outcome);
    if (settings.methods !== 'call' && !this.meaning.sources.evaluator)
      return { note: `${method} not called: methods is ${settings.methods}` };
    out.problem('formatters', `${path.value.type.name} has no method ${method} that gives text.`);
    return undefined;
  }

  private resultOf(
    { value }: ValuePath,
    method: string,
    outcome: MethodOutcome | undefined,
  ): MethodResult | undefined {
    if (!outcome || 'error' in outcome) return undefined;
    // This text will be written again, so nothing within the value need be looked at.
    if ('loading' in outcome) return { text: '' };
    if ('panic' in outcome) return { ...outcome, method };
    if (!('declined' in outcome)) return outcome;
    if (outcome.declined === STILL_LOADING) return { note: STILL_LOADING };
    this.meaning.declined.set(`${value.type.name}.${method}`, outcome.declined);
    return undefined;
  }

  private templateFor(type: GoType): Template | undefined {
    if (!this.templates.has(type)) {
      const { formatters } = this.context.settings;
      const name = [type.name, qualifiedName(type)].find((candidate) =>
        Object.hasOwn(formatters, candidate),
      );
      this.templates.set(type, name ? parseTemplate(formatters[name]) : undefined);
    }
    return this.templates.get(type);
  }

  private fieldText(path: ValuePath, fieldNames: string[]): string {
    for (const name of fieldNames) {
      const struct = innermost(path);
      if (struct.value.kind === 'nil' || struct.value.kind === 'missing') break;
      const slot = fieldIndex(struct.value.type, name);
      if (slot < 0) {
        this.context.out.problem('formatters', `${struct.value.type.name} has no field ${name}.`);
        return `<no field ${name}>`;
      }
      path = member(struct, slot);
    }
    const last = innermost(path);
    const known = this.of({ ...last, flags: ADDRESSABLE }, ['Error', 'String'], true);
    return known && 'text' in known ? known.text : goFormat({ ...last, flags: 0 }, this.meaning);
  }
}
