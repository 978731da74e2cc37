/* exported paint, edgeAt, nodeAt */

const BETWEEN_COLORS = '#8794a8';
const MAX_ARROWS = 400;

/** Nodes grow more slowly than the zoom, which opens gaps. @param {GraphNode} node @param {View} view */
function radiusOf(node, { transform: { k } }) {
  return Math.max(node.radius * (k > 1 ? Math.sqrt(k) : k), 2.4);
}

/**
 * A cubic curve on the screen. It bends to one side, so opposite and parallel edges stay apart.
 * @param {GraphEdge} edge @param {View} view @returns {[Point, Point, Point, Point]}
 */
function curveOf({ source, target, parallel }, view) {
  const [x, y] = view.transform.apply([source.x, source.y]);
  if (source === target) {
    const reach = radiusOf(source, view) * (2.6 + 0.6 * parallel) + 6;
    return [
      [x, y],
      [x - reach, y - reach * 1.3],
      [x + reach, y - reach * 1.3],
      [x, y],
    ];
  }
  const end = view.transform.apply([target.x, target.y]);
  const [dx, dy] = [end[0] - x, end[1] - y];
  const bend = 0.09 * Math.sqrt(1 + 3 * parallel);
  /** @param {number} along @returns {Point} */
  const control = (along) => [x + dx * along + dy * bend, y + dy * along - dx * bend];
  return [[x, y], control(1 / 3), control(2 / 3), end];
}

/** @param {Point[]} curve @param {number} t @returns {Point} */
function pointOn([a, b, c, d], t) {
  const s = 1 - t;
  /** @param {0 | 1} i */
  const axis = (i) => s ** 3 * a[i] + 3 * s * t * (s * b[i] + t * c[i]) + t ** 3 * d[i];
  return [axis(0), axis(1)];
}

/** @param {CanvasRenderingContext2D} pen @param {Graph} graph @param {View} view */
function paint(pen, graph, view) {
  const { focus } = view;
  const nodes = d3.sort(graph.nodes, (node) => -node.radius);
  const shown = nodes.filter((node) => !focus || focus.nodes.has(node));
  pen.clearRect(0, 0, view.width, view.height);
  if (focus) paintNodes(pen, nodes, view, 0.14);
  paintEdges(pen, focus?.edges ?? graph.edges, view);
  paintNodes(pen, shown, view, 1);
  paintCaptions(pen, shown, view);
}

/** @param {CanvasRenderingContext2D} pen @param {GraphEdge[]} edges @param {View} view */
function paintEdges(pen, edges, view) {
  const opacity = Math.min(0.7, 1.9 / edges.length ** 0.27);
  const hasArrows = edges.length <= MAX_ARROWS;
  pen.lineWidth = hasArrows ? 1.2 : 0.8;
  for (const edge of edges) {
    const { source, target } = edge;
    const curve = curveOf(edge, view);
    const isInner = source.color === target.color;
    pen.strokeStyle = pen.fillStyle = isInner ? source.color : BETWEEN_COLORS;
    pen.globalAlpha = isInner || hasArrows ? opacity : opacity * 0.45;
    pen.beginPath();
    pen.moveTo(...curve[0]);
    pen.bezierCurveTo(...curve[1], ...curve[2], ...curve[3]);
    pen.stroke();
    if (hasArrows) paintArrow(pen, pointOn(curve, 0.55), pointOn(curve, 0.56));
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Point} from @param {Point} tip */
function paintArrow(pen, from, [x, y]) {
  const heading = Math.atan2(y - from[1], x - from[0]);
  pen.beginPath();
  pen.moveTo(x, y);
  for (const side of [heading - 0.4, heading + 0.4]) {
    pen.lineTo(x - 8 * Math.cos(side), y - 8 * Math.sin(side));
  }
  pen.fill();
}

/** @param {CanvasRenderingContext2D} pen @param {GraphNode[]} nodes @param {View} view @param {number} opacity */
function paintNodes(pen, nodes, view, opacity) {
  Object.assign(pen, { globalAlpha: opacity, strokeStyle: '#fff', lineWidth: 1 });
  for (const node of nodes) {
    pen.beginPath();
    pen.arc(...view.transform.apply([node.x, node.y]), radiusOf(node, view), 0, 2 * Math.PI);
    pen.fillStyle = node.color;
    pen.fill();
    pen.stroke();
  }
}

/** @param {Graph} graph @param {View} view @param {Point} point */
function nodeAt({ nodes }, view, [x, y]) {
  /** @param {GraphNode} node */
  const gap = (node) =>
    Math.hypot(view.transform.applyX(node.x) - x, view.transform.applyY(node.y) - y) -
    radiusOf(node, view);
  const nearest = d3.least(nodes, gap);
  return nearest && gap(nearest) <= 4 ? nearest : undefined;
}

/** Only where edges are few enough to tell apart. @param {Graph} graph @param {View} view @param {Point} point */
function edgeAt({ edges }, view, [x, y]) {
  if (edges.length > MAX_ARROWS * view.transform.k ** 2 && edges.length > MAX_ARROWS)
    return undefined;
  return edges.find((edge) => {
    const curve = curveOf(edge, view);
    const length = Math.hypot(curve[1][0] - curve[0][0], curve[1][1] - curve[0][1]) * 3;
    if (Math.hypot(curve[0][0] - x, curve[0][1] - y) > length) return false;
    return d3.range(0, 1, 5 / length).some((t) => {
      const point = pointOn(curve, t);
      return Math.hypot(point[0] - x, point[1] - y) < 5;
    });
  });
}
