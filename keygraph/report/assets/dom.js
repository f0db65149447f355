// Building blocks of every view. The script files are joined into one module, in page.py's order.

/** Makes `tag.class.class` elements. A child that is a string is always text, never markup. */
const builder = (namespace) => (selector, attributes = {}, ...children) => {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElementNS(namespace, tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
};
const html = builder("http://www.w3.org/1999/xhtml");
const svg = builder("http://www.w3.org/2000/svg");

const number = (value) => value.toLocaleString("en");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Keeps a user's words from changing the direction of the words around them. */
const isolated = (text) => html("bdi", {}, text);

function panel(name, title, aside, ...content) {
  const header = html("header", {}, html("h2", {}, title), aside);
  return html(`section.panel.${name}`, { "aria-label": title }, header, ...content);
}

function bar(share) {
  const element = html("span.bar");
  element.style.setProperty("--share", share);
  return element;
}

/** Lets the arrow keys move among a group's buttons. */
function withArrowKeys(group) {
  group.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const buttons = [...group.querySelectorAll("button:not([hidden])")];
    const at = buttons.indexOf(event.target);
    const to = {
      ArrowDown: at + 1,
      ArrowRight: at + 1,
      ArrowUp: at - 1,
      ArrowLeft: at - 1,
      Home: 0,
      End: buttons.length - 1,
    }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    buttons[to]?.focus();
  });
  return group;
}

/** Makes a group of buttons one stop for the Tab key, with the arrow keys inside it. */
function asToolbar(group) {
  const stopAt = (stop) => {
    for (const button of group.querySelectorAll("button")) {
      button.tabIndex = button === stop ? 0 : -1;
    }
  };
  stopAt(group.querySelector("button"));
  group.setAttribute("role", "toolbar");
  group.addEventListener("focusin", (event) => stopAt(event.target));
  return withArrowKeys(group);
}
