// A graph as the webview gets it: positioned lines and texts, in pixels at a font size of 12.

import type { Token } from '../../meaning/marks';

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface SceneText {
  x: number;
  /** The text's baseline. */
  y: number;
  text: string;
  token?: Token;
  isCentred?: boolean;
}

/** Coordinates within a box are relative to its top left corner. */
export interface SceneBox extends Rectangle {
  id: string;
  isStub: boolean;
  /** The box is the value itself, from which all others are reached. */
  isRoot: boolean;
  isNew?: boolean;
  /** The box has lost a member, or is a stub with a change behind it. */
  isChanged?: boolean;
  /** The height of the title's band, which is 0 for a stub. */
  titleHeight: number;
  texts: SceneText[];
  /** SVG path data for the lines between cells, and for the brackets of slices. */
  rules: string;
  brackets: string;
  changed: Rectangle[];
  /** A click in one of these areas expands the box. */
  expanders: Rectangle[];
}

export interface SceneArrow {
  /** The ids of its boxes. */
  from: string;
  to: string;
  /** The field, index or key that it stands for. */
  name: string;
  /** SVG path data for the line and the arrowhead. */
  line: string;
  head: string;
  label?: SceneText;
  /** The arrow leads back, as a `prev` or a `parent` does, and is drawn faintly. */
  isBack: boolean;
  isChanged?: boolean;
}

export interface Scene {
  bounds: Rectangle;
  boxes: SceneBox[];
  arrows: SceneArrow[];
}
