// Reads the page's data and shows the view that the address names: "#3" is the third document.

const parts = [...document.querySelectorAll("script[type='application/json']")].map((element) =>
  JSON.parse(element.textContent)
);
const NO_OVERVIEW = { keywords: [], mentions: [], groups: [], themes: [], links: [] };
const overview = parts[0]?.overview ? parts.shift().overview : NO_OVERVIEW;
const entries = parts.map((part, place) => ({ ...part, place })).filter((part) => !("error" in part));
const failures = parts.filter((part) => "error" in part);
const folder = parts.length === 1 && entries.length ? null : folderView(overview, entries, failures);
const main = document.querySelector("main");
let [view, openLink, folderScroll] = [null, null, 0];

/** Links to the list, and to the documents on either side of this one in it. */
function navigation(link) {
  const links = folder.links();
  const at = links.indexOf(link);
  const neighbour = (rel, label, sign, href) =>
    href
      ? html("a.control", { href, rel, "aria-label": label }, sign)
      : html("span.control", { "aria-hidden": true }, sign);
  return html(
    "nav",
    {},
    html("a.control", { href: "#" }, "All documents"),
    at >= 0 && [
      neighbour("prev", "Previous document", "←", links[at - 1]),
      html("span.position", {}, `${number(at + 1)} of ${number(links.length)}`),
      neighbour("next", "Next document", "→", links[at + 1]),
    ],
  );
}

async function route() {
  const link = location.hash;
  const entry = folder ? entries[link.slice(1) - 1] : entries[0];
  const next = entry ? await documentView(entry, folder && navigation(link)) : folder;
  if (link !== location.hash) return; // The reader moved on while it was being unpacked.
  const step = document.activeElement.closest("nav [rel]")?.rel;
  const [before, linkBefore] = [view, openLink];
  [view, openLink] = [next, link];
  main.replaceChildren(view.element);
  document.title = view.title ? `${view.title} · keywords` : "Keywords";
  view.draw?.();
  if (!before) return;

  scrollTo(0, entry ? 0 : folderScroll);
  view.choose?.(folder?.lastFilter());
  // The focus stays on the same link, so that one key steps through the documents.
  const sameStep = step && main.querySelector(`nav [rel=${step}]`);
  if (sameStep) sameStep.focus();
  else view.focus(linkBefore);
}

addEventListener("hashchange", route);
main.addEventListener("click", () => view === folder && (folderScroll = scrollY));
addEventListener("keydown", (event) => {
  const typing = event.target.matches("input") && event.key !== "Escape";
  const action = view?.keys[event.key];
  if (!action || typing || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
});

// Only a change of width calls for a new layout: a phone changes its height as it scrolls.
let drawnWidth = main.clientWidth;
new ResizeObserver(() => {
  if (main.clientWidth !== drawnWidth) requestAnimationFrame(() => view?.draw?.());
  drawnWidth = main.clientWidth;
}).observe(main);

route();
