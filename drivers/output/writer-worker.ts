import { join } from 'node:path';
import { tableOver } from '../../zones/arrow-columns.ts';
import { writeReport } from '../report/write.ts';
import { encodeArrow } from './arrow-file.ts';
import type { WriteJob } from './background-writer.ts';
import { storeCheckpoint } from './checkpoint.ts';
import { writeWhole } from './folder.ts';

export default function write(job: WriteJob): void {
  if ('checkpoint' in job) storeCheckpoint(job.folder, job.hydroSteps, job.checkpoint);
  else if ('reportOn' in job) writeReport(job.reportOn, join(job.reportOn, 'report.html'));
  else writeWhole(job.path, encodeArrow(tableOver(job.columns), job.format, job.metadata));
}
