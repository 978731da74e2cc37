import { ALGORITHMS, CATEGORIES, describeParameters } from '@graph-olap/algorithms';
import type { Algorithm } from '@graph-olap/algorithms';
import { DEFAULT_ALGORITHM_TIMEOUT_MS } from '@graph-olap/contracts';
import type { AlgorithmFilterDto, AlgorithmInfoDto, AlgorithmListDto } from '@graph-olap/contracts';
import { ValidationError } from '@graph-olap/domain';

export function describeAlgorithm(algorithm: Algorithm): AlgorithmInfoDto {
  return {
    name: algorithm.name,
    display_name: algorithm.displayName,
    type: 'native',
    category: algorithm.category,
    description: algorithm.description,
    long_description: algorithm.longDescription,
    returns: algorithm.returns,
    supports_write_back: algorithm.writes !== undefined,
    writes: writtenBy(algorithm),
    default_timeout_ms: DEFAULT_ALGORITHM_TIMEOUT_MS,
    parameters: describeParameters(algorithm),
  };
}

function writtenBy({ writes, writesEdges }: Algorithm): AlgorithmInfoDto['writes'] {
  if (writesEdges) return 'edges';
  return writes && (writes === 'VECTOR' ? 'vectors' : 'numbers');
}

export function listAlgorithms({ category, search = '' }: AlgorithmFilterDto): AlgorithmListDto {
  const wanted = CATEGORIES.find((known) => known === category?.toLowerCase());
  if (category && !wanted) {
    throw new ValidationError(`category must be one of: ${CATEGORIES.join(', ')}.`, {
      field: 'category',
    });
  }
  const mentionsSearch = ({ name, displayName, description }: Algorithm): boolean =>
    [name, displayName, description].some((t) => t.toLowerCase().includes(search.toLowerCase()));
  const algorithms = ALGORITHMS.filter((algorithm) => !wanted || algorithm.category === wanted)
    .filter(mentionsSearch)
    .map(describeAlgorithm);
  return { algorithms, total_count: algorithms.length };
}
