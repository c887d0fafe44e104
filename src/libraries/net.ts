import { numeral } from '../go/code/code';
import { stringCode } from '../go/code/string-code';
import { hex, hexBytes } from '../go/quote';
import type { Value } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { bytes, field, giveUp } from './toolkit/fields';
import { byCall, byVariable } from './toolkit/recipe';

export function isMappedV4(ip: Uint8Array): boolean {
  return ip.length === 16 && hexBytes(ip.subarray(0, 12)) === `${'0'.repeat(20)}ffff`;
}

function asV4(ip: Uint8Array): Uint8Array {
  return isMappedV4(ip) ? ip.subarray(12) : ip;
}

/** As RFC 5952 asks, the first of the longest runs of zero groups becomes `::`. */
export function v6Text(ip: Uint8Array): string {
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

/** Gives the number of leading ones, if only zeros follow them. */
function maskLength(mask: Uint8Array): number | undefined {
  const bits = Array.from(mask, (byte) => byte.toString(2).padStart(8, '0')).join('');
  return /^(1*)0*$/.exec(bits)?.[1].length;
}

function ipNetString(network: Value): string {
  const ip = asV4(bytes(field(network, 'IP')));
  const wholeMask = bytes(field(network, 'Mask'));
  const mask = wholeMask.length === 16 && ip.length === 4 ? wholeMask.subarray(12) : wholeMask;
  if (mask.length !== ip.length || (ip.length !== 4 && ip.length !== 16)) return '<nil>';
  return `${ipText(ip)}/${maskLength(mask) ?? hexBytes(mask)}`;
}

export const NET: Library = {
  types: {
    'net.IP': {
      methods: {
        String: (value) => ipText(bytes(value)),
        MarshalText: (value) => {
          const text = ipText(bytes(value));
          return text.startsWith('?') ? giveUp() : text.replace('<nil>', '');
        },
      },
      equality: {
        by: 'its address, whether in 4 bytes or 16',
        facts: (ip) => ({ address: hexBytes(asV4(bytes(ip))) }),
      },
      literal: {
        uses: ['ParseIP'],
        value(value, { scope }) {
          const ip = bytes(value);
          if (ip.length !== 4 && ip.length !== 16) giveUp();
          return [
            scope.call('net', 'ParseIP', stringCode(ipText(ip))),
            ip.length === 4 ? '.To4()' : '',
          ];
        },
      },
    },
    'net.IPMask': {
      methods: { String: (value) => hexBytes(bytes(value)) || '<nil>' },
      literal: byCall('value', 'net', 'CIDRMask', (value) => {
        const mask = bytes(value);
        if (mask.length !== 4 && mask.length !== 16) giveUp();
        return [maskLength(mask) ?? giveUp(), mask.length * 8].map(numeral);
      }),
    },
    'net.IPNet': { methods: { onPointer: true, String: ipNetString } },
    'net.HardwareAddr': { methods: { String: (value) => hexBytes(bytes(value), ':') } },
    'internal/poll.errNetClosing': { literal: byVariable('net', 'ErrClosed') },
  },
};
