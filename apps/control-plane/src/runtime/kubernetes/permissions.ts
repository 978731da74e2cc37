/**
 * All that the control plane asks of the API server, in the wrappers' namespace, as the rules of a
 * Role. It reads no Secret.
 */
export const KUBERNETES_PERMISSIONS = [
  { apiGroups: [''], resources: ['pods'], verbs: ['create', 'delete', 'get', 'list', 'watch'] },
  { apiGroups: [''], resources: ['pods/resize'], verbs: ['patch'] },
  { apiGroups: [''], resources: ['secrets'], verbs: ['create', 'delete'] },
  { apiGroups: ['metrics.k8s.io'], resources: ['pods'], verbs: ['get'] },
];
