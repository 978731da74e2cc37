const DECIMAL = { n: 1e-9, u: 1e-6, m: 1e-3, k: 1e3, M: 1e6, G: 1e9, T: 1e12 };
const BINARY = { Ki: 2 ** 10, Mi: 2 ** 20, Gi: 2 ** 30, Ti: 2 ** 40 };
const FACTORS: Record<string, number> = { '': 1, ...DECIMAL, ...BINARY };

/** A Kubernetes quantity in whole thousandths, its finest step; undefined if it is none. */
export function thousandthsOf(quantity = ''): number | undefined {
  const [, amount, suffix] = /^([\d.]+(?:[eE][-+]?\d+)?)([a-zA-Z]*)$/.exec(quantity) ?? [];
  const value = Math.round(Number(amount) * FACTORS[suffix] * 1000);
  return Number.isNaN(value) ? undefined : value;
}
