/* exported colorNodes, sizeNodes, captionNodes */

const PALETTE = [
  '#3b6fe0',
  '#f08a24',
  '#14a585',
  '#e0457b',
  '#8b5cf6',
  '#1eb0dc',
  '#d4b00b',
  '#a8623c',
  '#73b336',
  '#c451c9',
  '#35507f',
  '#e2483d',
];
const NO_VALUE = '#b8c2d0';
const GOLDEN_ANGLE = 137.508;
const LEGEND_LENGTH = 40;
const GRADIENT_STEPS = 7;
const SHORT_CAPTION = 16;

/** @param {Value | undefined} value @returns {number} NaN for what is not a number. */
function numberOf(value) {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && /^-?\d{16,}$/.test(value) ? Number(value) : NaN;
}

/**
 * Integers may be amounts or the ids of groups. Ids are few, named so, or numbered without gaps.
 * @param {string} property @param {Value[]} values
 */
function areAmounts(property, values) {
  const numbers = [...new Set(values)].filter((value) => value !== null).map(numberOf);
  if (numbers.length < 2 || numbers.some(Number.isNaN)) return false;
  if (!numbers.every(Number.isInteger)) return true;
  if (/communit|cluster|component|group|louvain|leiden|[ws]cc|(^|_)id$/i.test(property))
    return false;
  return numbers.length > PALETTE.length && (d3.max(numbers) ?? 0) >= 2 * numbers.length;
}

/**
 * Colours by a property, or else by label.
 * @param {GraphNode[]} nodes @param {string} property
 * @param {Picture['options']['color_scale']} scale @returns {LegendEntry[]}
 */
function colorNodes(nodes, property, scale) {
  /** @param {GraphNode} node */
  const valueOf = (node) => (property ? (node.properties.get(property) ?? null) : node.kind);
  const isGradient = scale ? scale === 'gradient' : areAmounts(property, nodes.map(valueOf));
  const valued = new Set(
    nodes.filter((node) =>
      isGradient ? numberOf(valueOf(node)) > -Infinity : valueOf(node) !== null,
    ),
  );
  const entries = (isGradient ? gradient : categories)([...valued], valueOf);
  const missing = { text: 'no value', color: NO_VALUE, nodes: nodes.filter((n) => !valued.has(n)) };
  for (const entry of [...entries, missing]) {
    for (const node of entry.nodes) {
      node.color = entry.color;
      node.group = property && !isGradient ? valueOf(node) : null;
    }
  }
  const rest = entries.splice(LEGEND_LENGTH);
  const others = { text: `${rest.length} more`, color: '', nodes: rest.flatMap((e) => e.nodes) };
  return [...entries, others, missing].filter((entry) => entry.nodes.length > 0);
}

/** @param {GraphNode[]} nodes @param {(node: GraphNode) => Value} valueOf @returns {LegendEntry[]} */
function categories(nodes, valueOf) {
  const groups = d3.groups(nodes, valueOf).sort((a, b) => b[1].length - a[1].length);
  return groups.map(([value, members], rank) => ({
    text: String(value),
    color: PALETTE[rank] ?? d3.hcl(rank * GOLDEN_ANGLE, 50, 55 + 10 * (rank % 3)).formatHex(),
    nodes: members,
  }));
}

/**
 * Steps of equal count, since scores are skewed and equal widths would leave one colour.
 * @param {GraphNode[]} nodes @param {(node: GraphNode) => Value} valueOf @returns {LegendEntry[]}
 */
function gradient(nodes, valueOf) {
  /** @param {GraphNode} node */
  const amount = (node) => numberOf(valueOf(node));
  const step = d3.scaleQuantile(nodes.map(amount), d3.range(GRADIENT_STEPS));
  const steps = d3.groups(nodes, (node) => step(amount(node))).sort((a, b) => b[0] - a[0]);
  /** @param {number} value */
  const brief = (value = 0) => d3.format(Number.isInteger(value) ? ',' : '.3~g')(value);
  return steps.map(([, members], rank) => ({
    text: [...new Set(d3.extent(members, amount).map(brief))].join(' to '),
    color: d3.interpolateViridis(0.1 + (0.8 * rank) / Math.max(steps.length - 1, 1)),
    nodes: members,
  }));
}

/**
 * Area follows a property, or else the number of edges drawn.
 * @param {GraphNode[]} nodes @param {string} property
 */
function sizeNodes(nodes, property) {
  /** @param {GraphNode} node */
  const amount = (node) => (property ? numberOf(node.properties.get(property)) : node.degree);
  const [least = 0, most = 0] = d3.extent(nodes, amount);
  const [smallest, largest] = nodes.length > 100 ? [4, 22] : [7, 15];
  for (const node of nodes) {
    const share = (amount(node) - least) / (most - least) || 0;
    node.radius = Math.sqrt(smallest ** 2 + share * (largest ** 2 - smallest ** 2));
  }
}

/** @param {GraphNode[]} nodes @param {string | null | undefined} property */
function captionNodes(nodes, property) {
  for (const members of d3.group(nodes, (node) => node.kind).values()) {
    const names = propertyNames(members);
    const chosen =
      property && names.includes(property) ? property : captionProperty(members, names);
    for (const node of members) {
      node.caption = String(
        node.properties.get(chosen) ?? node.properties.get(names[0]) ?? node.caption,
      );
    }
  }
}

/**
 * A name, unless names are long and the key is a short code.
 * @param {GraphNode[]} nodes @param {string[]} names The key comes first.
 */
function captionProperty(nodes, names) {
  const [key] = names;
  const name = names.find((candidate) => /(name|title)$/i.test(candidate)) ?? key;
  /** @param {string} property */
  const isShort = (property) =>
    (d3.mean(nodes, (node) => String(node.properties.get(property)).length) ?? 0) <= SHORT_CAPTION;
  const keyIsCode = typeof nodes[0].properties.get(key) === 'string' && isShort(key);
  return keyIsCode && !isShort(name) ? key : name;
}
