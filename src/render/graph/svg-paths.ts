const [HEAD_LENGTH, HEAD_WIDTH] = [7, 3.2];

export function svgPoint(x: number, y: number): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** Returns the arrowhead with its tip at `x` and `y`. One of `right` and `down` is 1 or -1, and the other 0. */
export function headAt(x: number, y: number, right: number, down: number): string {
  const corner = (side: number): string =>
    svgPoint(
      x - right * HEAD_LENGTH + side * down * HEAD_WIDTH,
      y - down * HEAD_LENGTH - side * right * HEAD_WIDTH,
    );
  return `M${svgPoint(x, y)}L${corner(1)}L${corner(-1)}Z`;
}
