import type { Page } from '../render/document';
import type { SettingName, Settings } from '../settings/table';

export type { Page } from '../render/document';

/** Whether the program is still where the value was read. */
export type Liveness = 'stopped' | 'changed' | 'resumed' | 'ended';

export interface Heading {
  expression: string;
  functionName: string;
  /** As in `main.go:12`. */
  place: string;
}

export interface SidebarState {
  settings: Settings;
  /** The settings that differ from the saved defaults. */
  unsaved: SettingName[];
  /** Some saved default differs from Spew's own. */
  customised: boolean;
  problems: Partial<Record<SettingName, string>>;
}

export type ToPanel =
  | {
      type: 'show';
      /** Names this text in later messages, which may cross a newer one. */
      pageId: number;
      page: Page;
      heading: Heading;
      notes: string[];
      /** The same value as before, so the reader's place is worth keeping. */
      sameValue: boolean;
    }
  | { type: 'busy'; text: string }
  | { type: 'idle' }
  | { type: 'liveness'; liveness: Liveness }
  | { type: 'sidebar'; state: SidebarState };

export type ToHost =
  | { type: 'ready' }
  | { type: 'cancel' }
  | { type: 'set'; name: SettingName; value: unknown }
  | { type: 'saveDefaults' }
  | { type: 'reset' }
  | { type: 'copyText' }
  | { type: 'copyGoLiteral' }
  | { type: 'revealSource' };

/** What VS Code passes to a command of the panel's context menu. */
export interface NodeContext {
  webviewSection: 'value';
  pageId: number;
  offset: number;
}
