// Many documents: their overview, and a list that themes, groups, keywords and a search narrow down.

const DOCUMENTS_AT_A_TIME = 50;
const CHIPS = 10;
// A full bar stands for at least this many documents, so that a keyword of one does not look common.
const FULL_BAR = 10;

/** Text as it is searched: without case or accents. */
const searchable = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

function folderView(overview, entries, failures) {
  const folder = commonFolder([...entries, ...failures].map((entry) => entry.name));
  const documents = entries.map((entry, i) => ({
    ...entry,
    link: `#${i + 1}`,
    name: entry.name.slice(folder.length),
    haystack: searchable(
      [entry.name.slice(folder.length), entry.opening, ...entry.keywords.flat()].join("\n"),
    ),
  }));
  const known = filtersOf(overview, entries);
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

  function keywordButton(selector, filter, ...content) {
    const click = (event) => {
      const inCommonest = commonest.contains(event.currentTarget);
      if (!filters.delete(filter)) filters.add(filter);
      update();
      // The button has just been replaced, so the focus moves to the new one.
      const among = [...(inCommonest ? commonest : active).querySelectorAll("button")];
      (among.find((button) => button.value === filter.key) ?? heading).focus();
    };
    const attributes = { value: filter.key, "aria-pressed": filters.has(filter), click };
    return html(selector, attributes, ...content);
  }
  const chip = (text, filter) => keywordButton("button.chip", filter, isolated(text));

  /** A button in the overview. It starts a new choice, and shows the documents that are in it. */
  const overviewButtons = new Map();
  function overviewButton(selector, own, ...content) {
    const click = () => {
      const wasChosen = isChosen(own);
      filters.clear();
      if (!wasChosen) own.forEach((filter) => filters.add(filter));
      update();
      if (!wasChosen) active.lastChild.focus({ preventScroll: true });
      if (!wasChosen) active.closest(".panel").scrollIntoView();
    };
    const button = html(selector, { click }, ...content);
    overviewButtons.set(button, own);
    return button;
  }
  const isChosen = (own) => own.every((filter) => filters.has(filter));
  const themes = themesPanel(overview, (i, ...content) =>
    overviewButton("button.island", [known.themes[i]], ...content)
  );
  const groups = overview.groups.length > 0 &&
    groupsPanel(overview, (selector, i, lemma, ...content) => {
      const own = lemma === null ? [known.groups[i]] : [known.groups[i], known.keywords.get(lemma)];
      return overviewButton(selector, own, ...content);
    });

  function documentRow({ link, name, opening, keywords }) {
    const shown = keywords
      .map(([text, lemma]) => [text, known.keywords.get(lemma)])
      .filter(([, filter], rank) => rank < CHIPS || filters.has(filter));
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
    const chosen = [...filters];
    const rank = ({ place }) => sum(chosen.map(({ ranks }) => ranks.get(place)));
    matching = documents
      .filter(({ place }) => chosen.every(({ ranks }) => ranks.has(place)))
      .filter(({ haystack }) => query.every((word) => haystack.includes(word)))
      .sort((a, b) => rank(a) - rank(b));
    const counts = overview.keywords
      .map(([, lemma]) => known.keywords.get(lemma))
      .map((filter) => [filter, matching.filter(({ place }) => filter.ranks.has(place)).length])
      .filter(([filter, count]) => count || filters.has(filter));
    const most = Math.max(
      Math.min(documents.length, FULL_BAR),
      ...counts.map(([, count]) => count),
    );
    commonest.replaceChildren(
      ...counts.map(([filter, count]) => {
        const name = html("span.name", {}, isolated(filter.label));
        const value = html("span.value", {}, number(count));
        return html("li", {}, keywordButton("button.row", filter, name, value, bar(count / most)));
      }),
    );
    active.replaceChildren(...chosen.map((filter) => chip(filter.label, filter)));
    for (const [button, own] of overviewButtons) button.setAttribute("aria-pressed", isChosen(own));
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
  const facts = [
    counted(documents.length, "document"),
    overview.themes.length && counted(overview.themes.length, "theme"),
  ].filter(Boolean).join(" · ");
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
        themes.element,
        groups,
        panel("commonest", "Keywords", html("span.legend", {}, "documents"), commonest),
        panel("documents", "Documents", status, active, list, none, more),
      ),
    ),
    title: folder.slice(0, -1),
    draw: themes.draw,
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
    lastFilter: () => [...filters].at(-1)?.lemma,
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

/** All that the list can be narrowed by. A filter has a rank for the place of each document in it. */
function filtersOf({ keywords: ofTheWhole, mentions, themes, groups }, entries) {
  const ranked = (places) => new Map(places.map((place, rank) => [place, rank]));
  const keywords = new Map();
  const keyword = ([label, lemma]) => {
    if (!keywords.has(lemma)) {
      keywords.set(lemma, { key: `keyword ${lemma}`, label, lemma, ranks: new Map() });
    }
    return keywords.get(lemma);
  };
  [...ofTheWhole, ...groups.flatMap((group) => group.keywords)].forEach(keyword);
  for (const { place, keywords: own } of entries) {
    own.forEach((pair, rank) => keyword(pair).ranks.set(place, rank));
  }
  // For its own keywords, the overview also knows the documents in which they are not the best.
  for (const [lemma, places] of mentions) {
    const filter = keywords.get(lemma);
    filter.ranks = new Map([...filter.ranks, ...ranked(places)]);
  }
  const named = (key, label, members) => ({ key, label, ranks: ranked(members) });
  return {
    keywords,
    themes: themes.map(({ keywords: [[best]], members }, i) =>
      named(`theme ${i}`, `theme: ${best}`, members)
    ),
    groups: groups.map(({ name, members }, i) => named(`group ${i}`, `group: ${name}`, members)),
  };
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
