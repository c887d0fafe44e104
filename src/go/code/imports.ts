import { quote } from '../quote';

export interface Import {
  path: string;
  /** The code calls the package by this name. */
  name: string;
  /** The import needs that name as an alias. */
  aliased: boolean;
}

export function importSpec({ path, name, aliased }: Import): string {
  return aliased ? `${name} ${quote(path)}` : quote(path);
}

const STANDARD_ROOTS = new Set(
  `archive bufio bytes cmp compress container context crypto database debug embed encoding errors
  expvar flag fmt go hash html image index io iter log maps math mime net os path plugin reflect regexp
  runtime slices sort strconv strings structs sync syscall testing text time unicode unique unsafe
  weak`.split(/\s+/),
);

/** Tells the standard library from a module whose path merely has no dot, such as `shop`. */
export function isSurelyStandard(path: string): boolean {
  return STANDARD_ROOTS.has(path.split('/')[0]);
}

export function isStandard(path: string): boolean {
  return !path.split('/')[0].includes('.');
}
