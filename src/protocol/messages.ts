import type { ChangeReport } from '../diff/change-report';
import type { Crumb, Outline, StyledText } from '../render/document/document';
import type { SettingName, Settings } from '../settings/definitions';

export type { Crumb };

export interface Page  extends StyledText, Outline {
  /** Where the values start that differ from those of the snapshot compared with. Sorted. */
  changed: Int32Array;
}

/** A piece of one of a page's large fields. */
export interface Chunk {
  field: {
    [Name in keyof Page]: Page[Name] extends string | ArrayBufferView ? Name : never;
  }[keyof Page];
  piece: Page[Chunk['field']];
}

export interface Heading {
  expression: string;
  functionName: string;
  /** As in `main.go:12`. */
  location: string;
}

/** What the page can ask of the host with no more than a word. */
export type Action =
  | 'ready'
  | 'cancel'
  | 'saveDefaults'
  | 'reset'
  | 'copyText'
  | 'copyGoLiteral'
  | 'saveText'
  | 'revealSource'
  | 'askExpression'
  | 'readAgain'
  | 'toggleFollow'
  | 'togglePin'
  | 'earlier'
  | 'later'
  | 'wholeValue'
  | 'compare'
  | 'stopComparing'
  | 'showTexts';

/** A line about the panel's state, and what can be done next. */
export interface Notice {
  text: string;
  offer?: { label: string; action: Action };
}

export interface Status {
  notice?: Notice;
  hasValue: boolean;
  following: boolean;
  pinned: boolean;
  /** A part of a value has been made the root. */
  narrowed: boolean;
  /** Which of the stops that were followed is shown, from 1, and how many there are. */
  history: { position: number; length: number };
}

export interface Comparison extends Omit<ChangeReport, 'changed'> {
  /** This names the other value, as in `the stop before`. */
  against: string;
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
      comparison?: Comparison;
      /** The same expression as before, so the reader's folds and place are worth keeping. */
      keepsPlace: boolean;
    }
  /** Comes before the `show` with that id. `index` counts from 0. */
  | { type: 'chunk'; pageId: number; index: number; chunk: Chunk }
  | { type: 'busy'; text?: string }
  | { type: 'status'; status: Status }
  | { type: 'sidebar'; state: SidebarState }
  | { type: 'crumbs'; crumbs: Crumb[] };

export type ToHost =
  | { type: 'action'; action: Action }
  | { type: 'set'; name: SettingName; value: unknown }
  | { type: 'cursor'; pageId: number; offset: number }
  /** The user has clicked a marker whose target is a limit. */
  | { type: 'loadMore'; target: number };

/** What VS Code passes to a command of the panel's context menu. */
export interface NodeContext {
  webviewSection: 'value';
  pageId: number;
  offset: number;
}
