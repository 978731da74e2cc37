import type { ProgressDto, StepDto } from '@graph-olap/contracts';
import type { JobStatus, StepStatus } from '@graph-olap/domain';
import type { ExportJob } from '../export-jobs/export-job.entity.js';

const STEP_STATUS: Record<JobStatus, StepStatus> = {
  pending: 'pending',
  claimed: 'in_progress',
  submitted: 'in_progress',
  completed: 'completed',
  failed: 'failed',
};

export function stepOf({ entity_name, entity_type, status, row_count }: ExportJob): StepDto {
  return { name: entity_name, type: entity_type, status: STEP_STATUS[status], row_count };
}

type StepProgress = Pick<
  ProgressDto,
  'steps' | 'current_step' | 'progress_percent' | 'estimated_remaining_seconds'
>;

/** Spreads the steps evenly over a range of percentages. */
export function progressThrough(steps: StepDto[], [from, to]: [number, number]): StepProgress {
  const done = steps.filter(({ status }) => status === 'completed').length;
  return {
    steps,
    current_step: steps.find(({ status }) => status === 'in_progress')?.name ?? null,
    progress_percent: from + Math.floor(((to - from) * done) / Math.max(steps.length, 1)),
    estimated_remaining_seconds: null,
  };
}
