// The text with its keywords marked, and the controls that step through a keyword's mentions.

function textPanel(detail, lang, chooseAmong) {
  // Offsets count code points, where a JavaScript string counts UTF-16 units.
  const characters = Array.from(detail.text);
  const { paragraphs, marks } = markedText(characters, detail);
  for (const { element, keywords } of marks) {
    element.addEventListener(
      "click",
      () => getSelection().isCollapsed && chooseAmong(keywords, element),
    );
  }
  const body = html(
    "div.prose",
    { lang, tabindex: 0, role: "region", "aria-label": "The text" },
    paragraphs,
  );
  const cut = characters.length < detail.characters;
  const note = `Showing the first ${number(characters.length)} of ${number(detail.characters)}
    characters. The keywords and the graph are of the whole text.`;

  const [name, position] = [html("b"), html("span.position")];
  const control = (label, sign, click) =>
    html("button.control", { "aria-label": label, click }, sign);
  const finder = html(
    "div.finder",
    { hidden: "" },
    html("span.status", { role: "status" }, name, position),
    control("Previous mention", "↑", () => step(-1)),
    control("Next mention", "↓", () => step(1)),
    control("Clear the choice", "×", () => chooseAmong([])),
  );
  let [chosen, current] = [null, -1];

  const marksIn = ([start, end]) => marks.filter((mark) => start <= mark.start && mark.start < end);

  function goTo(mention) {
    current = mention;
    const here = mention < 0 ? [] : marksIn(chosen.spans[mention]);
    for (const mark of marks) mark.element.classList.toggle("current", here.includes(mark));
    if (chosen) {
      const { spans, mentions } = chosen;
      const shown = mention < 0
        ? counted(spans.length, "mention")
        : `${mention + 1} of ${number(spans.length)}`;
      position.textContent = spans.length < mentions ? `${shown} shown` : shown;
    }
    return here[0]?.element;
  }

  /** Scrolls the text within its own box, which leaves the list and the graph where they are. */
  function reveal(element) {
    const [box, mark] = [body, element].map((each) => each.getBoundingClientRect());
    if (mark.top < box.top || mark.bottom > box.bottom - mark.height) {
      body.scrollTop += mark.top - box.top - box.height / 3;
    }
  }

  function step(by) {
    const count = chosen?.spans.length;
    if (!count) return;
    const element = goTo((Math.max(current, -(by > 0)) + by + count) % count);
    reveal(element);
    element.scrollIntoView({ block: "nearest" });
  }

  const content = detail.text.trim() ? body : html("p.empty", {}, "The text is empty.");
  return {
    element: panel("text", "Text", finder, content, cut && html("p.caption", {}, note)),
    step,
    /** `clicked` is the mark by which the keyword was chosen, if it was chosen in the text. */
    light(keyword, clicked) {
      chosen = keyword;
      finder.hidden = !keyword;
      body.classList.toggle("focused", Boolean(keyword));
      for (const mark of marks) {
        mark.element.classList.toggle("chosen", mark.keywords.includes(keyword));
      }
      name.replaceChildren(isolated(keyword?.text));
      const at = marks.find((mark) => mark.element === clicked)?.start ?? 0;
      const element = goTo(keyword?.spans.findIndex(([, end]) => at < end) ?? -1);
      if (element && !clicked) reveal(element);
    },
  };
}

/** Cuts the text wherever a mention or a paragraph starts or ends, so mentions may overlap. */
function markedText(characters, { keywords, paragraphs: starts }) {
  const opening = new Map();
  const cuts = new Set([0, characters.length, ...starts]);
  for (const keyword of keywords) {
    for (const [start, end] of keyword.spans) {
      opening.set(start, [...(opening.get(start) ?? []), { keyword, end }]);
      cuts.add(start).add(end);
    }
  }
  const places = [...cuts].sort((a, b) => a - b);
  const breaks = new Set([0, ...starts]);
  const [paragraphs, marks] = [[], []];
  let open = [];
  places.slice(0, -1).forEach((start, i) => {
    if (breaks.has(start)) paragraphs.push(html("p", { dir: "auto" }));
    open = [...open.filter(({ end }) => end > start), ...(opening.get(start) ?? [])];
    const piece = characters.slice(start, places[i + 1]).join("");
    const element = open.length ? html("mark", {}, piece) : piece;
    if (open.length) {
      marks.push({ element, start, keywords: [...new Set(open.map(({ keyword }) => keyword))] });
    }
    paragraphs.at(-1).append(element);
  });
  for (const paragraph of paragraphs) {
    const gap = paragraph.textContent.slice(paragraph.textContent.trimEnd().length);
    paragraph.classList.toggle("spaced", gap.split("\n").length > 2);
  }
  return { paragraphs, marks };
}
