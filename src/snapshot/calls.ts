import { getOrMake } from '../base/collections';
import type { GoType } from './values/types';
import type { Value } from './values/values';

/** Printers look for these methods. */
export const PRINTER_METHODS = ['Error', 'String', 'GoString', 'MarshalText'] as const;
export type PrinterMethod = (typeof PRINTER_METHODS)[number];

/** From this release on, encoding/json is built on its second version, which has rules of its own. */
export const FIRST_ON_VERSION_2 = 27;
/** Only that version looks for these methods. */
export const VERSION_2_METHODS = ['MarshalJSONTo', 'AppendText'];
/** This stands for the error with which `MarshalJSONTo` leaves its value to the next method. */
export const UNSUPPORTED = 'errors.ErrUnsupported';

/** The receiver on which a type has a method that gives text, or `none` if it lacks the method. */
export type Receiver = 'value' | 'pointer' | 'none';

export type Outcome =
  | { text: string }
  | { panic: Value }
  /** The method returned an error, which the libraries take as having no text. */
  | { declined: true }
  /** The note says why there is no text. */
  | { note: string };

export interface CallRequest {
  type: GoType;
  method: string;
  /** The address is absent if the request only asks which receiver the method has. */
  address?: number;
}

/** A record of what has been learned by calling into the program, after a snapshot was taken. */
export class CallLog {
  /** These notes tell the user what they must know about the program's state. */
  readonly notes = new Set<string>();
  private readonly receivers = new Map<GoType, Map<string, Receiver>>();
  private readonly outcomes = new Map<GoType, Map<string, Outcome>>();

  receiver(type: GoType, method: string): Receiver | undefined {
    return this.receivers.get(type)?.get(method);
  }

  outcome({ type, method, address }: CallRequest): Outcome | undefined {
    return this.outcomes.get(type)?.get(`${method} ${address}`);
  }

  setReceiver({ type, method }: CallRequest, receiver: Receiver): void {
    getOrMake(this.receivers, type, () => new Map()).set(method, receiver);
  }

  setOutcome({ type, method, address }: CallRequest, outcome: Outcome): void {
    getOrMake(this.outcomes, type, () => new Map()).set(`${method} ${address}`, outcome);
  }
}
