import { homeLayout } from '@graph-olap/processes';
import type { HomeLayout } from '@graph-olap/processes';
import { StartupError } from '@graph-olap/service-kit';
import { readServiceSecret } from '@graph-olap/service-kit';
import type { Environment } from '@graph-olap/service-kit';

export class WorkerSettings {
  readonly controlPlaneUrl: string;
  readonly serviceKey: string;
  readonly home: HomeLayout;
  /** How many exports run at once. */
  readonly concurrency: number;

  constructor(environment: Environment) {
    this.controlPlaneUrl = environment.text('CONTROL_PLANE_URL').replace(/\/+$/, '');
    if (!/^https?:\/\//.test(this.controlPlaneUrl) || !URL.canParse(this.controlPlaneUrl)) {
      throw new StartupError(
        `GRAPH_OLAP_CONTROL_PLANE_URL must be an http(s) URL, not "${this.controlPlaneUrl}".`,
      );
    }
    this.serviceKey = readServiceSecret(environment, 'INTERNAL_API_KEY');
    this.home = homeLayout(environment.text('HOME'));
    this.concurrency = environment.integer('EXPORT_CONCURRENCY', 2, { max: 100 });
  }
}
