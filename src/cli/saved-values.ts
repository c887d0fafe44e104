// Prints the values of `.spew` files, and finds in them what an expression names.

import type { Inspection } from '../inspect/inspection';
import { partNamed } from '../inspect/parts';
import { groupedByHit, openFile } from '../inspect/saving/files';
import { CaptureError } from '../session/adapter';
import { withDefaults } from '../settings/definitions';
import type { Settings } from '../settings/definitions';
import type { HitMark } from '../snapshot/snapshot';
import type { Invocation } from './arguments';
import { ResultPrinter } from './print';
import type { PendingResult } from './print';
import type { Saver } from './saver';

export interface OpenedFile {
  name: string;
  values: Inspection[];
}

export async function opened(name: string): Promise<OpenedFile> {
  return { name, values: await openFile(name) };
}

/** Prints a file, or with `--diff` how the second of two differs from the first. Returns the exit status. */
export async function printFiles(
  invocation: Invocation,
  files: OpenedFile[],
  saver?: Saver,
): Promise<number> {
  const { expressions, choices } = invocation;
  const settings = withDefaults(choices);
  const printer = new ResultPrinter(invocation);
  const [{ name, values: all }, baseline] = files.toReversed();
  for (const values of groupedByHit(all)) {
    const [{ hit }] = values;
    const names = expressions.length > 0 ? expressions : values.map(expressionOf);
    const printed: Inspection[] = [];
    const results = names.map((expression, index): PendingResult => ({
      expression: expression || 'all locals',
      async read() {
        const own = expressions.length > 0 ? undefined : values[index];
        const value = own ?? (await valueNamed({ name, values }, expression, settings));
        printed.push(value);
        if (!baseline) return [value];
        return [await counterpart(baseline, expression, hit, settings, names.length === 1), value];
      },
    }));
    await printer.print(results, { hit });
    await saver?.add(printed, hit);
  }
  const lacking = baseline?.values.filter(
    (each) => expressions.length === 0 && !all.some((value) => isMatch(each, value, all)),
  );
  for (const each of lacking?.slice(0, 1) ?? [])
    printer.noteLoss(`${baseline?.name} also holds ${described(each)}, which ${name} does not.`);
  return printer.status;
}

/**
 * Finds what a value is compared with: the same expression at the same hit. If `isOnly` says that there
 * is just one value on each side, its name may differ.
 */
export async function counterpart(
  { name, values: all }: OpenedFile,
  expression: string,
  hit: HitMark | undefined,
  settings: Settings,
  isOnly: boolean,
): Promise<Inspection> {
  const number = hit?.number ?? 1;
  const values = all.filter((value) => !value.hit || value.hit.number === number);
  if (values.length === 0) throw new CaptureError(`${name} has no hit ${number}.`);
  const isUnrelated =
    isOnly && values.length === 1 && !expression.includes(expressionOf(values[0]));
  return isUnrelated ? values[0] : valueNamed({ name, values }, expression, settings);
}

async function valueNamed(
  { name, values }: OpenedFile,
  expression: string,
  settings: Settings,
): Promise<Inspection> {
  for (const value of values) {
    const part = await partNamed(value, expression.trim(), settings);
    if (part) return part;
  }
  const held = values.map((value) => expressionOf(value) || 'all locals').join(', ');
  throw new CaptureError(`${name} does not hold ${expression}. It holds ${held}.`);
}

/** Tells whether a value of the first file has been compared with this one of the second. */
function isMatch(old: Inspection, value: Inspection, all: Inspection[]): boolean {
  const isOnly = all.every((each) => expressionOf(each) === expressionOf(value));
  const isSameHit = !old.hit || old.hit.number === (value.hit?.number ?? 1);
  return isSameHit && (isOnly || expressionOf(old) === expressionOf(value));
}

function expressionOf({ snapshot }: Inspection): string {
  return snapshot.expression;
}

function described(value: Inspection): string {
  return expressionOf(value) + (value.hit ? ` at hit ${value.hit.number}` : '');
}
