import { Metrics } from '@graph-olap/service-kit';
import { Injectable } from '@nestjs/common';
import { Counter, Gauge, Histogram } from 'prom-client';

@Injectable()
export class ExportMetrics {
  readonly running: Gauge;
  readonly seconds: Histogram<'outcome'>;
  readonly rows: Counter;

  constructor({ registry }: Metrics) {
    const registers = [registry];
    this.running = new Gauge({
      name: 'graph_olap_exports_running',
      help: 'Export jobs that this worker holds.',
      registers,
    });
    this.seconds = new Histogram({
      name: 'graph_olap_export_duration_seconds',
      help: 'Time from claiming an export job to its outcome.',
      labelNames: ['outcome'],
      buckets: [0.1, 0.5, 2, 10, 60, 300, 1800],
      registers,
    });
    this.rows = new Counter({
      name: 'graph_olap_exported_rows_total',
      help: 'Rows in completed exports.',
      registers,
    });
  }
}
