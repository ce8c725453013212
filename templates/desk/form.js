// A record's form: repeating values, completion, suggestions and keys.

/* global all, ask, on, say, isEdited:writable */

/** @typedef {{value: string, label: string, organisation?: string, email?: string}} Completion */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** An address can hold only so much of a description. */
const TELLING_CHARACTERS = 1500;

const completionList = document.createElement("datalist");
completionList.id = "completions";
document.body.append(completionList);

/** @type {Completion[]} */
let completions = [];
let isSaving = false;

/**
 * @param {ParentNode} within
 * @returns {Control[]}
 */
function controls(within) {
  return /** @type {Control[]} */ ([...within.querySelectorAll("input, select, textarea")]);
}

/** @param {Element} row */
function empty(row) {
  for (const control of controls(row)) {
    control.value = "";
  }
  row.querySelector(".kept")?.remove();
}

/**
 * Gives an entry one more row, and returns its first control.
 * @param {Element} entry
 * @returns {Control}
 */
function addRow(entry) {
  const [last] = all(entry, ".row:last-child", HTMLElement);
  const row = /** @type {HTMLElement} */ (last.cloneNode(true));
  empty(row);
  last.after(row);
  return controls(row)[0];
}

/** @param {HTMLElement} input */
async function complete(input) {
  if (!(input instanceof HTMLInputElement)) {
    return;
  }
  const text = input.value;
  const field = input.dataset.completes || all(document, "#change [name=field]", HTMLSelectElement)[0].value;
  const answer = await ask(`/completions?${new URLSearchParams({ field, text: text.slice(0, 200) })}`);

  // A slow answer may come after more has been typed.
  if (answer && input.value === text && input === document.activeElement) {
    completions = answer;
    completionList.replaceChildren(...completions.map((one) => new Option(one.label, one.value)));
    input.setAttribute("list", completionList.id);
  }
}

/**
 * A known person who is picked from the list brings their details, into fields that are empty.
 * @param {HTMLInputElement} name
 */
function fillInPerson(name) {
  const person = completions.find((one) => one.value === name.value);
  const [, organisation, email] = controls(name.closest(".across") ?? name);

  if (person && email && organisation.value === "" && email.value === "") {
    organisation.value = person.organisation ?? "";
    email.value = person.email ?? "";
  }
}

/** @param {HTMLElement} entry */
async function suggest(entry) {
  const query = new URLSearchParams({ field: entry.dataset.key ?? "" });
  for (const field of ["title", "description", "keyword"]) {
    const texts = controls(document).filter((control) => control.name === `text:${field}`);
    query.append(field, texts.map((control) => control.value).join("; ").slice(0, TELLING_CHARACTERS));
  }

  const [place] = all(entry, ".chips", HTMLElement);
  place.textContent = "Thinking…";
  /** @type {Completion[]} */
  const classes = (await ask(`/suggestions?${query}`)) ?? [];

  place.textContent = classes.length === 0 ? "No word points to any subject yet." : "";
  for (const { value, label } of classes) {
    const chip = document.createElement("button");
    chip.type = "button";
    chip.textContent = label;
    chip.addEventListener("click", () => {
      take(entry, value);
      chip.remove();
    });
    place.append(chip);
  }
}

/**
 * @param {HTMLElement} entry
 * @param {string} value
 */
function take(entry, value) {
  const control = controls(entry).find((own) => own.value === "") ?? addRow(entry);
  if (control instanceof HTMLSelectElement && ![...control.options].some((own) => own.value === value)) {
    control.add(new Option(value));
  }

  control.value = value;
  control.focus();
  isEdited = true;
}

/**
 * Sends the form only once the desk has answered, since a browser's own error page would lose it.
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} button
 */
async function save(form, button) {
  if ((await ask("/state")) === undefined) {
    say("alert", "The desk is busy or has stopped, so this is not saved yet. What you typed is still here.");
    document.getElementById("alert")?.scrollIntoView();
    return;
  }

  isSaving = true;
  form.requestSubmit(button);
}

/** Shows only the inputs that the chosen way of changing a field needs. */
function showWay() {
  const [way] = all(document, "#change [name=way]:checked", HTMLInputElement);
  for (const field of all(document, "[data-for-ways]", HTMLElement)) {
    field.hidden = !field.dataset.forWays?.split(" ").includes(way.value);
  }
}

on("click", "[data-adds]", (button) => addRow(button.closest(".entry") ?? button).focus());
on("click", "[data-suggests]", (button) => suggest(button.closest(".entry") ?? button));

// An entry keeps its last row, since one that sent nothing would be left as it was.
on("click", "[data-removes]", (button) => {
  const row = button.parentElement ?? button;
  const neighbour = row.nextElementSibling ?? row.previousElementSibling;
  if (neighbour) {
    row.remove();
  } else {
    empty(row);
  }
  controls(neighbour ?? row)[0].focus();
  isEdited = true;
});

on("focusin", "[data-completes]", (input) => {
  completionList.replaceChildren();
  complete(input);
});
on("input", "[data-completes]", (input, event) => {
  const isPicked = !(event instanceof InputEvent) || event.inputType === "insertReplacementText";
  if (isPicked && input instanceof HTMLInputElement) {
    fillInPerson(input);
  } else {
    complete(input);
  }
});

on("click", "#record .notice a", (link, event) => {
  event.preventDefault();
  const entry = document.querySelector(link.getAttribute("href") ?? "");
  entry?.closest("details")?.setAttribute("open", "");
  controls(entry ?? link)[0]?.focus();
});

on("submit", "#record", (form, event) => {
  if (!isSaving && form instanceof HTMLFormElement && event instanceof SubmitEvent) {
    event.preventDefault();
    save(form, event.submitter);
  }
});
on("change", "#change", showWay);

document.addEventListener("keydown", (event) => {
  const id = { s: "save", Enter: "onward" }[event.key];
  const button = id && (event.ctrlKey || event.metaKey) ? document.getElementById(id) : null;
  if (button) {
    event.preventDefault();
    button.click();
  }
});

window.addEventListener("beforeunload", (event) => {
  if (isEdited && !isSaving && document.getElementById("record")) {
    event.preventDefault();
  }
});
window.addEventListener("pageshow", () => (isSaving = false));
showWay();
