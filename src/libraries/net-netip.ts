import type { Value } from '../snapshot/values/values';
import { ipText, isMappedV4, v6Text } from './net';
import type { Library, LibraryType } from './toolkit/entry';
import { bigint, boolean, field, giveUp, number, string } from './toolkit/fields';
import { byParser } from './toolkit/recipe';

/** Gives an address's text and family, or nothing for the zero address. */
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

function addrText(addr: Value): string | undefined {
  return netipAddr(addr)?.text;
}

function addrPortText(addrPort: Value): string | undefined {
  const addr = netipAddr(field(addrPort, 'ip'));
  return addr && `${addr.isV6 ? `[${addr.text}]` : addr.text}:${number(field(addrPort, 'port'))}`;
}

/** No constructor makes a prefix with a zone, or one with a length and no address. */
function prefixText(prefix: Value): string | undefined {
  const bits = number(field(prefix, 'bitsPlusOne')) - 1;
  if (bits < 0) return undefined;
  const addr = addrText(field(prefix, 'ip'));
  return addr && !addr.includes('%') ? `${addr}/${bits}` : giveUp();
}

/**
 * Makes the entry of a type that is parsed from its text. `text` gives nothing for the zero value,
 * for which `String` returns "invalid" and the `noun`.
 */
function parsable(
  noun: string,
  parser: string,
  text: (value: Value) => string | undefined,
  isMarshalledEmpty = (_value: Value) => true,
): LibraryType {
  return {
    methods: {
      String: (value) => text(value) ?? `invalid ${noun}`,
      MarshalText: (value) => text(value) ?? (isMarshalledEmpty(value) ? '' : `invalid ${noun}`),
    },
    literal: byParser('net/netip', parser, text),
  };
}

export const NETIP: Library = {
  types: {
    'net/netip.Addr': parsable('IP', 'MustParseAddr', addrText),
    'net/netip.AddrPort': parsable('AddrPort', 'MustParseAddrPort', addrPortText),
    'net/netip.Prefix': parsable(
      'Prefix',
      'MustParsePrefix',
      prefixText,
      (prefix) => !addrText(field(prefix, 'ip')),
    ),
  },
};
