const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

/** Writes a size with three digits at most, as in `125 MiB` or `1.5 KiB`. */
export function byteSize(bytes: number): string {
  let [size, unit] = [Math.abs(bytes), 0];
  for (; size >= 1000 && unit < UNITS.length - 1; unit++) size /= 1024;
  return `${bytes < 0 ? '-' : ''}${Number(size.toFixed(unit === 0 || size >= 100 ? 0 : 1))} ${UNITS[unit]}`;
}
