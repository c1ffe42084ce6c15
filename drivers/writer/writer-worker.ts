import { join } from 'node:path';
import { tableOver } from '../../zones/arrow-columns.ts';
import { encodeArrow } from '../output/arrow-file.ts';
import { storeCheckpoint } from '../output/checkpoint.ts';
import { renew } from '../output/lock.ts';
import { SingleFile } from '../output/single-file.ts';
import { writeWhole } from '../output/whole-file.ts';
import { plotRun } from '../report/run-plots.ts';
import { reportPage } from '../report/write.ts';
import type { WriteReply, WriteTask } from './background-writer.ts';

export default function write({ job, ticket }: WriteTask): WriteReply {
  renew(ticket);
  if ('plotsOf' in job) return plotRun(job.plotsOf, job.yields);
  if ('checkpoint' in job) storeCheckpoint(job.folder, job.hydroSteps, job.checkpoint);
  else if ('reportOn' in job) {
    const file = new SingleFile(join(job.reportOn, 'report.html'), 'report', { force: true });
    file.write(reportPage(job.reportOn, job.plots));
  } else writeWhole(job.path, encodeArrow(tableOver(job.columns), job.format, job.metadata));
  return undefined;
}
