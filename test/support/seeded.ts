/** This is Mulberry32. It gives a whole number below its argument. */
export function generator(start) {
  let seed = Math.imul(start, 0x9e3779b1);
  return (limit) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
}

/** Gives a function that picks from a list, or from a text of words. */
export function picker(seed) {
  const below = generator(seed);
  return (choices) => {
    const all = typeof choices === 'string' ? choices.split(' ') : choices;
    return all[below(all.length)];
  };
}
