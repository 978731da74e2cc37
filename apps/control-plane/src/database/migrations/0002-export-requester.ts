import type { MigrationInterface, QueryRunner } from 'typeorm';

/** An export reaches the warehouse in the name of whoever asked for it. */
export class ExportRequester implements MigrationInterface {
  readonly name = 'ExportRequester1000000000002';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE export_jobs ADD requested_by text, ADD use_case_id text;
      UPDATE export_jobs SET requested_by = owner_username
        FROM snapshots WHERE snapshots.id = snapshot_id;
      ALTER TABLE export_jobs ALTER requested_by SET NOT NULL`);
  }

  async down(): Promise<void> {
    throw new Error('Migrations only go forward. Restore a backup instead.');
  }
}
