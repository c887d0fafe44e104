import { hex } from '../go/quote';
import type { Value } from '../snapshot/values/values';
import { bigint, boolean, bytes, field, number, string } from './toolkit/fields';

export function hexBytes(data: Uint8Array, between = ''): string {
  return Array.from(data, (byte) => hex(byte, 2)).join(between);
}

function isMappedV4(ip: Uint8Array): boolean {
  return ip.length === 16 && hexBytes(ip.subarray(0, 12)) === `${'0'.repeat(20)}ffff`;
}

function asV4(ip: Uint8Array): Uint8Array {
  return isMappedV4(ip) ? ip.subarray(12) : ip;
}

/** RFC 5952: the first of the longest runs of zero groups becomes `::`. */
function v6Text(ip: Uint8Array): string {
  const groups = Array.from({ length: 8 }, (_, at) => hex(ip[at * 2] * 256 + ip[at * 2 + 1], 1));
  const text = groups.join(':');
  const runs = [...text.matchAll(/(?:^|:)0(?::0)+(?::|$)/g)];
  const zeros = (run: RegExpExecArray): number => run[0].replaceAll(':', '').length;
  const longest = runs.sort((a, b) => zeros(b) - zeros(a)).at(0);
  return longest
    ? `${text.slice(0, longest.index)}::${text.slice(longest.index + longest[0].length)}`
    : text;
}

export function ipText(ip: Uint8Array): string {
  if (ip.length === 0) return '<nil>';
  if (asV4(ip).length === 4) return asV4(ip).join('.');
  return ip.length === 16 ? v6Text(ip) : `?${hexBytes(ip)}`;
}

/** The number of leading ones, if only zeros follow them. */
export function maskLength(mask: Uint8Array): number | undefined {
  const bits = Array.from(mask, (byte) => byte.toString(2).padStart(8, '0')).join('');
  return /^(1*)0*$/.exec(bits)?.[1].length;
}

export function ipNetString(network: Value): string {
  const ip = asV4(bytes(field(network, 'IP')));
  const wholeMask = bytes(field(network, 'Mask'));
  const mask = wholeMask.length === 16 && ip.length === 4 ? wholeMask.subarray(12) : wholeMask;
  if (mask.length !== ip.length || (ip.length !== 4 && ip.length !== 16)) return '<nil>';
  return `${ipText(ip)}/${maskLength(mask) ?? hexBytes(mask)}`;
}

/** Nothing for the zero address. */
function netipAddr(addr: Value): { text: string; isV6: boolean } | undefined {
  const detail = field(addr, 'z', 'value');
  if (detail.kind === 'nil') return undefined;
  const view = new DataView(new ArrayBuffer(16));
  view.setBigUint64(0, bigint(field(addr, 'addr', 'hi')));
  view.setBigUint64(8, bigint(field(addr, 'addr', 'lo')));
  const ip = new Uint8Array(view.buffer);
  if (!boolean(field(detail, 'isV6'))) return { text: ip.subarray(12).join('.'), isV6: false };
  const zone = string(field(detail, 'zoneV6'));
  return {
    text: (isMappedV4(ip) ? `::ffff:${ipText(ip)}` : v6Text(ip)) + (zone && `%${zone}`),
    isV6: true,
  };
}

export function addrText(addr: Value): string | undefined {
  return netipAddr(addr)?.text;
}

export function addrPortText(addrPort: Value): string | undefined {
  const addr = netipAddr(field(addrPort, 'ip'));
  return addr && `${addr.isV6 ? `[${addr.text}]` : addr.text}:${number(field(addrPort, 'port'))}`;
}

export function prefixText(prefix: Value): string | undefined {
  const bits = number(field(prefix, 'bitsPlusOne')) - 1;
  const addr = addrText(field(prefix, 'ip'));
  return bits < 0 || !addr ? undefined : `${addr}/${bits}`;
}
