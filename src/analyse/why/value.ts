// Makes the value that holds a trace.

import path from 'node:path';
import type { OpenStep } from '../../evaluate/trace/recorder';
import type { NamedValue, StepSite, TraceStep } from '../../evaluate/trace/steps';
import { getOrMake } from '../../base/collections';
import { MASKED } from '../../snapshot/redact';
import {
  assembledBool,
  assembledInteger,
  assembledText,
  plainField,
  structWithFields,
} from '../../snapshot/values/assembled';
import { boxedAsAny, ownValue } from '../../snapshot/values/own-types';
import type { OwnFields } from '../../snapshot/values/own-types';
import { ERROR_STEP, LINES, STEP, TRACE, UNNAMED } from '../../snapshot/values/traces';
import type { GoType } from '../../snapshot/values/types';
import { missing } from '../../snapshot/values/values';
import type { SourceLine, Value } from '../../snapshot/values/values';
import type { Lines } from './machine-code';
import { statementOf } from './tracing';
import type { Trace } from './tracing';

export interface TraceSubject {
  /** A `panic` is the statement at which the program has really panicked, run again. */
  kind: 'trace' | 'forecast' | 'panic';
  /** This is the typed code, or the name of the stopped function. */
  of: string;
  from?: SourceLine;
  untaken?: Lines[];
}

export type ShownTrace = Omit<Trace, 'root' | 'recorder'> & { root?: TraceStep };

export class TraceValue {
  /** This counts the values that have been made. */
  size = 0;
  private readonly shared = new Map<unknown, Value>();
  private readonly types = new Map<StepSite, GoType[]>();

  constructor(
    private readonly trace: ShownTrace,
    private readonly secrets: ReadonlySet<NamedValue>,
  ) {}

  root({ kind, of, from, untaken = [] }: TraceSubject): Value {
    const { root, ending, lastSite, errors, dropped } = this.trace;
    return this.struct(TRACE, {
      Kind: this.text(kind),
      Of: this.text(of),
      From: this.place(from),
      Ending: this.text(ending.kind),
      At: this.place(lastSite?.place),
      Reason: this.text(
        ending.kind === 'panics' ? ending.message : ending.kind === 'unknown' ? ending.reason : '',
      ),
      Cause: this.text(ending.kind === 'panics' ? ending.cause : ''),
      Results: root && this.named(root.results, root.site),
      Errors: errors.map(({ how, step }) => this.errorStep(how, step)),
      Steps: root?.steps.map((step) => this.step(step)),
      Dropped: assembledInteger(dropped),
      Untaken: untaken.map(([first, last]) =>
        this.struct(LINES, { First: assembledInteger(first), Last: assembledInteger(last) }),
      ),
    });
  }

  private errorStep(how: string, step: OpenStep): Value {
    const { site } = statementOf(step) ?? step;
    return this.struct(ERROR_STEP, {
      How: this.text(how),
      At: this.place(site.place),
      Code: this.text(site.place ? site.code : ''),
      By: this.text(step.site.kind === 'call' ? step.site.code : ''),
    });
  }

  /** A recorder bounds how deep this recurses. */
  private step(step: TraceStep): Value {
    const { site, number, ending, holds, count = 0, isResumed = false, closedPackage } = step;
    const { kind } = site;
    const outcome =
      ending === 'done' ? `${holds ?? ''}` : ending === 'panic' ? 'panics' : 'unfinished';
    return this.struct(STEP, {
      Number: assembledInteger(number),
      Kind: this.text(kind),
      At: this.place(kind === 'dropped' ? undefined : site.place),
      Code: this.text(site.code),
      Outcome: this.text(outcome),
      Count: assembledInteger(count),
      IsResumed: assembledBool(isResumed),
      IsOnWay: assembledBool(kind !== 'dropped' && (number === 0 || this.trace.way.has(number))),
      ClosedPackage: this.text(closedPackage),
      Inputs: this.named(step.inputs, site),
      Results: this.named(step.results, site),
      Steps: step.steps.map((each) => this.step(each)),
    });
  }

  private named(values: NamedValue[], site: StepSite): Value | undefined {
    if (values.length === 0) return undefined;
    const names = values.map(({ name }, at) =>
      !name || values.findIndex((each) => each.name === name) < at
        ? `${name}${UNNAMED}${at + 1}`
        : name,
    );
    const fields = values.map((each) =>
      this.secrets.has(each) ? missing(each.value.type, MASKED) : each.value,
    );
    const known = getOrMake(this.types, site, () => []);
    const fits = (type: GoType): boolean =>
      type.fields.length === fields.length &&
      type.fields.every((each, at) => each.name === names[at] && each.type === fields[at].type);
    let type = known.findLast(fits);
    if (!type)
      known.push(
        (type = structWithFields(
          fields.map((each, at) => plainField(names[at], each.type)),
          [],
        ).type),
      );
    return boxedAsAny({ kind: 'struct', type, fields });
  }

  private struct(type: GoType, given: OwnFields): Value {
    this.size += type.fields.length;
    return ownValue(type, given, this.shared);
  }

  private text(text = ''): Value {
    return getOrMake(this.shared, text, () => assembledText(text));
  }

  private place(source: SourceLine | undefined): Value {
    if (!source) return this.text();
    return getOrMake(this.shared, source, () => ({
      ...assembledText(`${path.win32.basename(source.file)}:${source.line}`),
      source,
    }));
  }
}
