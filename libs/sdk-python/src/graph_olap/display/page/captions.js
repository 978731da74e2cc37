/* exported paintCaptions */

const CAPTION_PX = 11;
const SMALLEST_CAPTION_PX = 7.5;
const UNCROWDED_NODES = 150;
const CAPTIONS_IN_A_CROWD = 50;

/** @param {CanvasRenderingContext2D} pen @param {GraphNode[]} nodes Largest first. @param {View} view */
function paintCaptions(pen, nodes, view) {
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  Object.assign(pen, { lineWidth: 3, globalAlpha: 1 });
  const visible = nodes.filter((node) => {
    const [x, y] = view.transform.apply([node.x, node.y]);
    return x > 0 && x < view.width && y > 0 && y < view.height;
  });
  const named = visible.length > UNCROWDED_NODES ? mostProminent(visible) : visible;
  const taken = named.map((node) => {
    const [x, y] = view.transform.apply([node.x, node.y]);
    const side = 1.6 * radiusOf(node, view);
    return { x, y, width: side, height: side };
  });
  for (const node of named) {
    const text = shortened(node.caption, 26);
    const [x, y] = view.transform.apply([node.x, node.y]);
    const radius = radiusOf(node, view);
    pen.font = fontOf(CAPTION_PX);
    const { width } = pen.measureText(text);
    const fittingPx = (CAPTION_PX * (2 * radius - 4)) / width;
    if (fittingPx >= SMALLEST_CAPTION_PX) {
      pen.font = fontOf(Math.min(fittingPx, CAPTION_PX));
      pen.fillStyle = d3.lab(node.color).l < 70 ? '#fff' : '#1e293b';
      pen.fillText(text, x, y + 0.5);
      continue;
    }
    // Below the node or else above it, but never over another caption or its node.
    const box = [y + radius + 8, y - radius - 8]
      .map((line) => ({ x, y: line, width: width + 4, height: CAPTION_PX + 2 }))
      .find((candidate) => !taken.some((other) => overlap(candidate, other)));
    if (!box) continue;
    taken.push(box);
    pen.fillStyle = '#1e293b';
    pen.strokeText(text, box.x, box.y);
    pen.fillText(text, box.x, box.y);
  }
}

/** The largest nodes, and the largest of each main colour. @param {GraphNode[]} nodes */
function mostProminent(nodes) {
  const leaders = d3.groups(nodes, (node) => node.color).map(([, members]) => members[0]);
  return [
    ...new Set([...leaders.slice(0, PALETTE.length), ...nodes.slice(0, CAPTIONS_IN_A_CROWD)]),
  ];
}

/** @param {number} pixels */
function fontOf(pixels) {
  return `600 ${pixels}px system-ui, sans-serif`;
}

/** @typedef {{ x: number, y: number, width: number, height: number }} Box Placed by its centre. */

/** @param {Box} a @param {Box} b */
function overlap(a, b) {
  return (
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height
  );
}
