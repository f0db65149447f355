// Places the words of the graph: linked words near each other, the core in the middle, and no
// label over another. Nothing is random, so a page always looks the same.

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const FORCE_STEPS = 250;
const LABEL_GAP = 7;
const LABEL_SHARE = 0.5; // The most of the picture that labels, with their gaps, may cover.
const CORE_SPREAD = 1.5; // The core gets more room a word, so that its edges can be seen.
const CORE_GAP = 0.12; // The share of the radius that is left empty around the core.
const WORDS_A_SLICE = 5;
const SMALL_RING = 10; // Up to this many words stand in a circle, which shows all their edges.

const labelArea = (node) => (node.width + LABEL_GAP) * (node.height + LABEL_GAP);

/** Sets each node's `x` and `y`, and returns the height that they need. */
function layOut(nodes, edges, width, leastHeight) {
  const area = sum(nodes.map(labelArea));
  let height = Math.max(leastHeight, Math.ceil(area / LABEL_SHARE / width));
  const targets = evenedOut(nodes, forceLayout(nodes, edges));
  // A few words stay together, however much room there is.
  const scale = Math.min(1, Math.sqrt((9 * area) / (width * height)));
  while (!placeLabels(targets, width, height, scale)) height += 40;
  return height;
}

/** Fruchterman and Reingold's springs, with gravity to hold loose pieces near the core. */
function forceLayout(nodes, edges) {
  const points = new Map(
    nodes.map((node, i) => {
      const radius = Math.sqrt(i + 1) * (node.inCore ? 0.3 : 1);
      const [x, y] = [Math.cos, Math.sin].map((f) => radius * f(i * GOLDEN_ANGLE));
      return [node, { x, y, dx: 0, dy: 0, degree: 0, gravity: node.inCore ? 2 : 0.4 }];
    }),
  );
  const springs = edges.map((ends) => ends.map((node) => points.get(node)));
  for (const point of springs.flat()) point.degree += 1;
  const all = [...points.values()];
  for (let step = FORCE_STEPS; step > 0; step--) {
    for (const a of all) {
      a.dx = -a.gravity * a.x;
      a.dy = -a.gravity * a.y;
      for (const b of all) {
        const squared = (a.x - b.x) ** 2 + (a.y - b.y) ** 2 + 0.01;
        a.dx += (a.x - b.x) / squared;
        a.dy += (a.y - b.y) / squared;
      }
    }
    for (const [a, b] of springs) {
      const pull = Math.hypot(a.x - b.x, a.y - b.y) / Math.sqrt(Math.min(a.degree, b.degree));
      a.dx += pull * (b.x - a.x);
      a.dy += pull * (b.y - a.y);
      b.dx += pull * (a.x - b.x);
      b.dy += pull * (a.y - b.y);
    }
    for (const a of all) {
      const move = Math.min(1, step / FORCE_STEPS / Math.hypot(a.dx, a.dy));
      a.x += move * a.dx;
      a.y += move * a.dy;
    }
  }
  return points;
}

/** Spreads the points evenly over the unit disc, core first, keeping their order around it. */
function evenedOut(nodes, points) {
  const core = nodes.filter((node) => node.inCore);
  const rest = nodes.filter((node) => !node.inCore);
  const coreArea = CORE_SPREAD * sum(core.map(labelArea));
  const edge = Math.sqrt(coreArea / (coreArea + sum(rest.map(labelArea))));
  const middle = (core.length ? core : nodes).map((node) => points.get(node));
  const [x, y] = ["x", "y"].map((axis) => sum(middle.map((point) => point[axis])) / middle.length);

  const ring = (members, inner, outer) => {
    const polar = members.map((node) => {
      const [dx, dy] = [points.get(node).x - x, points.get(node).y - y];
      return { node, angle: Math.atan2(dy, dx), radius: Math.hypot(dx, dy) };
    });
    polar.sort((a, b) => a.angle - b.angle);
    polar.forEach((point, i) => (point.angle = Math.PI * ((2 * i + 1) / polar.length - 1)));
    // Each slice of the ring is filled from its inner edge to its outer one.
    const slices = Math.ceil(polar.length / WORDS_A_SLICE);
    for (let i = 0; i < slices; i++) {
      const slice = polar.slice((i * polar.length) / slices, ((i + 1) * polar.length) / slices);
      slice.sort((a, b) => a.radius - b.radius);
      slice.forEach((point, rank) => {
        const share = (rank + 0.5) / slice.length;
        point.radius = Math.sqrt(inner ** 2 + share * (outer ** 2 - inner ** 2));
      });
    }
    return polar.sort((a, b) => a.radius - b.radius);
  };
  const hole = (members) => (members.length <= SMALL_RING ? 0.9 : 0.1);
  if (!core.length || !rest.length) return ring(nodes, hole(nodes), 1);
  const coreEdge = Math.max(0.45, Math.min(edge, 0.9)) - CORE_GAP;
  const restEdge = coreEdge + 2 * CORE_GAP;
  return [...ring(core, hole(core) * coreEdge, coreEdge), ...ring(rest, restEdge, 1.1)];
}

/** Puts each label on the free spot nearest to its target. False if one finds none. */
function placeLabels(targets, width, height, scale) {
  const placed = [];
  const within = (value, size, room) => Math.max(size / 2, Math.min(room - size / 2, value));
  return targets.every(({ node, angle, radius }) => {
    const x = width / 2 + scale * radius * Math.cos(angle) * (width / 2 - 30);
    const y = height / 2 + scale * radius * Math.sin(angle) * (height / 2 - 16);
    const covers = (other) =>
      Math.abs(node.x - other.x) < (node.width + other.width) / 2 + LABEL_GAP &&
      Math.abs(node.y - other.y) < (node.height + other.height) / 2 + LABEL_GAP;
    for (let i = 0, away = 0; away < Math.max(width, height); away = 3 * Math.sqrt(++i)) {
      node.x = within(x + away * Math.cos(i * GOLDEN_ANGLE), node.width, width);
      node.y = within(y + away * Math.sin(i * GOLDEN_ANGLE), node.height, height);
      if (!placed.some(covers)) return placed.push(node);
    }
    return false;
  });
}
