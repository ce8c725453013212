// What every page of the desk does: it keeps up with the catalogue, and guards what has been typed.
// The desk's scripts are served as one, and this comes first.

"use strict";

const WATCH_MILLISECONDS = 1500;

/** Whether leaving the page would lose something that a person has done on it. */
let isEdited = document.querySelector("[data-edited]") !== null;

/**
 * @template {Element} T
 * @param {ParentNode} within
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T[]}
 */
function all(within, selector, kind) {
  const found = [...within.querySelectorAll(selector)];
  return found.filter((element) => element instanceof kind).map((own) => /** @type {T} */ (own));
}

/**
 * Calls `handle` for an event at or within any element that matches, now or later.
 * @param {string} type
 * @param {string} selector
 * @param {(element: HTMLElement, event: Event) => void} handle
 */
function on(type, selector, handle) {
  document.addEventListener(type, (event) => {
    const element = event.target instanceof Element ? event.target.closest(selector) : null;
    if (element instanceof HTMLElement) {
      handle(element, event);
    }
  });
}

/**
 * @param {string} id
 * @param {string} text
 */
function say(id, text) {
  const place = document.getElementById(id);
  if (place && place.textContent !== text) {
    place.textContent = text;
    place.hidden = false;
  }
}

/**
 * The desk's answer, or undefined if it is busy or has stopped.
 * @param {string} address
 * @returns {Promise<any>}
 */
async function ask(address) {
  try {
    const response = await fetch(address);
    return response.ok ? await response.json() : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Reloads the page when what it shows has changed, unless that would lose something.
 * @param {string} address
 * @param {string | undefined} state
 */
async function watch(address, state) {
  const now = document.hidden ? state : await ask(address);
  if (now === undefined || now === state) {
    setTimeout(watch, WATCH_MILLISECONDS, address, state);
  } else if (isEdited) {
    say("alert", "This has been changed elsewhere since you opened it. Saving will not write over that.");
  } else {
    location.reload();
  }
}

/**
 * Shows a task's progress, and then its result.
 * @param {string} task
 */
async function follow(task) {
  const state = await ask(`${task}/state`);
  if (state === undefined || state.hasEnded) {
    location.replace(task);
  } else {
    say("progress", state.progress);
    follow(task);
  }
}

/** Says which records the buttons above a list are for. */
function showScope() {
  const ticked = document.querySelectorAll("#hits [name=id]:checked").length;
  const everyHit = document.getElementById("scope")?.dataset.all ?? "";
  say("scope", ticked === 0 ? everyHit : `With the ${ticked} ticked:`);
}

on("input", "form", (form) => {
  isEdited = true;
  for (const button of all(form, "[data-when-edited]", HTMLButtonElement)) {
    button.textContent = button.dataset.whenEdited ?? "";
  }
});

on("change", "[data-ticks]", (master) => {
  for (const box of all(document, `[name=${master.dataset.ticks}][type=checkbox]`, HTMLInputElement)) {
    box.checked = master.matches(":checked");
  }
});
on("change", "#hits", showScope);

// To choose a value's target is to approve it.
on("input", ".targets [name=to]", (target) => {
  for (const box of all(target.closest("tr") ?? target, "[name=approve]", HTMLInputElement)) {
    box.checked = true;
  }
});
on("click", "[data-target]", (button) => {
  for (const target of all(button.closest("tr") ?? button, "[name=to]", HTMLInputElement)) {
    target.value = button.dataset.target ?? "";
    target.dispatchEvent(new Event("input", { bubbles: true }));
  }
});

// A browser's colour picker cannot be empty, so it only fills in the field beside it.
for (const field of all(document, "[data-colour]", HTMLInputElement)) {
  const picker = document.createElement("input");
  picker.type = "color";
  picker.value = field.value || field.placeholder;
  picker.ariaLabel = "Pick the colour";
  picker.addEventListener("input", () => (field.value = picker.value));
  field.parentElement?.after(picker);
}

if (document.body.dataset.watch) {
  setTimeout(watch, WATCH_MILLISECONDS, document.body.dataset.watch, document.body.dataset.state);
}
for (const waiting of all(document, "[data-task]", HTMLElement)) {
  follow(waiting.dataset.task ?? "");
}
showScope();
