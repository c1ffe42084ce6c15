// The script of a report. It runs in the reader's browser.
import 'uplot/dist/uPlot.min.css';
import './style.css';
import type { Report } from '../model.ts';
import { element } from './dom.ts';
import { addSection } from './section.ts';

const { title, facts, warnings, sections }: Report = JSON.parse(document.getElementById('report')?.textContent ?? '');

document.title = `splitburn: ${title}`;
document.body.append(
  element('h1', {}, title),
  element(
    'dl',
    {},
    ...facts.map(([label, value]) => element('div', {}, element('dt', {}, label), element('dd', {}, value))),
  ),
  ...warnings.map((warning) => element('p', { className: 'warning' }, warning)),
);
sections.forEach(addSection);
