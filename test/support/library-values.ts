// Values of well-known types. Each type has its real name, and those real fields that Spew reads.

import type { Value } from '../../src/snapshot/values/values';
import {
  any,
  bool,
  byte,
  error,
  int,
  int32,
  int64,
  interfaceNamed,
  mapOf,
  named,
  pointerTo,
  sliceOf,
  string,
  struct,
  uint,
  uint64,
} from './go-types';
import { make, pointer } from './go-values';

const YEAR_1_TO_1970 = 62_135_596_800;

export const SECOND = 1_000_000_000;
export const Duration = named('time.Duration', int64);

const Location = struct('time.Location', {
  name: string,
  zone: sliceOf(struct('time.zone', { name: string, offset: int, isDST: bool })),
  tx: sliceOf(struct('time.zoneTrans', { when: int64, index: byte })),
  extend: string,
});
export const Time = struct('time.Time', { wall: uint64, ext: int64, loc: pointerTo(Location) });

/** Makes a whole second from its ISO text. Without a location it is in UTC. */
export function time(iso: string, location?: Value): Value {
  return make(Time, { ext: Date.parse(iso) / 1000 + YEAR_1_TO_1970, loc: location });
}

export function fixedZone(name: string, offset: number): Value {
  return pointer(make(Location, { name, zone: [{ name, offset }], tx: [{ when: -(2n ** 63n) }] }));
}

const ErrorString = struct('errors.errorString', { s: string });
const WrapError = struct('fmt.wrapError', { msg: string, err: error });

export function newError(text: string) {
  return pointer(make(ErrorString, { s: text }));
}

/** Makes what `fmt.Errorf` gives for one `%w`. The message is the whole text. */
export function wrappedError(message: string, inner: Value): Value {
  return pointer(make(WrapError, { msg: message, err: inner }));
}

const Context = interfaceNamed('context.Context');
const ValueContext = struct('context.valueCtx', { Context, key: any, val: any });

export const background = make(struct('context.backgroundCtx', {}));

export function withValue(parent: Value, key: unknown, value: unknown): Value {
  return pointer(make(ValueContext, { Context: parent, key, val: value }));
}

export const Mutex = struct('sync.Mutex', { state: int32 });
const SyncMap = struct('sync.Map', {});

export function syncMap(entries: object): Value {
  return Object.assign(make(SyncMap), { hidden: make(mapOf(any, any), entries) });
}

const BigInteger = struct('math/big.Int', {
  neg: bool,
  abs: named('math/big.nat', sliceOf(named('math/big.Word', uint))),
});

export function bigInteger(value: bigint): Value {
  const words: bigint[] = [];
  for (let rest = value < 0 ? -value : value; rest > 0; rest >>= 64n)
    words.push(BigInt.asUintN(64, rest));
  return pointer(make(BigInteger, { neg: value < 0, abs: words }));
}

export const IP = named('net.IP', sliceOf(byte));
