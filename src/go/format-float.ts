/** A float, with the size of its type in bytes. */
interface Float {
  value: number;
  type: { size: number };
}

/** With this `exponentFrom`, a float has an exponent only where JavaScript gives it one. */
export const PLAIN_DIGITS = 21;

/** The value is `0.digits × 10^point`. */
interface Decimal {
  digits: string;
  point: number;
}

/**
 * Gives the shortest text that reads back as the same float, as
 * `strconv.FormatFloat(x, 'g', -1, bits)` does. From an exponent of `exponentFrom` up it uses
 * scientific notation.
 */
export function formatFloat({ value, type }: Float, exponentFrom = 6): string {
  if (Number.isNaN(value)) return 'NaN';
  if (!Number.isFinite(value)) return value > 0 ? '+Inf' : '-Inf';
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const size = Math.abs(value);
  if (type.size === 8 && size >= 1e-4 && size < 1e6 && exponentFrom >= 6) return String(value);
  const decimal = type.size === 4 ? shortest32(size) : shortest64(size);
  return (value < 0 ? '-' : '') + formatDecimal(decimal, exponentFrom);
}

export function formatDecimal(decimal: Decimal, exponentFrom: number): string {
  const exponent = decimal.point - 1;
  return exponent < -4 || exponent >= exponentFrom ? withExponent(decimal) : plain(decimal);
}

function withExponent({ digits, point }: Decimal): string {
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
  const exponent = String(Math.abs(point - 1)).padStart(2, '0');
  return `${digits[0]}${fraction}e${point < 1 ? '-' : '+'}${exponent}`;
}

function plain({ digits, point }: Decimal): string {
  if (point <= 0) return `0.${'0'.repeat(-point)}${digits}`;
  if (point >= digits.length) return digits.padEnd(point, '0');
  return `${digits.slice(0, point)}.${digits.slice(point)}`;
}

function shortest64(value: number): Decimal {
  const [mantissa, exponent] = value.toExponential().split('e');
  return { digits: mantissa.replace('.', ''), point: Number(exponent) + 1 };
}

const scratch = new DataView(new ArrayBuffer(4));

/**
 * Finds the shortest decimal that reads back as a float32. JavaScript has no such form, and trying
 * `toPrecision` rounds twice.
 *
 * A decimal reads back if it lies within half the gap to the next float on its side. The loop tries
 * one more digit at a time: it rounds the value down and up to a multiple of `10^tens`, and stops
 * when either is within reach. If both are, the nearer wins, and a tie goes to the even one. All
 * amounts are scaled to bigints, so the arithmetic is exact.
 */
function shortest32(value: number): Decimal {
  if (Number.isInteger(value) && value < 2 ** 24) return shortest64(value);
  scratch.setFloat32(0, value);
  const biased = scratch.getUint32(0) >>> 23;
  const fraction = scratch.getUint32(0) & 0x7fffff;
  // The unit is a quarter of the last bit, as the gap below a power of two is half the usual one.
  const exact = BigInt(biased ? fraction + 0x800000 : fraction) * 4n;
  const reachBelow = fraction === 0 && biased > 1 ? 1n : 2n;
  const twos = (biased || 1) - 152;
  const tiesReadBack = fraction % 2 === 0;

  for (let tens = shortest64(value).point - 1; ; tens--) {
    const quarter = 2n ** BigInt(Math.max(twos, 0)) * 10n ** BigInt(Math.max(-tens, 0));
    const step = 2n ** BigInt(Math.max(-twos, 0)) * 10n ** BigInt(Math.max(tens, 0));
    const floor = (exact * quarter) / step;
    const down = exact * quarter - floor * step;
    const up = step - down;
    const slack = tiesReadBack ? 1n : 0n;
    const downFits = down < reachBelow * quarter + slack;
    const upFits = up < 2n * quarter + slack;
    if (!downFits && !upFits) continue;
    const upIsNearer = up < down || (up === down && floor % 2n === 1n);
    const digits = String(upFits && (!downFits || upIsNearer) ? floor + 1n : floor);
    return { digits: digits.replace(/0+$/, ''), point: digits.length + tens };
  }
}
