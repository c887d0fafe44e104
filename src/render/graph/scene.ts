// This is a graph as a viewer gets it: lines and texts at their places, in pixels at a font size of 12.

import type { Token } from '../document/document';

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface SceneText {
  x: number;
  /** This is the baseline. */
  y: number;
  text: string;
  token?: Token;
  isCentred?: boolean;
}

/** What lies within a box counts from its top left corner. */
export interface SceneBox extends Rectangle {
  id: string;

  isStub: boolean;
  isNew?: boolean;
  /** The title's band is so high. */
  titleHeight: number;
  texts: SceneText[];
  /** These are SVG paths: the lines between cells, and the brackets of slices. */
  rules: string;
  brackets: string;
  changed: Rectangle[];
  /** A click on one of these shows more. */
  offers: Rectangle[];
}

export interface SceneArrow {
  /** These are SVG paths. */
  line: string;
  head: string;
  label?: SceneText;
  /** It leads to an earlier box, and is drawn faintly. */
  isBack: boolean;
  isChanged?: boolean;
}

export interface Scene {
  bounds: Rectangle;
  boxes: SceneBox[];
  arrows: SceneArrow[];
}
