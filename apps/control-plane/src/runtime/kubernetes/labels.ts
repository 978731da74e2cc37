/** On every wrapper's pod, for network policies to select. */
export const WRAPPER_LABELS = {
  'app.kubernetes.io/name': 'graph-olap',
  'app.kubernetes.io/component': 'graph-wrapper',
  'app.kubernetes.io/managed-by': 'graph-olap-control-plane',
};

/** Keeps two databases that share a namespace from removing each other's pods. */
export const INSTALLATION_LABEL = 'graph-olap/installation';
export const INSTANCE_LABEL = 'graph-olap/instance-id';
export const SLUG_LABEL = 'graph-olap/slug';
export const WRAPPER_TYPE_LABEL = 'graph-olap/wrapper-type';

export const WRAPPER_PORT = 8000;
