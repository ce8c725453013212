// Sending the files and folders that are dropped or chosen.

/* global on, say */

/**
 * Adds a file to the form, or every file of a folder, each under its path.
 * @param {FileSystemEntry} entry
 * @param {FormData} form
 * @returns {Promise<void>}
 */
async function gather(entry, form) {
  if (entry.isFile) {
    const file = await new Promise((give, fail) => /** @type {FileSystemFileEntry} */ (entry).file(give, fail));
    form.append("files", file, entry.fullPath);
    return;
  }

  // A folder is listed in batches, until one is empty.
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((give, fail) => reader.readEntries(give, fail));
    if (batch.length === 0) {
      return;
    }
    for (const member of batch) {
      await gather(member, form);
    }
  }
}

/** @param {DataTransfer} dropped */
async function send(dropped) {
  // What was dropped can be asked for only until the first wait.
  const items = [...dropped.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  say("sending", "Sending…");

  try {
    const form = new FormData();
    for (const { entry, file } of items) {
      if (entry) {
        await gather(entry, form);
      } else if (file) {
        form.append("files", file);
      }
    }

    const response = await fetch("/upload", { method: "POST", body: form });
    if (response.redirected) {
      location.assign(response.url);
      return;
    }
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    say("sending", page.querySelector(".notice.error")?.textContent ?? "The files were refused.");
  } catch {
    say("sending", "The files could not be sent. They may be too large, or the desk may have stopped.");
  }
}

on("change", "#drop", (form) => {
  say("sending", "Sending…");
  if (form instanceof HTMLFormElement) {
    form.submit();
  }
});

// The whole page takes the drop, since a near miss would make the browser open the file instead.
const dropZone = document.getElementById("drop");
if (dropZone) {
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    dropZone.classList.add("over");
  });
  document.addEventListener("dragleave", () => dropZone.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    dropZone.classList.remove("over");
    if (event.dataTransfer) {
      send(event.dataTransfer);
    }
  });
}
