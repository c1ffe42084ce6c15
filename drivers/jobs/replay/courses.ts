// The recording of each zone of a replay, numbered by its place in the whole input.
import { basename, join } from 'node:path';
import { readBytes } from '../../../src/formats/files.ts';
import type { TracerResult } from '../../../zones/replay/protocol.ts';
import { tableOver } from '../../../zones/table/arrow-columns.ts';
import { encodeArrow } from '../../store/arrow-file.ts';
import { numberedFile } from '../../store/folder.ts';
import type { OutputFolder } from '../../store/output-folder.ts';
import { readArrow } from '../../store/read-arrow.ts';

export const courseFile = (index: number): string => numberedFile('recordings', index, 'arrow');

export function writeCourse(folder: OutputFolder, { index, name, course }: TracerResult): void {
  const file = courseFile(index);
  if (course) folder.write(file, encodeArrow(tableOver(course), 'course', { name, file: basename(file) }));
}

/** Throws if it is missing or damaged. */
export const readCourse = (folder: string, index: number) => readArrow(join(folder, courseFile(index)), 'course');

export function copyCourse(from: string, to: OutputFolder, index: number): void {
  to.write(courseFile(index), readBytes(join(from, courseFile(index))));
}
