import type { Settings } from '../settings/definitions';

const QUALIFIER = /[\p{L}_][\p{L}\p{N}_./%-]*\.(?=[\p{L}_])/gu;

/** Leaves out of a type's name the packages that the settings drop. */
export function shortenedName(
  typeName: string,
  { stripPackageNames, homePackage }: Pick<Settings, 'stripPackageNames' | 'homePackage'>,
): string {
  if (!stripPackageNames && !homePackage) return typeName;
  const isDropped = (qualifier: string): boolean =>
    stripPackageNames || `/${qualifier}`.endsWith(`/${homePackage}.`);
  return typeName.replace(QUALIFIER, (qualifier) => (isDropped(qualifier) ? '' : qualifier));
}
