/* exported showCounts, showChoices, showLegend, showTooltip, shortened */
// Whatever comes from the data is set with `text`, never as markup.

/** @param {string} text @param {number} length */
function shortened(text, length) {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** @param {Graph} graph @param {string} note */
function showCounts({ nodes, edges }, note) {
  d3.select('#counts').text(`${counted(nodes.length, 'node')}, ${counted(edges.length, 'edge')}`);
  d3.select('#note').text(note);
}

/**
 * @param {string} selector @param {string} fallback What no property stands for.
 * @param {string[]} names @param {string} chosen @param {(name: string) => void} onChoice
 */
function showChoices(selector, fallback, names, chosen, onChoice) {
  const select = d3.select(selector);
  select.on('change', () => onChoice(select.property('value')));
  select
    .selectAll('option')
    .data(new Set(['', ...names, chosen]))
    .join('option')
    .attr('value', (name) => name)
    .text((name) => name || fallback);
  select.property('value', chosen);
}

/** A group's number says nothing, but its largest members do. @param {LegendEntry} entry */
function leadersOf({ text, nodes }) {
  if (!/^\d+$/.test(text)) return '';
  const leaders = d3.sort(nodes, (node) => -node.radius).slice(0, 3);
  return leaders.map((node) => node.caption).join(', ');
}

/** @param {LegendEntry[]} entries @param {(nodes?: GraphNode[]) => void} onPoint */
function showLegend(entries, onPoint) {
  const rows = d3.select('#legend').text('').selectAll('li').data(entries).join('li');
  rows.attr('title', (entry) => entry.text);
  rows.append('i').style('background', (entry) => entry.color);
  rows.append('span').text((entry) => entry.text);
  rows.append('em').text(leadersOf);
  rows.append('small').text((entry) => entry.nodes.length.toLocaleString('en'));
  rows.on('pointerenter', (_event, entry) => onPoint(entry.nodes));
  rows.on('pointerleave', () => onPoint());
}

/** @param {GraphNode | GraphEdge | undefined} element @param {Point} point @param {View} view */
function showTooltip(element, [x, y], view) {
  const tooltip = d3.select('#tooltip').text('').property('hidden', !element);
  if (!element) return;
  const title =
    'caption' in element
      ? element.caption
      : `${element.source.caption} → ${element.target.caption}`;
  tooltip.append('strong').text(shortened(title, 120));
  tooltip.append('small').text(element.kind);
  const list = tooltip.append('dl');
  for (const [name, value] of element.properties) {
    list.append('dt').text(name);
    list.append('dd').text(shortened(String(value), 200));
  }
  const [width, height] = [tooltip.property('offsetWidth'), tooltip.property('offsetHeight')];
  const left = x + width + 24 < view.width ? x + 16 : x - width - 16;
  tooltip.style('left', `${Math.max(left, 0)}px`);
  tooltip.style('top', `${Math.max(Math.min(y + 16, view.height - height - 8), 0)}px`);
}
