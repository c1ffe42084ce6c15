import { join } from 'node:path';
import { tableOver } from '../../zones/arrow-columns.ts';
import { encodeArrow } from '../output/arrow-file.ts';
import { storeCheckpoint } from '../output/checkpoint.ts';
import { writeWhole } from '../output/folder.ts';
import { writeReport } from '../report/write.ts';
import type { WriteJob } from './background-writer.ts';

export default function write(job: WriteJob): void {
  if ('checkpoint' in job) storeCheckpoint(job.folder, job.hydroSteps, job.checkpoint);
  else if ('reportOn' in job) writeReport(job.reportOn, join(job.reportOn, 'report.html'));
  else writeWhole(job.path, encodeArrow(tableOver(job.columns), job.format, job.metadata));
}
