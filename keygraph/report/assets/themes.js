// The collection's graph of keywords: an island for each theme, with links within and between them.

const THEMES_AT_FIRST = 12;

/** `button` makes the control that filters the documents by a theme. */
function themesPanel({ themes, links }, button) {
  const title = "Themes";
  if (!themes.length) {
    const empty = html("p.empty", {}, "No themes: too few documents have words in common.");
    return { element: panel("themes", title, null, empty) };
  }
  let between = [];
  const picture = svg("svg", { "aria-hidden": true });
  const islands = themes.map(({ keywords, members }, i) => {
    const nodes = keywords.map(([text]) => html("span.node", {}, isolated(text)));
    const size = html("span.size", {}, counted(members.length, "document"));
    size.append(bar(members.length / themes[0].members.length));
    const element = button(i, svg("svg", { "aria-hidden": true }), ...nodes, size);
    element.hidden = i >= THEMES_AT_FIRST;
    for (const [event, lit] of [["pointerenter", i], ["focus", i], ["pointerleave"], ["blur"]]) {
      element.addEventListener(event, () => light(lit));
    }
    return { element, nodes };
  });
  const sea = html("div.sea", { "aria-label": title }, picture, islands.map((each) => each.element));

  const more = html("button.control.more", { click: showAll }, `Show all ${themes.length} themes`);
  more.hidden = themes.length <= THEMES_AT_FIRST;

  function showAll() {
    for (const { element } of islands) element.hidden = false;
    more.hidden = true;
    draw();
    islands[THEMES_AT_FIRST].element.focus();
  }

  function light(theme) {
    between.forEach(([a, , b], i) => {
      picture.children[i]?.classList.toggle("lit", a === theme || b === theme);
    });
  }

  function line([a, k, b, m], frame) {
    const origin = frame.getBoundingClientRect();
    const centre = (node) => {
      const box = node.getBoundingClientRect();
      return { x: box.x + box.width / 2 - origin.x, y: box.y + box.height / 2 - origin.y };
    };
    return edgeLine([islands[a].nodes[k], islands[b].nodes[m]].map(centre));
  }

  function draw() {
    between = links.filter(([a, , b]) => a < b && !islands[b].element.hidden);
    islands.forEach(({ element }, i) => {
      const [frame, own] = [element.firstChild, links.filter(([a, , b]) => a === i && b === i)];
      frame.replaceChildren(...own.map((link) => line(link, frame)));
    });
    picture.replaceChildren(...between.map((link) => line(link, picture)));
  }

  const legend = html("span.legend", {}, "Linked keywords share documents");
  return { element: panel("themes", title, legend, asToolbar(sea), more), draw };
}
