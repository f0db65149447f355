// The graph of words: a button for each word, over a picture of the edges.

// How many edges are drawn for a word outside the core. The rest appear when it is pointed at.
const STRONGEST_LINKS = 3;
const PIXELS_A_WORD = 7; // One word is shown for each this many pixels of width.
const OUTSIDE_SHARE = 1 / 3; // The share of the shown words that is kept for those outside the core.

function graphPanel({ graph, keywords, window }, chooseAmong) {
  const title = "Graph of words";
  if (!graph.words.length) {
    const empty = html("p.empty", {}, "The text has no words to link.");
    return { element: panel("graph", title, null, empty), light() {} };
  }
  const nodes = graphNodes(graph, keywords);
  const edges = [];
  for (let i = 0; i < graph.edges.length; i += 2) {
    edges.push([nodes[graph.edges[i]], nodes[graph.edges[i + 1]]]);
  }
  const picture = svg("svg", { "aria-hidden": true });
  const litEdges = svg("g.lit");
  const buttons = nodes.map((node) => node.button);
  const stage = asToolbar(html("div.stage", { "aria-label": "Words" }, picture, buttons));
  const caption = html("p.caption");
  let [shown, drawn, chosen] = [[], [], []];

  function show(words) {
    const touched = drawn.filter((ends) => ends.some((node) => words.includes(node)));
    const near = new Set(touched.flat());
    for (const node of nodes) {
      node.button.classList.toggle("chosen", chosen.includes(node));
      node.button.classList.toggle("pointed", words.includes(node));
      node.button.classList.toggle(
        "far",
        words.length > 0 && !words.includes(node) && !near.has(node),
      );
    }
    litEdges.replaceChildren(...touched.map(edgeLine));
    litEdges.style.strokeOpacity = Math.min(0.85, 4 / Math.sqrt(touched.length + 1));
    stage.classList.toggle("focused", words.length > 0);
    caption.replaceChildren(
      ...(words.length ? words.map(wordFacts) : [graphFacts(graph, shown, window)]),
    );
  }

  function draw() {
    const width = stage.clientWidth;
    if (!width) return;
    shown = wordsThatFit(nodes, width / PIXELS_A_WORD);
    for (const node of nodes) node.button.hidden = !shown.includes(node);
    drawn = edges.filter((ends) => ends.every((node) => !node.button.hidden));
    for (const node of shown) {
      const box = node.button.getBoundingClientRect();
      [node.width, node.height] = [Math.ceil(box.width), Math.ceil(box.height)];
    }
    stage.style.minHeight = "";
    stage.style.minHeight = `${layOut(shown, drawn, width, stage.clientHeight)}px`;
    for (const { button, x, y, width, height } of shown) {
      button.style.translate = `${Math.round(x - width / 2)}px ${Math.round(y - height / 2)}px`;
    }
    picture.replaceChildren(...restingEdges(drawn), litEdges);
    show(chosen);
  }

  for (const node of nodes) {
    const on = (events, listener) =>
      events.forEach((name) => node.button.addEventListener(name, listener));
    on(["pointerenter", "focus"], () => show([node]));
    on(["pointerleave", "blur"], () => show(chosen));
    on(["click"], () => (node.keywords.length ? chooseAmong(node.keywords) : show([node])));
  }
  const legend = html(
    "span.legend",
    {},
    graph.coreSize > 0 && html("span.core", {}, "dense core"),
    html("span.keyword", {}, "in a keyword"),
  );
  return {
    element: panel("graph", title, legend, stage, caption),
    draw,
    light(keyword) {
      chosen = keyword ? keyword.nodes.map((i) => nodes[i]) : [];
      show(chosen);
    },
  };
}

function graphNodes(graph, keywords) {
  const commonest = Math.max(2, ...graph.counts);
  return graph.words.map((word, i) => {
    const node = {
      word,
      count: graph.counts[i],
      depth: graph.depths[i],
      inCore: Boolean(graph.inCore[i]),
      keywords: keywords.filter((keyword) => keyword.nodes.includes(i)),
    };
    node.button = html("button.word", { dir: "auto", "aria-description": describe(node) }, word);
    node.button.classList.toggle("core", node.inCore);
    node.button.classList.toggle("keyword", node.keywords.length > 0);
    node.button.style.setProperty("--weight", (Math.log(node.count) / Math.log(commonest)) ** 2);
    return node;
  });
}

/** The words to show: those of keywords, and the best in and outside the core that fit. */
function wordsThatFit(nodes, room) {
  const core = nodes.filter((node) => node.inCore).slice(0, room * (1 - OUTSIDE_SHARE));
  const rest = nodes.filter((node) => !node.inCore).slice(0, Math.ceil(room - core.length));
  return nodes.filter((node) => node.keywords.length || core.includes(node) || rest.includes(node));
}

const edgeLine = ([a, b]) => svg("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y });

/** Every edge between words of the core, and the commonest edges of each other word. */
function restingEdges(edges) {
  const seen = new Map();
  const isStrong = (node) => {
    seen.set(node, (seen.get(node) ?? 0) + 1);
    return !node.inCore && seen.get(node) <= STRONGEST_LINKS;
  };
  const inner = edges.filter((ends) => ends.every((node) => node.inCore));
  const outer = edges.filter((ends) => ends.filter(isStrong).length);
  const core = svg("g.inner", {}, inner.map(edgeLine));
  core.style.strokeOpacity = Math.min(0.6, 4 / Math.sqrt(inner.length), 150 / inner.length);
  return [svg("g.outer", {}, outer.map(edgeLine)), core];
}

function describe({ count, depth, inCore }) {
  const place = depth ? `depth ${number(depth)}${inCore ? ", in the core" : ""}` : "in no triangle";
  return `${counted(count, "time")}, ${place}`;
}

const wordFacts = (node) =>
  html("span.fact", {}, html("b", {}, isolated(node.word)), ` ${describe(node)}`);

function graphFacts({ size, coreSize }, shown, window) {
  const coreShown = shown.filter((node) => node.inCore).length;
  const part = `Showing ${shown.length} of ${counted(size, "word")}`;
  const ofCore = coreShown < coreSize
    ? `, and ${coreShown} of the ${number(coreSize)} in the core`
    : "";
  const rule = `Words that share a window of ${window} are linked. Size shows frequency.`;
  return shown.length < size ? `${rule} ${part}${ofCore}.` : rule;
}
