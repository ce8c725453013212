"""Does a cataloguer's whole job at the desk in Chromium, and prints what it is told on the way.

The arguments are the folder of axe-core, the desk's address for signing in, and a folder that has
`our list.csv` and is to get `site.zip`.
"""

import json
import shutil
import sys
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
AXE = (Path(sys.argv[1]) / "axe.min.js").read_text(encoding="utf-8")
SIGN_IN = sys.argv[2]
ORIGIN = SIGN_IN.split("/sign-in")[0]
FOLDER = Path(sys.argv[3])
MLA_ANSWERS = [
    ("text:publisher", "Kelderby Museum"),
    ("email:publisher", "learn@example.org"),
    ("text:location", "https://example.org/kitchen"),
    ("text:cost", "n"),
    ("text:copyright", "y"),
    ("text:rights", "Free for schools"),
    ("text:license", "CC BY-SA"),
    ("text:classification@teaching-subject", "History"),
    ("text:classification@low-level-specifiers", "Roman Britain"),
    ("text:classification@key-stage", "Key Stage 2"),
    ("text:classification@school-year", "Year 4"),
]
expect.set_options(timeout=30_000)


def arrive(page: Page, heading: str) -> None:
    """Waits for a page, and checks that it is accessible and that no record's markup has run."""
    # The page that shows a task's progress may have the same words, and is about to be replaced.
    expect(page.locator("h1:not([data-task] h1)")).to_contain_text(heading)
    page.wait_for_load_state()
    page.evaluate(AXE)
    findings = page.evaluate("axe.run({preload: false, iframes: false})")["violations"]
    assert not findings, f"{page.url}: {json.dumps(findings, indent=1)}"
    assert page.evaluate("window.hasRun") is None


def press(page: Page, name: str) -> None:
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def go(page: Page, name: str, heading: str) -> None:
    with page.expect_navigation():
        page.get_by_role("link", name=name, exact=True).click()
    arrive(page, heading)


def agree(page: Page) -> None:
    arrive(page, "Preview")
    press(page, "Make this change")


def use_profile(page: Page, name: str) -> None:
    page.get_by_label("Check against").select_option(name)
    press(page, "Use this profile")
    arrive(page, f"conform to {name.upper()}")


def bring_in(page: Page) -> None:
    arrive(page, "Your catalogue is empty")
    text = (FOLDER / "our list.csv").read_text(encoding="utf-8")
    dropped = page.evaluate_handle(
        "(text) => { const all = new DataTransfer(); all.items.add(new File([text], 'our list.csv')); return all; }",
        text,
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": dropped})

    arrive(page, "Bring in our list.csv")
    for header, field in [("Blurb for the site", "description"), ("Who for", "audience"), ("Topic", "subject")]:
        page.get_by_label(f"The field for {header}").select_option(field)
    press(page, "Preview with these choices")
    arrive(page, "Bring in our list.csv")
    press(page, "Import")
    arrive(page, "conform to LOM")

    go(page, "Records", "Records")
    page.get_by_role("link", name="Roman coins").click()
    arrive(page, "Roman coins <script>")
    go(page, "Reviews, history and origin", "Roman coins <script>")
    go(page, "Start", "conform to LOM")


def conform(page: Page) -> None:
    use_profile(page, "jorum")
    print(page.get_by_role("heading", level=1).inner_text())

    go(page, "Bring them up to JORUM", "Bring the records up")
    page.get_by_label("The institution's name").fill("Kelderby Museum")
    page.get_by_label("Who published these?").fill("Kelderby Museum")
    page.get_by_label("On what terms may these be used?").fill("Free for schools")
    page.get_by_label("Approve all").check()
    press(page, "Preview")
    agree(page)
    arrive(page, "conform to JORUM")
    print(page.get_by_role("heading", level=1).inner_text())


def tab_to(page: Page, key: str) -> None:
    """Reaches a field of the form by the keyboard alone."""
    for _ in range(200):
        if page.evaluate("document.activeElement.name") == key:
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab does not reach {key}")


def make_by_hand(page: Page) -> None:
    go(page, "Hand on", "Hand on")
    go(page, "See your site", "Your web site")
    page.get_by_label("The code that a repository has given").fill("KELD")
    page.get_by_label("The institution's e-mail address").fill("learn@example.org")
    press(page, "Save, and show it")
    go(page, "Start", "conform")
    use_profile(page, "mla")

    go(page, "New record", "A new record")
    for key, text in [
        ("text:title", "Inside a Roman kitchen"),
        ("text:description", "Pupils sort pots and pans by their use."),
        ("text:keyword", "Romans"),
    ]:
        tab_to(page, key)
        page.keyboard.type(text)
    # After a keyword come the buttons that remove it and that add another.
    for key in ["Tab", "Tab", "Enter"]:
        page.keyboard.press(key)
    page.keyboard.type("food")
    for key, text in MLA_ANSWERS:
        tab_to(page, key)
        page.keyboard.type(text)

    page.keyboard.press("Control+s")
    arrive(page, "Inside a Roman kitchen")
    expect(page.locator("[name='text:keyword']")).to_have_count(2)
    print(" ".join(page.locator("#record .notice").inner_text().split()))
    page.keyboard.press("Control+Enter")
    arrive(page, "Records")


def change_and_undo(page: Page) -> None:
    press(page, "Change a field")
    arrive(page, "Change all 4 records")
    page.get_by_label("Add this value").check()
    page.get_by_label("Value", exact=True).fill("museums")
    press(page, "Preview")
    agree(page)
    arrive(page, "Records")
    print(page.locator(".notice.done b").inner_text())

    press(page, "Undo")
    agree(page)
    arrive(page, "History")
    print(page.locator(".notice.done b").inner_text())


def look_around(page: Page) -> None:
    go(page, "Cure", "Bring the records up")
    go(page, "Map your terms", "Map your terms")
    go(page, "Choose subjects", "Choose subjects")
    go(page, "Merge duplicates", "Merge duplicates")
    go(page, "Records", "Records")
    go(page, "Keywords, authors and more", "Keyword")
    go(page, "Back to the records", "Records")


def download_site(page: Page) -> None:
    go(page, "Hand on", "Hand on")
    go(page, "See your site", "Your web site")
    expect(page.frame_locator("iframe").get_by_role("heading", level=1)).to_have_text("Kelderby Museum")
    press(page, "Make the site, as a zip file")
    arrive(page, "site.zip is ready")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download site.zip").click()
    download.value.save_as(FOLDER / "site.zip")


def main() -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page = browser.new_page()
        faults: list[str] = []
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: request.url.startswith((ORIGIN, "file:")) or faults.append(request.url))

        # lomcat opens a browser through a file, which is another site as far as cookies go.
        opener = FOLDER / "open.html"
        opener.write_text(f'<meta http-equiv="refresh" content="0; url={SIGN_IN}">', encoding="utf-8")
        page.goto(opener.as_uri(), wait_until="commit")

        for step in [bring_in, conform, make_by_hand, change_and_undo, look_around, download_site]:
            step(page)
        assert not faults, faults


main()
