// The search page of a published site. All its state is in the address, so each filter and each
// further page is an ordinary link. It builds the same markup as results.html.
//
// Data comes by script elements, because browsers refuse `fetch` on a page opened from a disk.

/* global Ranker, fold, readPlaces */
"use strict";

/**
 * What catalogue.js holds, as src/web/public/publish/search.rs writes it.
 *
 * @typedef {object} Catalogue
 * @property {WordIndex} index
 * @property {string} ids The id of the record at each position, for `readPlaces`.
 * @property {Facet[]} facets
 * @property {Record<string, string>} words The interface's words, by their names in site-words.toml.
 * @property {{page: number, cardFile: number, firstChoices: number, choices: number}} sizes
 */

/**
 * @typedef {object} Facet
 * @property {string} name
 * @property {string} heading
 * @property {boolean} isScale Whether its tags are shown in their own order, rather than by count.
 * @property {[slug: string, label: string, places: string][]} tags
 */

/**
 * A tag that the records found must have.
 *
 * @typedef {{name: string, slug: string, label: string, members: Set<number>}} Filter
 */

/** What the data files leave for this one. Each file of cards adds to `lomcatCards`, by id. */
const loaded = /** @type {{lomcatCatalogue: Catalogue, lomcatCards: Record<number, string>}} */ (
  /** @type {unknown} */ (globalThis)
);
const catalogue = loaded.lomcatCatalogue;
const { words, sizes } = catalogue;
const asked = new URLSearchParams(location.search);

/**
 * Makes an element. Any string among its children is text, and never markup.
 *
 * @param {string} name
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
function element(name, attributes, ...children) {
  const made = document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) {
    made.setAttribute(attribute, value);
  }
  made.append(...children);
  return made;
}

/**
 * One of the interface's sentences, with its blanks filled in.
 *
 * @param {string} name
 * @param {Record<string, string>} values
 */
function say(name, values) {
  return words[name].replace(/\{(\w+)\}/g, (blank, key) => values[key] ?? blank);
}

/** @param {number} count */
function number(count) {
  return String(count).replace(/\B(?=(\d{3})+$)/g, () => words.thousands);
}

/**
 * The address of a page of this search, with other filters.
 *
 * @param {{name: string, slug: string}[]} filters
 */
function addressOf(filters, page = 1) {
  const query = new URLSearchParams({ q: asked.get("q") ?? "" });
  for (const { name, slug } of filters) {
    query.append(name, slug);
  }
  if (page > 1) {
    query.set("page", String(page));
  }
  return `?${query}`;
}

/**
 * The filters in the address. One that names no tag lets nothing through.
 *
 * @returns {Filter[]}
 */
function chosenFilters() {
  const filters = [];
  for (const { name, tags } of catalogue.facets) {
    for (const slug of new Set(asked.getAll(name))) {
      const [, label = slug, places] = tags.find(([own]) => own === slug) ?? [];
      const members = places ? Array.from(readPlaces(places, 1), (place) => place.position) : [];
      filters.push({ name, slug, label, members: new Set(members) });
    }
  }
  return filters;
}

/**
 * @param {Findings} findings
 * @param {number} count
 * @param {Filter[]} filters
 */
function banner(findings, count, filters) {
  const heading = count === 1 ? words["one-resource"] : say("many-resources", { count: number(count) });
  const remarks = [
    ...findings.corrections.map((correction) => say("corrected", correction)),
    ...findings.absent.map((typed) => say("absent", { typed })),
  ];
  if (findings.age !== undefined) {
    remarks.push(say("preferred", { which: say("one-age", { age: String(findings.age) }) }));
  }

  const parts = [element("h1", {}, heading)];
  parts.push(...remarks.map((remark) => element("p", { class: "soft" }, remark)));

  const chips = filters.map((filter) => {
    const href = addressOf(filters.filter((other) => other !== filter));
    const label = `${words["remove-filter"]}: ${filter.label}`;
    return element("li", {}, element("a", { href, "aria-label": label }, filter.label));
  });
  if (chips.length > 0) {
    parts.push(element("ul", { class: "chips chosen" }, ...chips));
  }
  return parts;
}

/**
 * The tags of one facet that would narrow the search, if any would.
 *
 * @param {Facet} facet
 * @param {Set<number>} found
 * @param {Filter[]} filters
 * @returns {HTMLElement[]}
 */
function filterGroup(facet, found, filters) {
  /** @type {{order: number, slug: string, label: string, count: number}[]} */
  const choices = [];
  for (const [order, [slug, label, places]] of facet.tags.entries()) {
    let count = 0;
    for (const { position } of readPlaces(places, 1)) {
      count += Number(found.has(position));
    }
    if (count > 0 && count < found.size) {
      choices.push({ order, slug, label, count });
    }
  }
  if (choices.length === 0) {
    return [];
  }
  choices.sort((one, other) => other.count - one.count);

  const list = (/** @type {typeof choices} */ some) => {
    if (facet.isScale) {
      some.sort((one, other) => one.order - other.order);
    }
    const items = some.map(({ slug, label, count }) => {
      const link = element("a", { href: addressOf([...filters, { name: facet.name, slug }]) }, label);
      return element("li", {}, link, " ", element("span", { class: "soft" }, number(count)));
    });
    return element("ul", { class: "choices" }, ...items);
  };

  const first = choices.slice(0, sizes.firstChoices);
  const more = choices.slice(sizes.firstChoices, sizes.choices);
  const group = element("section", {}, element("h2", {}, facet.heading), list(first));
  if (more.length > 0) {
    group.append(element("details", {}, element("summary", {}, words.more), list(more)));
  }
  return [group];
}

/**
 * Loads the files that hold these records' cards. A file that fails costs only its own cards.
 *
 * @param {number[]} ids
 */
async function loadCards(ids) {
  loaded.lomcatCards = {};
  const files = new Set(ids.map((id) => Math.floor(id / sizes.cardFile)));

  const load = (/** @type {number} */ file) =>
    new Promise((settle) => {
      const script = element("script", { src: `cards/${file}.js` });
      script.addEventListener("load", settle);
      script.addEventListener("error", settle);
      document.head.append(script);
    });
  await Promise.all(Array.from(files, load));
}

/**
 * Marks the words that were sought in the title and excerpt of each card.
 *
 * @param {HTMLElement} list
 * @param {Set<string>} spellings
 */
function markWords(list, spellings) {
  for (const passage of list.querySelectorAll("bdi, .excerpt")) {
    const pieces = (passage.textContent ?? "").split(/([\p{L}\p{N}\p{M}]+)/u);
    const isSought = (/** @type {string} */ piece) => spellings.has(fold(piece).join(" "));
    passage.replaceChildren(...pieces.map((piece) => (isSought(piece) ? element("mark", {}, piece) : piece)));
  }
}

/**
 * @param {number[]} positions
 * @param {Findings} findings
 */
async function cardList(positions, findings) {
  const ids = Array.from(readPlaces(catalogue.ids, 1), (place) => place.position);
  await loadCards(positions.map((position) => ids[position]));

  const list = element("ol", { class: "cards rows" });
  const firstPartial = positions.find((position) => findings.partial.has(position));
  for (const position of positions) {
    if (position === firstPartial) {
      list.append(element("li", { class: "rest" }, words["some-words"]));
    }
    // A card is markup that lomcat made from card.html, where every text was escaped.
    list.insertAdjacentHTML("beforeend", loaded.lomcatCards[ids[position]] ?? "");
  }

  markWords(list, findings.spellings);
  return list;
}

/**
 * @param {number} page
 * @param {number} pages
 * @param {Filter[]} filters
 */
function pager(page, pages, filters) {
  const position = element("span", {}, say("page", { page: number(page), pages: number(pages) }));
  const links = element("nav", { class: "pager", "aria-label": words.pages }, position);

  if (page > 1) {
    links.prepend(element("a", { rel: "prev", href: addressOf(filters, page - 1) }, words.previous));
  }
  if (page < pages) {
    links.append(element("a", { rel: "next", href: addressOf(filters, page + 1) }, words.next));
  }
  return links;
}

/**
 * One page of the records found. A page beyond the last gives the last.
 *
 * @param {number[]} found
 * @param {Findings} findings
 * @param {Filter[]} filters
 */
async function pageOfResults(found, findings, filters) {
  const results = element("div", { class: "found" });
  if (found.length === 0) {
    results.append(element("p", { class: "lead" }, words["nothing-found"]));
    return results;
  }

  const pages = Math.ceil(found.length / sizes.page);
  const wanted = Number.parseInt(asked.get("page") ?? "", 10) || 1;
  const page = Math.min(Math.max(wanted, 1), pages);

  results.append(await cardList(found.slice((page - 1) * sizes.page, page * sizes.page), findings));
  if (pages > 1) {
    results.append(pager(page, pages, filters));
  }
  return results;
}

async function showSearch() {
  const text = asked.get("q") ?? "";
  document.querySelector("input[name=q]")?.setAttribute("value", text);
  if (text !== "") {
    document.title = `${text} · ${document.title}`;
  }

  const filters = chosenFilters();
  const findings = new Ranker(catalogue.index).search(text);
  const found = findings.best.filter((position) => filters.every(({ members }) => members.has(position)));

  const parts = [await pageOfResults(found, findings, filters)];
  const members = new Set(found);
  const groups = catalogue.facets.flatMap((facet) => filterGroup(facet, members, filters));
  if (groups.length > 0) {
    parts.unshift(element("details", { class: "filters" }, element("summary", {}, words.filters), ...groups));
  }

  document.getElementById("banner")?.replaceChildren(...banner(findings, found.length, filters));
  document.getElementById("results")?.replaceChildren(...parts);
}

void showSearch();
