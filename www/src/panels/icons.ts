import { html } from 'lit/html.js';

const eye =
  'M2 10s3-5.5 8-5.5S18 10 18 10s-3 5.5-8 5.5S2 10 2 10zM12.2 10a2.2 2.2 0 1 1-4.4 0 2.2 2.2 0 0 1 4.4 0z';
const cube = 'M10 2.5l6.5 3.7v7.6L10 17.5l-6.5-3.7V6.2z';
const ring = 'M17.5 10a7.5 7.5 0 1 1-15 0 7.5 7.5 0 0 1 15 0z';

/** Strokes on a grid of 20. */
const paths = {
  files:
    'M2.5 6a1.5 1.5 0 0 1 1.5-1.5h3.5l2 2H16A1.5 1.5 0 0 1 17.5 8v6.5A1.5 1.5 0 0 1 16 16H4a1.5 1.5 0 0 1-1.5-1.5z',
  tree: 'M3 4.5h11M5 4.5V15.5h3M5 10h3M11 10h6M11 15.5h6',
  search: 'M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0zM12.7 12.7L17 17',
  eye,
  hide: `${eye}M3.5 16.5l13-13`,
  isolate:
    'M7.5 7.5h5v5h-5zM3 4.5V3h1.5M9 3h2M15.5 3H17v1.5M17 9v2M17 15.5V17h-1.5M11 17H9M4.5 17H3v-1.5M3 11V9',
  xray: 'M3 3h9.5v9.5H3zM15 7.5h2v2M17 12v.5M17 15v2h-2M12.5 17H12M9.5 17h-2v-2M7.5 10V7.5H10',
  colour:
    'M10 2.5S15.5 8 15.5 12a5.5 5.5 0 0 1-11 0C4.5 8 10 2.5 10 2.5zM7.5 12.2a2.5 2.5 0 0 0 2.3 2.3',
  section:
    'M1.5 10h17M4 10v6.5h12V10M4 13.5L7.5 10M6 16.5l6.5-6.5M11 16.5l5-5M4 7V6.5M4 4V3.5h1.5M9 3.5h2M14.5 3.5H16V4M16 6.5V7',
  plan: 'M3 3h14v14H3zM3 10.5h3.5M9.5 10.5H12V17M12 3v4M15 10.5h2',
  measure: 'M2.5 13.5l11-11 4 4-11 11zM5.5 10.5l1.5 1.5M8 8l2 2M10.5 5.5L12 7',
  display:
    'M13 10a3 3 0 1 1-6 0 3 3 0 0 1 6 0zM10 2.5V4M10 16v1.5M2.5 10H4M16 10h1.5M4.7 4.7l1 1M14.3 14.3l1 1M4.7 15.3l1-1M14.3 5.7l1-1',
  analyse: 'M3 3v14h14M7 13.5V10M10.7 13.5V5.5M14.4 13.5V8',
  table: 'M3 4h14v12H3zM3 8h14M3 12h14M8 4v12',
  checklist:
    'M3 5l1.5 1.5L7 4M3 10.5L4.5 12 7 9.5M3.5 14.5l3 3M6.5 14.5l-3 3M10 5.3h7M10 10.7h7M10 16h7',
  compare: 'M10 2.5v15M7.5 5H3v10h4.5M12.5 5h1M16 5h1v1.5M17 9.3v1.4M17 13.5V15h-1M13.5 15h-1',
  clash: 'M3 3h9.5v9.5H3zM7.5 7.5H17V17H7.5zM7.5 12.5l5-5',
  topics: 'M3 4h14v9.5H9.5L6 17v-3.5H3zM6.5 7.3h7M6.5 10.2h4.5',
  add: 'M10 4.5v11M4.5 10h11',
  tick: 'M4.5 10.5l3.5 3.5 7.5-8',
  copy: 'M7 7h9.5v9.5H7zM13 7V3.5H3.5V13H7',
  edit: 'M3.5 16.5l.8-3.6 9.4-9.4 2.8 2.8-9.4 9.4zM12 5.2L14.8 8',
  delete: 'M3.5 5.5h13M8 5.5v-2h4v2M5 5.5l.8 11h8.4l.8-11M8.5 8.5v5M11.5 8.5v5',
  filter: 'M3 4h14l-5.5 6.5v5l-3 1.5v-6.5z',
  export: 'M10 3v9.5M6.5 9l3.5 3.5L13.5 9M3.5 13.5v3h13v-3',
  problems: 'M10 3l7.5 13.5h-15zM10 8.5v3.5M10 14.2v.1',
  help: `${ring}M7.8 8a2.2 2.2 0 1 1 3.3 1.9c-.7.4-1.1.8-1.1 1.6M10 14v.1`,
  fit: 'M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4M11.5 10a1.5 1.5 0 1 1-3 0 1.5 1.5 0 0 1 3 0z',
  cube: `${cube}M3.5 6.2L10 10l6.5-3.8M10 10v7.5`,
  walk: 'M12 3.7a1.2 1.2 0 1 1-2.4 0 1.2 1.2 0 0 1 2.4 0zM5.5 11l1-2.8 3.5-1.2 2 3 2.5.8M10 7l-1 5 3 2.2.5 3.3M9 12l-.8 2.8L6 17.5',
  flip: 'M7 16V4M4 7l3-3 3 3M13 4v12M10 13l3 3 3-3',
  code: 'M7 6l-4 4 4 4M13 6l4 4-4 4',
  close: 'M5.5 5.5l9 9M14.5 5.5l-9 9',
  left: 'M12 5.5L7.5 10l4.5 4.5',
  right: 'M8 5.5l4.5 4.5L8 14.5',
  up: 'M5.5 12L10 7.5l4.5 4.5',
  down: 'M5.5 8l4.5 4.5L14.5 8',
};

export type IconName = keyof typeof paths;

export function icon(name: IconName) {
  return html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
    <path d=${paths[name]} />
  </svg>`;
}
