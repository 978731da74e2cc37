import express from 'express';
import type { NextFunction, Request, Response } from 'express';
import type { Behaviour, Kubelet } from './kubelet.js';
import { NAMESPACE, StatusError, TOKEN } from './store.js';
import type { Store } from './store.js';

const STRATEGIC_MERGE = 'application/strategic-merge-patch+json';

/** In the terms of a Role. */
export interface ApiRequest {
  verb: string;
  apiGroup: string;
  resource: string;
  name?: string;
  body?: object;
}

export interface Server {
  store: Store;
  kubelet: Kubelet;
  behaviour: Behaviour;
  /** Sees each request first, and may throw a `StatusError`. */
  admit(request: ApiRequest): void;
}

const PATH = /^\/(?:api|apis\/([^/]+))\/[^/]+\/namespaces\/[^/]+\/(\w+)(?:\/([^/]+))?(\/\w+)?$/;
const VERBS: Record<string, string> = { POST: 'create', PUT: 'update', GET: 'get' };

function describe({ method, path, query, body }: Request): ApiRequest {
  const [, apiGroup = '', resource = path, name, subresource = ''] = PATH.exec(path) ?? [];
  const isList = method === 'GET' && !name;
  const verb = isList ? (query.watch ? 'watch' : 'list') : (VERBS[method] ?? method.toLowerCase());
  return { verb, apiGroup, resource: resource + subresource, name, body: structuredClone(body) };
}

function podRoutes({ store, kubelet }: Server): express.Router {
  return express
    .Router()
    .get('/', ({ query }, response) => {
      const selector = String(query.labelSelector ?? '');
      if (query.watch) store.watch(response, selector, Number(query.resourceVersion));
      else response.json(store.list(selector));
    })
    .post('/', ({ body }, response) => {
      const pod = store.add(body);
      response.status(201).json(pod);
      kubelet.start(pod);
    })
    .get('/:name', ({ params }, response) => void response.json(store.pod(params.name)))
    .delete('/:name', async ({ params }, response) => {
      const pod = store.pod(params.name);
      await kubelet.remove(pod);
      response.json(pod);
    })
    .patch('/:name/resize', (request, response) => {
      // Any other kind of patch would replace the list of containers.
      if (!request.is(STRATEGIC_MERGE)) throw new StatusError(400, 'BadRequest', 'wrong patch');
      const pod = store.pod(request.params.name);
      for (const { name, resources } of request.body.spec.containers) {
        const held = pod.spec.containers.find((container) => container.name === name)?.resources;
        if (!held) throw new StatusError(422, 'Invalid', `no container "${name}"`);
        held.requests = { ...held.requests, ...resources.requests };
        held.limits = { ...held.limits, ...resources.limits };
      }
      pod.metadata.generation++;
      store.setStatus(pod, {});
      kubelet.resize(pod);
      response.json(pod);
    });
}

function secretRoutes({ store: { secrets } }: Server): express.Router {
  return express
    .Router()
    .post('/', ({ body }, response) => {
      const { name } = body.metadata;
      if (secrets.has(name)) {
        throw new StatusError(409, 'AlreadyExists', `secrets "${name}" already exists`);
      }
      secrets.set(name, body);
      response.status(201).json(body);
    })
    .delete('/:name', ({ params: { name } }, response) => {
      if (!secrets.delete(name)) {
        throw new StatusError(404, 'NotFound', `secrets "${name}" not found`);
      }
      response.json({ apiVersion: 'v1', kind: 'Status', status: 'Success' });
    });
}

export function apiRoutes(server: Server): express.Express {
  const core = `/api/v1/namespaces/${NAMESPACE}`;
  const metrics = `/apis/metrics.k8s.io/v1beta1/namespaces/${NAMESPACE}`;
  const app = express();
  app.use(express.json({ type: ['application/json', 'application/*+json'] }));
  app.use((request, _response, next) => {
    if (request.header('authorization') !== `Bearer ${TOKEN}`) {
      throw new StatusError(401, 'Unauthorized', 'Unauthorized');
    }
    server.admit(describe(request));
    next();
  });
  app.use(`${core}/pods`, podRoutes(server));
  app.use(`${core}/secrets`, secretRoutes(server));
  app.get(`${metrics}/pods/:name`, ({ params }, response, next) => {
    const { memoryUsage: memory } = server.behaviour;
    if (!memory) return next();
    const { containers } = server.store.pod(params.name).spec;
    const usage = { cpu: '1234567n', memory };
    response.json({
      kind: 'PodMetrics',
      containers: containers.map(({ name }) => ({ name, usage })),
    });
  });
  app.use(() => {
    throw new StatusError(404, 'NotFound', 'the server could not find the requested resource');
  });
  app.use((error: unknown, _request: Request, response: Response, next: NextFunction) => {
    if (error instanceof StatusError) response.status(error.code).json(error);
    else next(error);
  });
  return app;
}
