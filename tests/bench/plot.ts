interface Result {
  format: string;
  name: string;
  speed: number;
  decibels: number;
}

const [PANEL, HEIGHT, TOP, LEFT, PLOT] = [320, 290, 36, 44, 200];
const SPEEDS = [0.1, 1, 10, 100, 1000];
const [OURS, PEERS] = ['#c2410c', '#475569'];

function panel(format: string, index: number, ours: Result[], peers: Result[]) {
  const scores = [...ours, ...peers].map(({ decibels }) => decibels);
  const [low, high] = [Math.floor(Math.min(...scores) - 0.1), Math.ceil(Math.max(...scores) + 0.1)];
  const x = (speed: number) => Math.round(index * PANEL + LEFT + ((Math.log10(speed) + 1) / 4) * (PANEL - LEFT - 20));
  const y = (decibels: number) => Math.round(TOP + ((high - decibels) / (high - low)) * PLOT);
  const text = (left: number, top: number, words: unknown, style = '') =>
    `<text x="${left}" y="${top}" ${style}>${words}</text>`;
  const dot = ({ name, speed, decibels }: Result, color: string, shift: number) =>
    `<circle cx="${x(speed)}" cy="${y(decibels)}" r="4" fill="${color}"/>` +
    text(x(speed), y(decibels) + shift, name.replace('_texcomp', ''), `fill="${color}" text-anchor="middle"`);
  const levels = Array.from({ length: high - low + 1 }, (_, i) => low + i);
  return [
    text(x(0.1), 20, format.toUpperCase(), 'font-size="14" font-weight="bold"'),
    ...SPEEDS.map(
      (speed) =>
        `<path d="M${x(speed)} ${TOP}v${PLOT}" stroke="#e2e8f0"/>${text(x(speed), TOP + PLOT + 16, speed, 'text-anchor="middle"')}`,
    ),
    ...levels.map(
      (level) =>
        `<path d="M${x(0.1)} ${y(level)}H${x(1000)}" stroke="#e2e8f0"/>${text(x(0.1) - 5, y(level) + 4, `${level} dB`, 'text-anchor="end"')}`,
    ),
    text(x(10), TOP + PLOT + 36, 'Mpixel/s on one core', 'text-anchor="middle"'),
    `<polyline points="${ours.map(({ speed, decibels }) => `${x(speed)},${y(decibels)}`).join(' ')}" fill="none" stroke="${OURS}"/>`,
    ...peers.map((peer) => dot(peer, PEERS, 16)),
    ...ours.map((own) => dot(own, OURS, -9)),
  ].join('\n');
}

/** Quality over speed, a panel for each format. */
export function plot(ours: Result[], peers: Result[]) {
  const formats = [...new Set(ours.map(({ format }) => format))];
  const panels = formats.map((format, i) =>
    panel(
      format,
      i,
      ...([ours, peers].map((all) => all.filter((each) => each.format === format)) as [Result[], Result[]]),
    ),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${formats.length * PANEL} ${HEIGHT}" font-family="sans-serif" font-size="11">
<rect width="100%" height="100%" fill="#fff"/>\n${panels.join('\n')}\n</svg>\n`;
}
