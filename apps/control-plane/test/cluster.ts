import { eventually, startKubernetesApi } from '@graph-olap/testing';
import { Background } from '../src/background.js';
import { Database } from '../src/database/database.js';
import { InstanceReconciler } from '../src/instances/instance-reconciler.js';
import { Platform } from './platform.js';

/** Two control planes that race for the pods of one test API server. */
export class Cluster extends Platform {
  api;
  second;

  async startWith({ settings = {}, worker = false }) {
    this.api = await startKubernetesApi();
    await this.start({ realWrappers: true, worker, settings: { ...this.api.env, ...settings } });
    this.second = await this.addReplica();
    await this.watched();
  }

  watched() {
    return eventually(() => expect(this.api.store.watches.size).toBe(this.replicas.length));
  }

  /** The instance's pod, once it has one that is not `former`. */
  podOf({ id }, former) {
    return eventually(() => {
      const pods = this.api.pods().filter((pod) => isOf(id, pod) && pod !== former);
      expect(pods).toHaveLength(1);
      return pods[0];
    });
  }

  /** Every pod that was asked for, whether or not it was made. */
  podsSentFor({ id }) {
    return this.api.sentObjects().filter((sent) => sent.kind === 'Pod' && isOf(id, sent));
  }

  read({ id }) {
    return this.alice.get(`/api/instances/${id}`);
  }

  /** The instance, once it has these fields. */
  becomes(instance, fields) {
    return eventually(async () => {
      const current = await this.read(instance);
      expect(current).toMatchObject(fields);
      return current;
    });
  }

  /** Oldest first. */
  async eventsOf({ id }) {
    const events = await this.alice.get(`/api/instances/${id}/events`);
    return events.reverse().map(({ event_type, details }) => [event_type, details]);
  }

  /** Has every replica look at every instance, all at once. */
  race() {
    return this.part(Database).asPlatform(() =>
      Promise.all(this.replicas.map(({ app }) => app.get(InstanceReconciler).reconcileAll())),
    );
  }

  override async idle() {
    for (const { app } of this.replicas) await app.get(Background).idle();
  }

  override async stop() {
    await super.stop();
    await this.api?.stop();
  }
}

function isOf(id, pod) {
  return pod.metadata.labels?.['graph-olap/instance-id'] === String(id);
}

export function useCluster(options) {
  const cluster = new Cluster();
  beforeAll(() => cluster.startWith(options));
  afterAll(() => cluster.stop());
  return cluster;
}
