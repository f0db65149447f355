// The groups side by side, each over the keywords that set it apart.

/** `button` makes the control that filters the documents by a group, and perhaps a keyword. */
function groupsPanel({ groups, groupCount }, button) {
  const columns = groups.map(({ name, keywords, members }, i) => {
    const size = html("span.value", {}, number(members.length));
    const heading = button("button.group", i, null, html("b", {}, isolated(name)), size);
    const chips = keywords.map(([text, lemma]) => button("button.chip", i, lemma, isolated(text)));
    const none = !chips.length && html("span.caption", {}, "Nothing sets it apart.");
    return asToolbar(html("li", { "aria-label": name }, heading, html("div.chips", {}, chips, none)));
  });
  const shown = groups.length < groupCount
    ? `The largest ${groups.length} of ${number(groupCount)}`
    : counted(groupCount, "group");
  const legend = html("span.legend", {}, shown);
  return panel("groups", "What sets each group apart", legend, html("ul", {}, columns));
}
