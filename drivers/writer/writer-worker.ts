import { join } from 'node:path';
import { tableOver } from '../../zones/arrow-columns.ts';
import { encodeArrow } from '../output/arrow-file.ts';
import { storeCheckpoint } from '../output/checkpoint.ts';
import { renew } from '../output/lock.ts';
import { SingleFile } from '../output/single-file.ts';
import { writeWhole } from '../output/whole-file.ts';
import { reportPage } from '../report/write.ts';
import type { WriteTask } from './background-writer.ts';

export default function write({ job, ticket }: WriteTask): void {
  renew(ticket);
  if ('checkpoint' in job) storeCheckpoint(job.folder, job.hydroSteps, job.checkpoint);
  else if ('reportOn' in job)
    new SingleFile(join(job.reportOn, 'report.html'), 'report', { force: true }).write(reportPage(job.reportOn));
  else writeWhole(job.path, encodeArrow(tableOver(job.columns), job.format, job.metadata));
}
