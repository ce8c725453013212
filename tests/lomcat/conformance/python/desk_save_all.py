"""Has Chromium read the form of each record and send it back, and prints how many were taken.

The arguments are the desk's address for signing in, and the number of records.
"""

import shutil
import sys

from playwright.sync_api import sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# A browser ends each line of a form's value with a carriage return too.
SAVE_ALL = r"""async (records) => {
  let next = 1;
  let saved = 0;
  const work = async () => {
    for (let id = next++; id <= records; id = next++) {
      const html = await (await fetch(`/record/${id}`)).text();
      const form = new DOMParser().parseFromString(html, "text/html").getElementById("record");
      const values = [...new FormData(form)].map(([name, text]) => [name, text.replace(/\r?\n|\r/g, "\r\n")]);
      const body = new URLSearchParams(values);
      const response = await fetch(`/record/${id}`, { method: "POST", body, redirect: "manual" });
      saved += response.type === "opaqueredirect";
    }
  };
  await Promise.all([work(), work(), work()]);
  return saved;
}"""

with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
    page = browser.new_page()
    page.goto(sys.argv[1])
    page.get_by_role("link", name="Bring in").click()
    page.wait_for_url("**/import")
    print(page.evaluate(SAVE_ALL, int(sys.argv[2])))
