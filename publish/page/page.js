// Without this script the page shows every week, one below the other. With it, the address picks
// a view: #groups, #group/ID, #overview/groups, #free, #costs, and likewise for the other kinds.
"use strict";

/** With more weeks than these, the screen lists only their names. */
const MOST_WEEKS_AT_ONCE = 24;

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const search = one("input");
const dialog = one("dialog");
const overview = one("#overview");
const title = document.title;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const tidy = text => text.trim().replace(/\s+/g, " ");
/** As a search compares it: without accents or capitals. */
const plain = text => tidy(text).normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const cards = [...one("#lectures").content.children];
const kinds = all(".weeks").map(view => ({
  view,
  name: view.dataset.kind,
  heading: one(`nav a[href="#${view.id}"]`).textContent,
  weeks: all("section", view).map(section => {
    const name = one("h2 a", section).textContent;
    const words = [section.dataset.id, name].map(tidy);
    return { section, name, words, plainWords: words.map(plain), tiles: all(".lecture", section) };
  }),
}));

// Searching

let cardWords;

/** For each lecture, the ids and names of its course, and of its rooms, teachers and groups. */
function wordsOfCards() {
  const wordsOf = nodes => nodes.flatMap(node => [node.dataset.id ?? "", node.textContent]).map(plain);
  return (cardWords ??= cards.map(card => ({
    course: wordsOf(all("h2", card)),
    parties: wordsOf(all("a", card)),
  })));
}

/** The weeks whose whole id or name this is. Capitals count only where they tell two apart. */
function weeksNamed(weeks, text) {
  const exact = weeks.filter(week => week.words.includes(tidy(text)));
  const wanted = plain(text);
  return exact.length > 0 ? exact : weeks.filter(week => week.plainWords.includes(wanted));
}

/** The weeks of a kind that the search shows, and the numbers of the lectures that it marks. */
function matching(kind, text) {
  const wanted = plain(text);
  const named = wanted === "" ? kind.weeks : weeksNamed(kind.weeks, text);
  if (named.length > 0) return { weeks: named, marked: new Set() };
  const words = wordsOfCards();
  const isParty = words.some(card => card.parties.includes(wanted));
  const isWhole = isParty || words.some(card => card.course.includes(wanted));
  const fits = word => (isWhole ? word === wanted : word.includes(wanted));
  const marked = new Set();
  words.forEach((card, number) => {
    if (card.course.some(fits) || card.parties.some(fits)) marked.add(String(number));
  });
  const byName = kind.weeks.filter(week => week.plainWords.some(word => word.includes(wanted)));
  // Groups share lectures, so part of one's name must not bring in all the others.
  if (byName.length > 0 && !isWhole) return { weeks: byName, marked: new Set() };
  const hasMarked = week => week.tiles.some(tile => marked.has(tile.dataset.entry));
  return { weeks: kind.weeks.filter(week => hasMarked(week) || (!isParty && byName.includes(week))), marked };
}

// The overview

function overviewCell(day) {
  const bar = element("div", { className: "bar" });
  const cell = element("td", {}, bar);
  for (const item of all("[data-slots]", day)) {
    const [start, length] = item.dataset.slots.split(" ");
    const isClosed = item.classList.contains("closed");
    const label = [...item.children].map(line => line.textContent).join(", ");
    const piece = element("i", { className: isClosed ? "closed" : "", title: label });
    piece.style.cssText = `${item.style.cssText};--start:${start};--length:${length}`;
    bar.append(piece);
    if (isClosed) continue;
    const line = element("p", {}, one("time", item).cloneNode(true), " ", one("strong", item).textContent);
    for (const note of all("b", item)) line.append(" ", note.cloneNode(true));
    if (item.classList.contains("penalised")) line.append(" ", element("em", { className: "badge" }, "!"));
    line.classList.toggle("broken", item.classList.contains("broken"));
    line.dataset.entry = piece.dataset.entry = item.dataset.entry;
    cell.append(line);
  }
  return cell;
}

function overviewRow(week) {
  const row = element("tr", {}, element("th", { scope: "row" }, linkTo(week)));
  row.append(...all(".day", week.section).map(overviewCell));
  if (week.tiles.length === 0) {
    row.append(element("td", { colSpan: all("thead th", overview).length }, "No lectures"));
  }
  return row;
}

// Free rooms

/** Leaves the rooms that are free then. Each row has a mask of free slots for each day. */
function showFreeRooms() {
  const [day, from, until] = all("#free select");
  until.selectedIndex = Math.max(from.selectedIndex, until.selectedIndex);
  for (const option of until.options) option.disabled = option.index < from.selectedIndex;
  const wanted = (2n << BigInt(until.selectedIndex)) - (1n << BigInt(from.selectedIndex));
  const rows = all("#free tr");
  for (const row of rows) {
    row.hidden ||= (BigInt("0x" + row.dataset.free.split(" ")[day.selectedIndex]) & wanted) !== wanted;
  }
  const count = rows.filter(row => !row.hidden).length;
  one("#free [role]").textContent = `Free in every week: ${count} of ${rows.length}`;
}

// Views

const linkTo = (week, text = week.name) => element("a", { href: "#" + week.section.id }, text);

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** What the address asks for. `missing` is an id that the page does not have. */
function route() {
  const [head, ...rest] = location.hash.slice(1).split("/");
  const id = decoded(rest.join("/"));
  if (head === "overview" && kinds.length > 0) {
    return { view: overview, kind: kinds.find(kind => kind.view.id === id) ?? kinds[0] };
  }
  const owner = kinds.find(kind => kind.name === head);
  if (owner) {
    const week = owner.weeks.find(it => it.section.dataset.id === id) ?? weeksNamed(owner.weeks, id)[0];
    return { view: owner.view, kind: owner, week, missing: week ? undefined : id };
  }
  const views = all(".view").filter(view => view !== overview);
  const view = views.find(it => it.id === head) ?? views[0];
  return { view, kind: kinds.find(kind => kind.view === view) };
}

/** The links above the view: to its weeks, and to those of other kinds that the search names. */
function choices({ view, kind, week }, weeks) {
  if (view === overview) {
    return kinds.map(other => {
      const ariaCurrent = other === kind ? "page" : null;
      return element("a", { href: "#overview/" + other.view.id, ariaCurrent }, "All " + other.view.id);
    });
  }
  if (week) {
    return kind.weeks.length > 1 ? [element("a", { href: "#" + view.id }, "← All " + view.id)] : [];
  }
  const links = kind.weeks.length > 1 ? weeks.map(it => linkTo(it)) : [];
  const wanted = plain(search.value);
  for (const other of kinds.filter(it => it !== kind && wanted !== "")) {
    const named = weeksNamed(other.weeks, search.value);
    const near = other.weeks.filter(it => it.plainWords.some(word => word.includes(wanted)));
    const offered = named.length > 0 ? named : weeksNamed(kind.weeks, search.value).length > 0 ? [] : near;
    const label = other.heading.slice(0, -1);
    links.push(...offered.slice(0, MOST_WEEKS_AT_ONCE).map(it => linkTo(it, `${label}: ${it.name}`)));
  }
  return links;
}

function showWeeks(place) {
  const { view, kind, week, missing } = place;
  const { weeks, marked } = week ? { weeks: [week], marked: new Set() } : matching(kind, search.value);
  const isCrowded = view !== overview && weeks.length > MOST_WEEKS_AT_ONCE;
  if (view === overview) {
    one("tbody", view).replaceChildren(...weeks.map(it => (it.row ??= overviewRow(it))));
  } else {
    const shown = new Set(weeks);
    for (const it of kind.weeks) it.section.hidden = !shown.has(it);
  }
  view.classList.toggle("crowded", isCrowded);
  for (const item of all("[data-entry]", view)) item.classList.toggle("found", marked.has(item.dataset.entry));
  one("#key").hidden = weeks.length === 0;
  one("#key").classList.toggle("crowded-key", isCrowded);
  one("#names").append(...choices(place, weeks).map(link => element("li", {}, link)));
  if (weeks.length === 0) return `No ${kind.name} matches the search.`;
  if (missing !== undefined && search.value === "") return `This timetable has no ${kind.name} “${missing}”.`;
  return isCrowded ? `Choose one of these ${weeks.length} ${view.id}, or search.` : "";
}

function show() {
  const place = route();
  // A search looks beyond the one week in the address.
  if (search.value.trim() !== "") place.week = undefined;
  for (const view of all(".view")) view.hidden = view !== place.view;
  for (const tab of all("nav a")) tab.ariaCurrent = tab.hash === "#" + place.view?.id ? "page" : null;
  document.title = place.week ? `${tidy(place.week.name)} – ${title}` : title;
  one("#names").replaceChildren();
  one("#key").hidden = true;
  one("#status").textContent = place.kind ? showWeeks(place) : "";
  const wanted = plain(search.value);
  for (const row of all(".items tbody tr")) row.hidden = !plain(row.textContent).includes(wanted);
  if (place.view?.id === "free") showFreeRooms();
}

function navigate() {
  dialog.close();
  const { week } = route();
  if (week) search.value = "";
  show();
  scrollTo(0, 0);
  // The link that had the focus is gone.
  const next = week ? one("h2 a", week.section) : one("#names [aria-current]") ?? one("#names a");
  if (week || document.activeElement === document.body) next?.focus({ preventScroll: true });
}

function openLecture(item) {
  const card = cards[item.dataset.entry].cloneNode(true);
  one("h2", card).after(...all("b", item).map(note => note.cloneNode(true)));
  one("div", dialog).replaceWith(card);
  dialog.showModal();
}

addEventListener("hashchange", navigate);
search.addEventListener("input", show);
one("#free")?.addEventListener("change", show);
search.addEventListener("keydown", event => {
  const links = all("#names a");
  if (event.key === "Enter" && route().view !== overview && search.value !== "") {
    if (links.length === 1) links[0].click();
    else links[0]?.focus();
    event.preventDefault();
  }
});
one("#print").addEventListener("click", () => print());
addEventListener("click", event => {
  const item = event.target.closest("[data-entry]");
  if (item) openLecture(item);
  // A link to the present address changes nothing by itself.
  if (event.target.closest("a[href]")?.hash === location.hash) navigate();
});
new ResizeObserver(([{ target }]) => {
  const isPinned = getComputedStyle(target).position === "sticky";
  overview.style.setProperty("--header", isPinned ? target.offsetHeight + "px" : "0px");
}).observe(one("header"));

// Every printed sheet says what it is a part of, and whether that is valid.
const caption = [title, one(".warning")?.textContent].filter(Boolean).join(". ");
one("main").style.setProperty("--title", `"${CSS.escape(caption)}"`);
document.documentElement.classList.add("live");
show();
