const MARGIN = 36;
const LAYOUT_MS_PER_FRAME = 150;

/** @type {Picture} */
const picture = JSON.parse(d3.select('#picture').text());
const { options } = picture;
const graph = readGraph(picture);
const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
/** @type {View} */
const view = { width: 0, height: 0, transform: d3.zoomIdentity };
/** @type {d3.ZoomBehavior<HTMLCanvasElement, unknown>} */
const zoom = d3.zoom();
let [paintRequest, layoutTimer] = [0, 0];

function repaint() {
  cancelAnimationFrame(paintRequest);
  paintRequest = requestAnimationFrame(() => paint(pen, graph, view));
}

function fit() {
  const [left = 0, right = 0] = d3.extent(graph.nodes, (node) => node.x);
  const [top = 0, bottom = 0] = d3.extent(graph.nodes, (node) => node.y);
  const room = (/** @type {number} */ length) => Math.max(length - 2 * MARGIN, MARGIN);
  const scale = Math.min(
    room(view.width) / (right - left),
    room(view.height) / (bottom - top),
    2.5,
  );
  const centred = d3.zoomIdentity
    .translate(view.width / 2, view.height / 2)
    .scale(scale)
    .translate(-(left + right) / 2, -(top + bottom) / 2);
  d3.select(canvas).call(zoom.transform, centred);
}

function resize() {
  if (view.width === canvas.clientWidth && view.height === canvas.clientHeight) return;
  Object.assign(view, { width: canvas.clientWidth, height: canvas.clientHeight });
  canvas.width = view.width * devicePixelRatio;
  canvas.height = view.height * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  fit();
}

/** In slices, so that a large graph appears at once and the page stays responsive. */
function layOut() {
  const layout = newLayout(graph, view.width / view.height || 1);
  const isMoving = () => layout.alpha() > layout.alphaMin();
  const advance = () => {
    const deadline = performance.now() + LAYOUT_MS_PER_FRAME;
    while (isMoving() && performance.now() < deadline) layout.tick();
    fit();
    document.body.setAttribute('aria-busy', String(isMoving()));
    if (isMoving()) layoutTimer = window.setTimeout(advance);
  };
  clearTimeout(layoutTimer);
  advance();
}

/** @param {Focus} [focus] Without one, whatever the search finds. */
function highlight(focus) {
  const sought = d3.select('#search').property('value').toLowerCase();
  /** @param {GraphNode} node */
  const matches = (node) =>
    [...node.properties.values()].some((value) =>
      String(value ?? '')
        .toLowerCase()
        .includes(sought),
    );
  view.focus = focus ?? (sought ? focusOn(graph, graph.nodes.filter(matches)) : undefined);
  repaint();
}

/** @param {string} property */
function colorBy(property) {
  const scale = property === options.color ? options.color_scale : null;
  const legend = colorNodes(graph.nodes, property, scale);
  showLegend(legend, (nodes) => highlight(nodes && focusOn(graph, nodes)));
  layOut();
}

/** @param {string} property */
function sizeBy(property) {
  sizeNodes(graph.nodes, property);
  layOut();
}

/** @param {PointerEvent} event */
function onPointerMove(event) {
  const point = d3.pointer(event, canvas);
  const node = nodeAt(graph, view, point);
  const edge = node ? undefined : edgeAt(graph, view, point);
  const edgeFocus = edge && { nodes: new Set([edge.source, edge.target]), edges: [edge] };
  if (node || edge || view.focus) highlight(node ? focusOn(graph, [node]) : edgeFocus);
  showTooltip(node ?? edge, point, view);
}

function listen() {
  const drag = /** @type {d3.DragBehavior<HTMLCanvasElement, unknown, unknown>} */ (d3.drag());
  drag
    .subject((event) => nodeAt(graph, view, d3.pointer(event, canvas)))
    .on('drag', ({ subject, dx, dy }) => {
      subject.x += dx / view.transform.k;
      subject.y += dy / view.transform.k;
      repaint();
    });
  zoom.scaleExtent([0.02, 40]).on('zoom', ({ transform }) => {
    view.transform = transform;
    repaint();
  });
  d3.select(canvas)
    .call(drag)
    .call(zoom)
    .on('pointermove', onPointerMove)
    .on('pointerleave', () => {
      highlight();
      showTooltip(undefined, [0, 0], view);
    });
  d3.select('#search').on('input', () => highlight());
  d3.select('#fit').on('click', fit);
  new ResizeObserver(resize).observe(canvas);
}

const numericNames = propertyNames(graph.nodes, (value) => !Number.isNaN(numberOf(value)));
showCounts(graph, options.note ?? '');
showChoices('#color', '(label)', propertyNames(graph.nodes), options.color ?? '', colorBy);
showChoices('#size', '(edges drawn)', numericNames, options.size ?? '', sizeBy);
captionNodes(graph.nodes, options.label);
sizeNodes(graph.nodes, options.size ?? '');
listen();
resize();
colorBy(options.color ?? '');
