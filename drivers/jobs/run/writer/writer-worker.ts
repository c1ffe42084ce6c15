import { basename, join } from 'node:path';
import { DEFAULT_TRANSFER } from '../../../../src/ejecta/transfer-settings.ts';
import { tableOver } from '../../../../zones/table/arrow-columns.ts';
import { observe } from '../../../export/light-curve.ts';
import { pageOf } from '../../../report/html.ts';
import { encodeArrow } from '../../../store/arrow-file.ts';
import { storeCheckpoint } from '../../../store/checkpoint.ts';
import { renew } from '../../../store/lock.ts';
import { SingleFile } from '../../../store/single-file.ts';
import { writeWhole } from '../../../store/whole-file.ts';
import { plotRun } from '../plots/run-plots.ts';
import { runReport } from '../report.ts';
import type { WriteReply, WriteTask } from './protocol.ts';

export default function write({ job, ticket }: WriteTask): WriteReply {
  renew(ticket);
  if ('plotsOf' in job) return plotRun(job.plotsOf, job.yields);
  if ('lightCurveOf' in job) return observe(job.lightCurveOf, DEFAULT_TRANSFER);
  if ('checkpoint' in job) storeCheckpoint(job.folder, job.hydroSteps, job.checkpoint);
  else if ('reportOn' in job) {
    const file = new SingleFile(join(job.reportOn, 'report.html'), 'report', { force: true });
    file.write(pageOf(runReport(job.reportOn, job.plots)));
  } else
    writeWhole(
      job.path,
      encodeArrow(tableOver(job.columns), job.format, { ...job.metadata, file: basename(job.path) }),
    );
  return undefined;
}
