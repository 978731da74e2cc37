import { randomUUID } from 'node:crypto';
import { UnavailableError } from '@graph-olap/domain';
import { log } from '@graph-olap/service-kit';
import { ObjectStore } from '@graph-olap/storage';
import type { Deleted, OpenObject } from '@graph-olap/storage';
import { Injectable } from '@nestjs/common';
import { Clock } from '../clock.js';
import { Installation } from '../database/installation.js';
import type { ResultPlace } from './result.entity.js';
import { ResultRepository } from './result.repository.js';

const PLACE = /^([^/]+)\/(\d+-[\da-f-]+)\//;
const LONGEST_UPLOAD_MINUTES = 30;
/** The margin is for replicas whose clocks differ. */
const ORPHAN_MINUTES = 2 * LONGEST_UPLOAD_MINUTES;

/**
 * Results in the store: `results/<installation>/<tenant>/<time>-<uuid>/result.parquet`. A file is
 * stored before its row, so that every row has one. The time tells an upload from an orphan.
 */
@Injectable()
export class ResultFiles {
  private readonly root: string;

  constructor(
    private readonly store: ObjectStore,
    private readonly results: ResultRepository,
    private readonly clock: Clock,
    installation: Installation,
  ) {
    this.root = `results/${installation.id}/`;
  }

  newPlace(tenant: string): ResultPlace {
    return { tenant, folder: `${Date.parse(this.clock.now())}-${randomUUID()}` };
  }

  moveIn(place: ResultPlace, localFile: string): Promise<void> {
    return this.store.moveIn(this.keyOf(place), localFile);
  }

  /** No row may name a file that the sweep could have taken. */
  requireFresh(place: ResultPlace): void {
    if (this.minutesOld(place) < LONGEST_UPLOAD_MINUTES) return;
    throw new UnavailableError(
      `Storing the result took over ${LONGEST_UPLOAD_MINUTES} minutes, so it was not saved. Try again.`,
    );
  }

  open(place: ResultPlace): Promise<OpenObject | undefined> {
    return this.store.open(this.keyOf(place));
  }

  /** There is no row by now, so a failure leaves an orphan for the reconciliation job. */
  remove(place: ResultPlace): Promise<Deleted> {
    return this.store.deletePrefix(this.prefixOf(place)).catch((err) => {
      log.warn({ err, folder: place.folder }, "could not delete a result's file");
      return { files: 0, bytes: 0 };
    });
  }

  async removeUnowned(places: ResultPlace[]): Promise<void> {
    for (const place of await this.results.unowned(places)) await this.remove(place);
  }

  async removeOrphans(): Promise<void> {
    const places = (await this.store.list(this.root)).flatMap(({ key }) => {
      const [, tenant, folder] = PLACE.exec(key.slice(this.root.length)) ?? [];
      return folder ? [{ tenant, folder }] : [];
    });
    await this.removeUnowned(places.filter((place) => this.minutesOld(place) >= ORPHAN_MINUTES));
  }

  private minutesOld({ folder }: ResultPlace): number {
    return (Date.parse(this.clock.now()) - Number.parseInt(folder)) / 60_000;
  }

  private keyOf(place: ResultPlace): string {
    return `${this.prefixOf(place)}result.parquet`;
  }

  private prefixOf({ tenant, folder }: ResultPlace): string {
    return `${this.root}${tenant}/${folder}/`;
  }
}
