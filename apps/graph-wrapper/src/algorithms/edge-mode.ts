// Where the results go of an algorithm that finds scored pairs.
import type { AlgorithmMode, AlgorithmRunDto } from '@graph-olap/contracts';
import { invalid, refuseFields } from '../http/invalid.js';
import type { LoadedGraph } from '../loading/loaded-graph.js';
import { findNamed } from '../projections/selection.js';
import type { Method } from './method.js';
import { checkName, IDENTIFIER } from './mode.js';

const FIELD = 'result_edge_type';
const DEFAULT_PROPERTY = 'score';

export function edgeDestination(
  { name }: Method,
  request: AlgorithmRunDto,
  graph: LoadedGraph,
): { mode: AlgorithmMode; edgeType?: string; property?: string } {
  const mode = modeFor(name, request);
  // An estimate is of the request as it will be sent, and `write_back` switches a write off.
  if (mode === 'estimate' || request.write_back === false) return { mode };
  if (mode !== 'write') {
    refuseFields(
      request,
      [FIELD, 'result_property'],
      `has no effect in mode ${mode}. Leave it out`,
    );
    return { mode };
  }
  const property = request.result_property ?? DEFAULT_PROPERTY;
  checkName(property, []);
  return { mode, edgeType: checkEdgeType(request.result_edge_type, graph), property };
}

function modeFor(name: string, request: AlgorithmRunDto): AlgorithmMode {
  const { mode, write_back } = request;
  if (mode === 'mutate') {
    throw invalid(
      'mode',
      `cannot be mutate: ${name} finds pairs, and mutate keeps only node properties. ` +
        `Write them with ${FIELD}, and name that type in a later run`,
    );
  }
  if (mode === 'write' && write_back === false) {
    throw invalid('write_back', 'is false, but mode is write. Send only mode');
  }
  if (mode != null) return mode;
  if ((request.result_edge_type ?? request.result_property) == null) return 'stream';
  return write_back === false ? 'stats' : 'write';
}

function checkEdgeType(type: string | null | undefined, { tables }: LoadedGraph): string {
  if (!type) {
    throw invalid(FIELD, 'is required: the name for the new edges. Or set mode to stream or stats');
  }
  if (!IDENTIFIER.test(type))
    throw invalid(FIELD, 'must be a letter followed by letters, digits or _');
  const taken = findNamed(tables, type);
  if (!taken) return type;
  // An earlier write's spelling stays, since FalkorDB's queries would not find another.
  if (taken.isWritten) return taken.name;
  const kind = taken.kind === 'node' ? 'label' : 'edge type';
  throw invalid(
    FIELD,
    `${type} would overwrite the mapped ${kind} ${taken.name}. Choose another name`,
  );
}
