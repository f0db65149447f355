// One document: its ranked keywords, graph, density curve and text, lit up together.

/** A long document's detail is deflated JSON in Base64, unpacked only when it is opened. */
async function unpacked(detail) {
  if (typeof detail !== "string") return detail;
  const bytes = Uint8Array.from(atob(detail), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")))
    .json();
}

async function documentView(entry, navigation) {
  const packed = await unpacked(entry.detail);
  const keywords = packed.keywords.map((keyword, i) => {
    const [text, lemma] = entry.keywords[i];
    return { ...keyword, text, lemma };
  });
  const detail = { ...packed, keywords };
  let chosen = null;

  /** Chooses the candidate after the one that is chosen; after the last, none. */
  function chooseAmong(candidates, mark) {
    const hadFocus = document.activeElement.closest(".finder");
    if (hadFocus) list.focus(chosen); // The finder is about to be hidden.
    chosen = candidates[candidates.indexOf(chosen) + 1] ?? null;
    for (const part of [list, graph, text]) part.light(chosen, mark);
  }
  const list = keywordPanel(detail, chooseAmong);
  const graph = graphPanel(detail, chooseAmong);
  const curve = curvePanel(detail);
  const text = textPanel(detail, entry.lang, chooseAmong);

  const [, place, name] = entry.name.match(/^((?:[^#]*[/\\])?)(.*)$/s);
  const facts = [
    new Intl.DisplayNames("en", { type: "language" }).of(entry.lang),
    counted(detail.characters, "character"),
    counted(detail.keywordCount, "keyword"),
  ];
  const heading = html("h1", { tabindex: -1 }, isolated(name || entry.opening || "Empty text"));
  heading.classList.toggle("opening", !entry.name);
  const title = html(
    "div",
    {},
    heading,
    html(
      "p",
      {},
      place && [isolated(place), " · "],
      facts.map((fact) => fact.replace(" ", "\u00a0")).join(" · "),
    ),
  );
  const panels = html("div.panels", {}, [list, graph, text, curve].map((part) => part.element));
  return {
    element: html("div.document", {}, html("header.top", {}, title, navigation), panels),
    title: name,
    focus: () => heading.focus({ preventScroll: true }),
    draw: () => [graph, curve].forEach((part) => part.draw?.()),
    choose: (lemma) => chooseAmong(keywords.filter((keyword) => keyword.lemma === lemma)),
    keys: { Escape: () => chooseAmong([]), n: () => text.step(1), p: () => text.step(-1) },
  };
}

function keywordPanel({ keywords, keywordCount }, chooseAmong) {
  const rows = keywords.map((keyword) => {
    const { text, score, mentions, inCore } = keyword;
    const description = `score ${score}, ${counted(mentions, "mention")}${
      inCore ? ", in the core" : ""
    }`;
    return html(
      "button.row",
      {
        "aria-pressed": false,
        "aria-label": `${text}: ${description}`,
        title: description,
        click: () => chooseAmong([keyword]),
      },
      html(inCore ? "span.dot.core" : "span.dot"),
      html("span.name", {}, isolated(text), html("small", {}, `×${number(mentions)}`)),
      html("span.value", {}, score.toFixed(2)),
      bar(score),
    );
  });
  const list = rows.length
    ? withArrowKeys(html("ol.rows", {}, rows.map((row) => html("li", {}, row))))
    : html("p.empty", {}, "No keywords were found.");
  const legend = keywords.some((keyword) => keyword.inCore) &&
    html("span.legend", {}, html("span.core", {}, "has a core word"));
  const note = rows.length < keywordCount &&
    html("p.caption", {}, `Showing the first ${rows.length} of ${number(keywordCount)}.`);
  return {
    element: panel("keywords", "Keywords", legend, list, note),
    focus: (keyword) => rows[keywords.indexOf(keyword)]?.focus({ preventScroll: true }),
    light: (chosen) =>
      rows.forEach((row, i) => row.setAttribute("aria-pressed", keywords[i] === chosen)),
  };
}
