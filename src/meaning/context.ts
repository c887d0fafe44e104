import type { Settings } from '../settings/definitions';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Findings } from './findings';
import type { Meaning } from './meaning';

/** What every view of a value is made with, be it a text, a table or a graph. */
export interface ViewContext {
  snapshot: RedactedSnapshot;
  meaning: Meaning;
  settings: Settings;
  out: Findings;
  /** This asks for hints, and for marks that can be clicked. Only the panel shows them. */
  hints?: boolean;
  /** The reader can ask for any part of this snapshot, so a cut names even what Delve cannot read. */
  namesEveryCut?: boolean;
}
