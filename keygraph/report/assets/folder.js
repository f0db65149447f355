// Many documents: their commonest keywords, and a list that keywords and a search narrow down.

const COMMONEST = 25;
const DOCUMENTS_AT_A_TIME = 50;
const CHIPS = 10;
// A full bar stands for at least this many documents, so that a keyword of one does not look common.
const FULL_BAR = 10;

/** Text as it is searched: without case or accents. */
const searchable = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

function folderView(entries, failures) {
  const folder = commonFolder([...entries, ...failures].map((entry) => entry.name));
  const documents = entries.map((entry, i) => ({
    ...entry,
    link: `#${i + 1}`,
    name: entry.name.slice(folder.length),
    ranks: new Map(entry.keywords.map(([, lemma], rank) => [lemma, rank])),
    haystack: searchable(
      [entry.name.slice(folder.length), entry.opening, ...entry.keywords.flat()].join("\n"),
    ),
  }));
  const spelling = usualSpellings(entries);
  const filters = new Set();
  let matching = documents;

  const search = html("input", {
    type: "search",
    dir: "auto",
    placeholder: "Search keywords, names and first lines",
    "aria-label": "Search keywords, names and first lines",
    input: () => update(),
  });
  const status = html("span.legend", { role: "status" });
  const active = html("div.chips.active");
  const commonest = withArrowKeys(html("ol.rows"));
  const list = html("ol.entries");
  const more = html("button.control.more", {
    click: () => showMore()[0].querySelector("a").focus(),
  });

  function keywordButton(selector, lemma, ...content) {
    const click = (event) => {
      const inCommonest = commonest.contains(event.currentTarget);
      if (!filters.delete(lemma)) filters.add(lemma);
      update();
      // The button has just been replaced, so the focus moves to the new one.
      const among = [...(inCommonest ? commonest : active).querySelectorAll("button")];
      (among.find((button) => button.value === lemma) ?? heading).focus();
    };
    return html(selector, { value: lemma, "aria-pressed": filters.has(lemma), click }, ...content);
  }
  const chip = (text, lemma) => keywordButton("button.chip", lemma, isolated(text));

  function documentRow({ link, name, opening, keywords }) {
    const shown = keywords.filter(([, lemma], rank) => rank < CHIPS || filters.has(lemma));
    const chips = html(
      "div.chips",
      { "aria-label": "Keywords" },
      shown.map((pair) => chip(...pair)),
    );
    const line = html("span", {}, isolated(opening || "The text is empty."));
    return html(
      "li",
      {},
      html("a", { href: link }, html("b", {}, isolated(name)), " ", line),
      shown.length > 0 && asToolbar(chips),
    );
  }

  function showMore() {
    const from = list.children.length;
    const rows = matching.slice(from, from + DOCUMENTS_AT_A_TIME).map(documentRow);
    list.append(...rows);
    more.hidden = list.children.length >= matching.length;
    more.textContent = `Show more (${number(matching.length - list.children.length)} left)`;
    return rows;
  }

  function update() {
    const query = searchable(search.value).split(/\s+/).filter(Boolean);
    const lemmas = [...filters];
    const rank = ({ ranks }) => sum(lemmas.map((lemma) => ranks.get(lemma)));
    matching = documents
      .filter(({ ranks }) => lemmas.every((lemma) => ranks.has(lemma)))
      .filter(({ haystack }) => query.every((word) => haystack.includes(word)))
      .sort((a, b) => rank(a) - rank(b));
    const counts = commonestKeywords(matching, filters);
    const most = Math.max(
      Math.min(documents.length, FULL_BAR),
      ...counts.map(([, count]) => count),
    );
    commonest.replaceChildren(
      ...counts.map(([lemma, count]) => {
        const name = html("span.name", {}, isolated(spelling.get(lemma)));
        const value = html("span.value", {}, number(count));
        return html("li", {}, keywordButton("button.row", lemma, name, value, bar(count / most)));
      }),
    );
    active.replaceChildren(...lemmas.map((lemma) => chip(spelling.get(lemma), lemma)));
    const all = counted(documents.length, "document");
    status.textContent = matching.length < documents.length
      ? `${number(matching.length)} of ${all}`
      : all;
    list.replaceChildren();
    showMore();
    none.hidden = matching.length > 0;
  }

  const none = html(
    "p.empty",
    {},
    documents.length ? "No document matches." : "No document could be read.",
  );
  const heading = html("h1", { tabindex: -1 }, isolated(folder.slice(0, -1) || "Keywords"));
  const facts = `${counted(documents.length, "document")} · ${
    counted(spelling.size, "distinct keyword")
  }`;
  update();
  return {
    element: html(
      "div.folder",
      {},
      html("header.top", {}, html("div", {}, heading, html("p", {}, facts)), search),
      failures.length > 0 && failureList(failures),
      html(
        "div.panels",
        {},
        panel("commonest", "Commonest keywords", html("span.legend", {}, "documents"), commonest),
        panel("documents", "Documents", status, active, list, none, more),
      ),
    ),
    title: folder.slice(0, -1),
    focus: (link) =>
      ([...list.querySelectorAll("a")].find((a) => a.hash === link) ?? heading).focus(),
    keys: {
      "/": () => search.focus(),
      Escape() {
        filters.clear();
        search.value = "";
        update();
        if (document.activeElement === document.body) heading.focus();
      },
    },
    links: () => matching.map(({ link }) => link),
    lastFilter: () => [...filters].at(-1),
  };
}

/** What all the names start with, up to the end of a folder or of a file of records. */
function commonFolder(names) {
  let shared = names[0] ?? "";
  for (const name of names) {
    while (shared && (!name.startsWith(shared) || name === shared || !/[/\\#]$/.test(shared))) {
      shared = shared.slice(0, -1);
    }
  }
  return shared;
}

/** For each lemma, the spelling that most documents give it. */
function usualSpellings(entries) {
  const [votes, spelling] = [new Map(), new Map()];
  for (const [text, lemma] of entries.flatMap((entry) => entry.keywords)) {
    votes.set(text, (votes.get(text) ?? 0) + 1);
    if (votes.get(text) > (votes.get(spelling.get(lemma)) ?? 0) || !spelling.has(lemma)) {
      spelling.set(lemma, text);
    }
  }
  return spelling;
}

/** Pairs of a lemma and its number of documents: active filters first, then by count and rank. */
function commonestKeywords(documents, filters) {
  const tallies = new Map([...filters].map((lemma) => [lemma, { count: 0, ranks: -Infinity }]));
  for (const { ranks } of documents) {
    for (const [lemma, rank] of ranks) {
      const tally = tallies.get(lemma) ?? { count: 0, ranks: 0 };
      tallies.set(lemma, { count: tally.count + 1, ranks: tally.ranks + rank });
    }
  }
  return [...tallies]
    .sort(([, a], [, b]) => b.count - a.count || a.ranks - b.ranks || 0)
    .slice(0, COMMONEST)
    .map(([lemma, { count }]) => [lemma, count]);
}

function failureList(failures) {
  const rows = failures.map(({ name, error }) =>
    html("li", {}, html("b", {}, isolated(name)), " ", isolated(error))
  );
  const summary = html("summary", {}, `${counted(failures.length, "document")} failed`);
  return html(
    "details.failures",
    failures.length <= 5 ? { open: "" } : {},
    summary,
    html("ul", {}, rows),
  );
}
