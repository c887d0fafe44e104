import { builtinText, errorTextWithStandIns, knownMethods } from '../../libraries/methods';
import { parseTemplate } from '../../settings/template';
import type { Template } from '../../settings/template';
import type { Outcome, PrinterMethod } from '../../snapshot/calls';
import { evaluateMethod } from '../../snapshot/evaluation';
import { ADDRESSABLE, innermost, member, RAW, rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { hasMaskedParts, READS_SECRET } from '../../snapshot/redact';
import { fieldIndex, isNamed, qualifiedName } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import { STILL_LOADING } from '../../snapshot/values/values';
import type { RenderContext } from './context';
import { isWorthEvaluating, mayHaveMethods, textSourcesOf } from './fmt-methods';
import { goFormat } from './go-format';

/** The outcome of a method: a text to replace the value's plain form, or a remark before it. */
export type MethodResult =
  /** The user has picked this text for one value, and its lines are to be indented. */
  | { text: string; isView?: true }
  | { panic: string; method: string }
  /** The call is still to be made. Until then, nothing within the value need be called. */
  | { pending: true }
  | { note: string };

/** Finds the text of a value's method or formatter, from a library's entry or a finished call. */
export class MethodTexts {
  private readonly templates = new Map<GoType, Template | undefined>();
  private readonly hasFormatters: boolean;

  constructor(private readonly context: RenderContext) {
    this.hasFormatters = Object.keys(context.settings.formatters).length > 0;
  }

  /**
   * Gives the result of the first of the methods that the value has. `byPointer` lets pointer
   * receivers count.
   */
  of(
    valuePath: ValuePath,
    methods: readonly PrinterMethod[],
    byPointer: boolean,
  ): MethodResult | undefined {
    const { value } = valuePath;
    const { settings, snapshot } = this.context;
    if (settings.methods === 'off' || valuePath.flags & RAW || !mayHaveMethods(value))
      return undefined;
    const known = knownMethods(value);
    if (known?.onPointer && !byPointer) return undefined;
    for (const method of methods) {
      const text = known && builtinText(value, method, snapshot.names);
      if (text !== undefined) return { text };
      if (!isWorthEvaluating(value, method)) continue;
      const result = this.worked(valuePath, method, byPointer);
      if (result && !('declined' in result)) return result;
      const standIn = known && method === 'Error' && errorTextWithStandIns(value, snapshot.names);
      if (standIn) return { text: standIn };
      // The library would stop at this method, so a later one must not take its place.
      if (result) return this.noteDeclined(value.type, method, result);
    }
    return undefined;
  }

  /** Gives the result that the user asked for: the type's formatter, or one value's method. */
  chosen(valuePath: ValuePath): MethodResult | undefined {
    const { overrides, viewTexts, settings, out } = this.context;
    const viewed = viewTexts?.get(valuePath.value);
    if (viewed !== undefined) return { text: viewed, isView: true };
    if (
      (!this.hasFormatters && !overrides?.size) ||
      valuePath.flags & RAW ||
      valuePath.value.kind === 'missing'
    )
      return undefined;
    const asked = overrides?.get(valuePath.value);
    if (asked) return this.called(valuePath, asked, true);
    const { type } = valuePath.value;
    const template = this.templateFor(type);
    if (!template || (valuePath.value.kind === 'nil' && type.kind === 'pointer')) return undefined;
    if ('parts' in template) {
      return {
        text: template.parts
          .map((part) => (typeof part === 'string' ? part : this.fieldText(valuePath, part)))
          .join(''),
      };
    }
    const target = innermost(valuePath);
    const text = builtinText(
      target.value,
      template.method as PrinterMethod,
      this.context.snapshot.names,
    );
    if (text !== undefined) return { text };
    if (settings.methods !== 'call' && !this.context.evaluator)
      return { note: `${template.method} not called: methods is ${settings.methods}` };
    const result = this.worked(target, template.method, true);
    if (result && 'declined' in result)
      return this.noteDeclined(target.value.type, template.method, result);
    if (!result)
      out.problem('formatters', `${type.name} has no method ${template.method} that gives text.`);
    return result;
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

  private fieldText(valuePath: ValuePath, path: string[]): string {
    const { out } = this.context;
    for (const name of path) {
      const struct = innermost(valuePath);
      if (struct.value.kind === 'nil' || struct.value.kind === 'missing') break;
      const slot = fieldIndex(struct.value.type, name);
      if (slot < 0) {
        out.problem('formatters', `${struct.value.type.name} has no field ${name}.`);
        return `<no field ${name}>`;
      }
      valuePath = member(struct, slot);
    }
    const last = innermost(valuePath);
    const known = this.of({ ...last, flags: ADDRESSABLE }, ['Error', 'String'], true);
    return known && 'text' in known
      ? known.text
      : goFormat({ ...last, flags: 0 }, textSourcesOf(this.context));
  }

  /** Evaluates a method's source, and really calls it only if that is declined and calls are asked for. */
  private worked(
    valuePath: ValuePath,
    method: string,
    byPointer: boolean,
  ): MethodResult | { declined: string } | undefined {
    const { evaluator, settings } = this.context;
    const { type } = valuePath.value;
    const mayCall = settings.methods === 'call' && isNamed(type);
    if (!evaluator) return mayCall ? this.called(valuePath, method, byPointer) : undefined;
    const result = evaluateMethod(evaluator, valuePath, method, byPointer);
    if (!result || 'text' in result) return result;
    if ('panic' in result) return { ...result, method };
    // This text will be written again, so nothing within the value need be looked at.
    if ('pending' in result) return result.hasMethod ? { text: '' } : undefined;
    if (mayCall && result.declined === READS_SECRET) return notCalled(method);
    return mayCall ? this.called(valuePath, method, byPointer) : result;
  }

  private noteDeclined(
    type: GoType,
    method: string,
    { declined }: { declined: string },
  ): MethodResult | undefined {
    if (declined === STILL_LOADING) return { note: STILL_LOADING };
    this.context.declined.set(`${type.name}.${method}`, declined);
    return undefined;
  }

  private called(
    { value, address }: ValuePath,
    method: string,
    byPointer: boolean,
  ): MethodResult | undefined {
    const { calls, wantedCalls } = this.context;
    const { type } = value;
    if (!calls) return undefined;
    const receiver = calls.receiver(type, method);
    if (!receiver) {
      wantedCalls.push({ type, method });
      return undefined;
    }
    if (receiver === 'none' || (receiver === 'pointer' && !byPointer)) return undefined;
    if (hasMaskedParts(value)) return notCalled(method);
    if (!address) return { note: `${method} not called: the value has no address` };
    const request = { type, method, address };
    const outcome = calls.outcome(request);
    if (!outcome) wantedCalls.push(request);
    return outcome ? this.resultOf(outcome, method) : { pending: true };
  }

  private resultOf(outcome: Outcome, method: string): MethodResult | undefined {
    if ('declined' in outcome) return undefined;
    if ('note' in outcome) return { note: `${method} ${outcome.note}` };
    if ('text' in outcome) return outcome;
    return {
      method,
      panic: goFormat(rootPath(outcome.panic), this.context.snapshot),
    };
  }
}

function notCalled(method: string): MethodResult {
  return { note: `${method} not called: it could show what is redacted` };
}
