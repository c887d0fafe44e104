import { quote } from '../quote';

export interface Import {
  path: string;
  /** The code calls the package by this name. */
  name: string;
  /** The import has to give that name. */
  aliased: boolean;
}

export function importSpec({ path, name, aliased }: Import): string {
  return aliased ? `${name} ${quote(path)}` : quote(path);
}

export function isStandard(path: string): boolean {
  return !path.split('/')[0].includes('.');
}
