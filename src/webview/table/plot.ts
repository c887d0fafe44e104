import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Plot, Tick } from '../../protocol/visuals';
import { element } from '../shell/dom';

const LABEL_PIXELS = 11;
/** Two labels on an axis are at least this far apart. */
const [GAP_ACROSS, GAP_UPWARDS] = [12, 3];
/** A longer label is cut. */
const MAX_LABEL = 24;
/** A line with more points than this has no dots. */
const MAX_DOTS = 60;

const themeColour = (name: string) => (): string =>
  getComputedStyle(document.body).getPropertyValue(`--vscode-${name}`);

/** Draws a column as a line over its rows, or as a histogram. */
export class PlotBox {
  private readonly canvas = element('div', { role: 'img', class: 'plot-area' });
  private readonly caption = element('figcaption');
  readonly element = element('figure', { class: 'plot', hidden: '' }, this.canvas, this.caption);
  private chart?: uPlot;

  constructor() {
    new ResizeObserver(() => this.chart?.setSize(this.size)).observe(this.canvas);
    // VS Code gives the theme as variables in the root's style.
    new MutationObserver(() => this.chart?.redraw(true, true)).observe(document.documentElement, {
      attributeFilter: ['style'],
    });
  }

  private get size(): { width: number; height: number } {
    return { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
  }

  show(plot: Plot | undefined, label: string): void {
    this.chart?.destroy();
    this.chart = undefined;
    this.element.hidden = !plot;
    if (!plot) return;
    const { kind, y, ticks, binWidth = 0, binText, leftOut, scope } = plot;
    const isLine = kind === 'line';
    const what = isLine
      ? `${label}, row by row`
      : `Rows by ${label}${binText ? `, in steps of ${binText}` : ''}`;
    this.caption.textContent = this.canvas.ariaLabel =
      what +
      (scope ? `. Only ${scope}` : '') +
      (leftOut > 0 ? `. Left out: ${leftOut} with no finite number.` : '');
    const lines = { stroke: themeColour('editorIndentGuide-background1'), width: 1 };
    const axis = {
      stroke: themeColour('foreground'),
      grid: lines,
      ticks: lines,
      font: font(),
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
    const [first, last] = [ticks[0].at, ticks[ticks.length - 1].at];
    const margin = (last - first) / 20 || 1;
    const scales: uPlot.Scales = isLine
      ? { x: { time: false }, y: { range: [first - margin, last + margin] } }
      : {
          x: { time: false, range: [plot.x[0], plot.x[x.length - 1] + binWidth] },
          y: { range: (_, __, most) => [0, most * 1.05] },
        };
    const widest = widthOf(ticks.map(shortLabel));
    const across = isLine ? COUNTS : valueAxis(ticks, widest + GAP_ACROSS, 'x');
    const upwards = isLine ? valueAxis(ticks, LABEL_PIXELS + GAP_UPWARDS, 'y') : COUNTS;
    const left = isLine ? widest : widthOf([Math.max(...(y as number[])).toLocaleString('en')]);
    // A label is centred on its tick, and so reaches beyond the plot at each end.
    const overhang = Math.ceil(
      (isLine ? widthOf([(x.at(-1) ?? 0).toLocaleString('en')]) : widest) / 2,
    );
    const options: uPlot.Options = {
      ...this.size,
      padding: [8, overhang + 4, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales,
      axes: [
        { ...axis, ...across, size: 28 },
        { ...axis, ...upwards, size: Math.max(left + 20, overhang) },
      ],
      series: [{}, series],
    };
    this.chart = new uPlot(options, [x, y], this.canvas);
  }
}

/** Rows are counted in whole numbers. */
const COUNTS: uPlot.Axis = {
  incrs: Array.from({ length: 21 }, (_, at) => [1, 2, 5][at % 3] * 10 ** Math.floor(at / 3)),
  space: (_, axis) => (axis === 0 ? 60 : 22),
  values: (_, counts) => counts.map((count) => count.toLocaleString('en')),
};

/** Labels as many of the ticks as have `room` pixels each. */
function valueAxis(ticks: Tick[], room: number, scale: 'x' | 'y'): uPlot.Axis {
  const labels = new Map(ticks.map((tick) => [tick.at, shortLabel(tick)]));
  return {
    splits(chart) {
      const [first, second = first] = ticks.slice(0, 2).map(({ at }) => chart.valToPos(at, scale));
      const stride = Math.ceil(room / (Math.abs(second - first) || room));
      return ticks.filter((_, index) => index % stride === 0).map(({ at }) => at);
    },
    values: (_, splits) => splits.map((at) => labels.get(at) ?? ''),
  };
}

function shortLabel({ label }: Tick): string {
  return label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL - 1)}…` : label;
}

function font(): string {
  return `${LABEL_PIXELS}px ${getComputedStyle(document.body).fontFamily}`;
}

function widthOf(labels: string[]): number {
  const pen = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  pen.font = font();
  return Math.ceil(Math.max(...labels.map((label) => pen.measureText(label).width)));
}
