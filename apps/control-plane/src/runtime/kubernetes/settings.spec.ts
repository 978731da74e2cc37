import { Environment } from '@graph-olap/service-kit';
import { thousandthsOf } from './quantity.js';
import { KubernetesSettings } from './settings.js';

function read(changes) {
  const settings = {
    K8S_NAMESPACE: 'graphs',
    K8S_KUBECONFIG: '/no/such/kubeconfig',
    K8S_RYUGRAPH_IMAGE: 'wrapper:1',
    ...changes,
  };
  const variables = Object.entries(settings).map(([name, value]) => [`GRAPH_OLAP_${name}`, value]);
  return new KubernetesSettings(new Environment(Object.fromEntries(variables)));
}

it.each([
  [{ K8S_NAMESPACE: 'My/Graphs' }, 'GRAPH_OLAP_K8S_NAMESPACE'],
  [{ K8S_KUBECONFIG: '' }, 'GRAPH_OLAP_INTERNAL_URL'],
  [{ K8S_RYUGRAPH_IMAGE: '' }, 'GRAPH_OLAP_K8S_RYUGRAPH_IMAGE or GRAPH_OLAP_K8S_FALKORDB_IMAGE'],
  [{ K8S_NODE_SELECTOR: 'pool=graphs' }, 'GRAPH_OLAP_K8S_NODE_SELECTOR must be a JSON object'],
  [{ K8S_NODE_SELECTOR: '{"spot":true}' }, 'GRAPH_OLAP_K8S_NODE_SELECTOR'],
  [{ K8S_POD_LABELS: '{"owner":"ada@example.com"}' }, 'GRAPH_OLAP_K8S_POD_LABELS'],
  [{ K8S_TOLERATIONS: '[{"kye":"graphs","operator":"Exists"}]' }, 'GRAPH_OLAP_K8S_TOLERATIONS'],
])('refuses %j, naming the setting', (changes, named) => {
  expect(() => read(changes)).toThrow(named);
});

it.each([
  ['2', 2000],
  ['2000m', 2000],
  ['2Gi', 2147483648_000],
  ['2147483648', 2147483648_000],
  ['1.5G', 1500000000_000],
  ['123456Ki', 126418944_000],
  ['129e6', 129000000_000],
  ['250000000n', 250],
  ['', undefined],
  ['2GB', undefined],
])('reads the quantity "%s"', (quantity, thousandths) => {
  expect(thousandthsOf(quantity)).toBe(thousandths);
});
