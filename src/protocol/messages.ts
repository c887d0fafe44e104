import type { ChangeReport } from '../diff/change-report';
import type { Crumb, Outline, Remarks, StyledText } from '../render/document/document';
import type { SettingName, Settings } from '../settings/definitions';
import type { StyleName } from '../settings/names';

import type { VisualRequest, VisualToPanel } from './visuals';

export type { Crumb, Remarks };

export interface Page extends StyledText, Outline {
  /** The values that differ from the snapshot compared with start at these sorted offsets. */
  changed: Int32Array;
  /** Each of several values has its expression above it. */
  titles: Remarks;
}

/** A piece of one of a page's large fields, deflated. */
export interface Chunk {
  field: {
    [Name in keyof Page]: Page[Name] extends string | ArrayBufferView ? Name : never;
  }[keyof Page];
  /** A text is in UTF-8. Any other field's numbers are in the machine's own byte order. */
  bytes: Uint8Array;
  /** Unless this is 0, each 32-bit word is given as its difference from the one so many before. */
  stride: number;
}

export interface Heading {
  expression: string;
  functionName: string;
  /** The location is a file's name and a line, as in `main.go:12`. */
  location: string;
}

/** A request from the page to the host that needs no arguments. */
export type Action =
  | 'ready'
  | 'cancel'
  | 'saveDefaults'
  | 'reset'
  | 'copyText'
  | 'copyGoLiteral'
  | 'saveText'
  | 'saveSnapshot'
  | 'revealSource'
  | 'askExpression'
  | 'readAgain'
  | 'spewAgain'
  | 'callMethods'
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
  /** The panel is that of a file or a Spew point, so it can be neither followed nor pinned. */
  isRecord: boolean;
  /** The hit with this number is shown. */
  hit?: number;
  /** This says which of the followed stops is shown, counting from 1, and how many there are. */
  history: { position: number; length: number };
}

export interface HitList {
  summary: string;
  /** These say which hits are not among the rows. */
  losses: string[];
  rows: HitRow[];
}

export interface HitRow {
  number: number;
  time: string;
  /** This much time has passed since the hit before. */
  gap: string;
  goroutine: number;
  /** This says how the values differ from those of the hit before. */
  changes: string;
  isChanged: boolean;
}

export interface Comparison extends Omit<ChangeReport, 'changed'> {
  /** This names the other value, as in `the stop before`. */
  against: string;
}

export interface SidebarState {
  settings: Settings;
  /** These settings differ from the saved defaults. */
  unsaved: SettingName[];
  /** Some setting differs from Spew's own default. */
  customised: boolean;
  problems: Partial<Record<SettingName, string>>;
  /** These settings would do nothing for the value. */
  idle: SettingName[];
  /** The user has opened or closed a sidebar before. */
  isOpen?: boolean;
}

export type ToPanel =
  | VisualToPanel
  | {
      type: 'show';
      /** The id names this text in later messages, which may cross with a newer text. */
      pageId: number;
      page: Page;
      heading: Heading;
      notes: Notice[];
      comparison?: Comparison;
      /** The expression is unchanged, so the reader's folds and position are worth keeping. */
      keepsPosition: boolean;
      /** The style has changed, and the cursor's value is now at this offset. */
      cursor?: number;
      wraps: boolean;
      /** A text with more of the value, or with more texts of methods, is on its way. */
      isDraft: boolean;
    }
  /** A chunk comes before the `show` with the same id. `index` counts from 0. */
  | { type: 'chunk'; pageId: number; index: number; chunk: Chunk }
  | { type: 'jump'; pageId: number; offset: number }
  | { type: 'busy'; text?: string }
  | { type: 'status'; status: Status }
  | { type: 'sidebar'; state: SidebarState }
  | { type: 'hits'; hits: HitList }
  | { type: 'crumbs'; crumbs: Crumb[] };

export type ToHost =
  | ({ type: 'visual' } & VisualRequest)
  | { type: 'action'; action: Action }
  | { type: 'set'; name: SettingName; value: unknown }
  | { type: 'hit'; number: number }
  | { type: 'cursor'; pageId: number; offset: number }
  /** The lines on screen, and the cursor's, start the members that have these keys. */
  | { type: 'onScreen'; pageId: number; keys: number[] }
  /** The user has clicked a marker that does not jump. */
  | { type: 'marker'; pageId: number; target: number }
  /** The user has picked a style in the toolbar. */
  | { type: 'switch'; style: StyleName }
  | { type: 'sidebar'; isOpen: boolean };

/** VS Code keeps this over a reload of the window. It writes it to disk, so it never holds a value. */
export interface ViewState {
  held?: Heading;
  pinned?: boolean;
}

/** The argument that VS Code passes to a command of the panel's context menu. */
export interface NodeContext {
  webviewSection: 'value';
  pageId: number;
  offset: number;
}
