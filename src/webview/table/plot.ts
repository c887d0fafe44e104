import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Plot } from '../../protocol/visuals';
import { element } from '../shell/dom';

const HEIGHT = 170;
/** A line with more points than this has no dots. */
const MAX_DOTS = 60;

const themeColour = (name: string) => (): string =>
  getComputedStyle(document.body).getPropertyValue(`--vscode-${name}`);

/** Draws a column as a line over its rows, or as a histogram. */
export class PlotBox {
  private readonly canvas = element('div', { role: 'img' });
  private readonly caption = element('figcaption');
  readonly element = element('figure', { class: 'plot', hidden: '' }, this.canvas, this.caption);
  private chart?: uPlot;

  constructor() {
    new ResizeObserver(() =>
      this.chart?.setSize({ width: this.canvas.clientWidth, height: HEIGHT }),
    ).observe(this.element);
    // VS Code gives the theme as variables in the root's style.
    new MutationObserver(() => this.chart?.redraw(true, true)).observe(document.documentElement, {
      attributeFilter: ['style'],
    });
  }

  show(plot: Plot | undefined, label: string): void {
    this.chart?.destroy();
    this.chart = undefined;
    this.element.hidden = !plot;
    if (!plot) return;
    const { kind, y, binWidth = 0, leftOut } = plot;
    const isLine = kind === 'line';
    const what = isLine
      ? `${label}, row by row`
      : `Rows by ${label}, in steps of ${Number(binWidth.toPrecision(3))}`;
    this.caption.textContent = this.canvas.ariaLabel =
      what + (leftOut > 0 ? `. Left out: ${leftOut} with no finite number.` : '');
    const lines = { stroke: themeColour('editorIndentGuide-background1'), width: 1 };
    const axis = {
      stroke: themeColour('foreground'),
      grid: lines,
      ticks: lines,
      font: `11px ${getComputedStyle(document.body).fontFamily}`,
    };
    const ink = themeColour('charts-blue');
    const x = plot.x.map((start) => start + binWidth / 2);
    const series: uPlot.Series = isLine
      ? {
          stroke: ink,
          width: 1.5,
          points: { show: x.length <= MAX_DOTS || leftOut > 0, size: 4, fill: ink },
        }
      : {
          fill: ink,
          width: 0,
          points: { show: false },
          paths: uPlot.paths.bars?.({ size: [0.92] }),
        };
    const scales: uPlot.Scales = isLine
      ? { x: { time: false } }
      : {
          x: { time: false, range: [plot.x[0], plot.x[x.length - 1] + binWidth] },
          y: { range: (_, __, most) => [0, most * 1.05] },
        };
    const options = {
      width: this.canvas.clientWidth,
      height: HEIGHT,
      legend: { show: false },
      cursor: { show: false },
      scales,
      axes: [
        { ...axis, size: 28 },
        { ...axis, size: 64 },
      ],
      series: [{}, series],
    };
    this.chart = new uPlot(options, [x, y], this.canvas);
  }
}
