"""Slips of the hand in real Chromium: none may save what was not meant, or lose what was typed."""

from playwright.sync_api import expect

from safetyws.store.loading import load_project
from tests.project_files import replace, snapshot, write
from tests.workshop.test_browser import PHONE, confirmed, press


def decisions_in(folder):
    (review,) = load_project(folder).model.reviews.values()
    return [(one.item, one.outcome) for one in review.decisions]


def test_stray_keys_change_no_rating(browser, site, moderator, reference):
    moderator.rate("HE-DRIVE", exposure="E3", exposure_why="The last saved edit.")
    before = snapshot(reference)
    page = browser(f"{site.url}/rate?id=HE-PARK")
    press(page, "1", "3", "Enter")
    expect(page.locator("[data-live-classes]")).to_have_text("S3 / E4 / C3")
    expect(page.locator("#severity-why")).to_have_value("")
    press(page, "It can kill.", "Enter", "v", "n")
    confirmed(page, "Type the class as a digit")
    press(page, "Control+z")
    confirmed(page, "Nothing was undone")
    press(page, "4", "Escape", "2", "Escape", "4", "Other words.")
    expect(page.locator("[data-live-classes]")).to_have_text("S3 / E4 / C3")
    expect(page.locator("#exposure-why")).to_have_value("Other words.")
    assert snapshot(reference) == before

    press(page, "Control+Enter")
    confirmed(page, "HE-PARK saved")
    page.evaluate(
        "document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key: 'т', code: 'KeyN', bubbles: true}))"
    )
    expect(page.locator("h1")).to_contain_text("while driving")
    press(page, "1")
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("link", name="Claims", exact=True).click()
    page.go_back()
    expect(page.locator("#class-S3")).to_be_checked()


def test_a_decision_is_the_one_that_was_filled_in_and_is_taken_once(browser, site, moderator, reference):
    moderator.send_edit("review/start", topics=["events", "claims"])
    page = browser(f"{site.url}/agenda")
    press(page, "r", "Too mild by far.", "Escape", "Control+Enter")
    confirmed(page, "Rejected")
    page.get_by_role("button", name="Undo").click()
    confirmed(page, "Undone")
    page.get_by_role("button", name="Adopt the rating").click()
    confirmed(page, "HE-PARK saved")
    page.get_by_role("button", name="Adopt the rating").dispatch_event("click", {"detail": 2})
    expect(page.locator("body[aria-busy]")).to_have_count(0)
    assert decisions_in(reference) == [("HE-PARK", "adopted")]

    page.goto(f"{site.url}/agenda?topic=claims&item=CL-HOUSING")
    press(page, "a", "r", "Enter")
    expect(page.get_by_role("button", name="Reject and go on")).to_be_visible()
    press(page, "Never tested.", "Enter")
    confirmed(page, "Rejected")
    assert decisions_in(reference)[-1] == ("CL-HOUSING", "rejected")


def test_the_table_keeps_unsaved_rows_in_sight_and_ticks_block_no_filter(browser, site, reference):
    page = browser(f"{site.url}/events")
    page.locator("#tick-all").check()
    page.get_by_label("Mode").select_option("driving")
    expect(page.locator("form.row")).to_have_count(1)
    expect(page.locator("#ticked-count")).to_have_text("1")

    row = page.get_by_role("form", name="HE-DRIVE")
    row.get_by_label("Severity", exact=True).select_option("S1")
    row.get_by_label("Why this severity?").fill("My own words.")
    for _ in range(2):
        row.get_by_role("button", name="Why").click()
        expect(row.get_by_label("Why this severity?")).to_be_visible()
    page.locator("#bulk [name=exposure]").select_option("E2")
    page.get_by_label("Rationale for all").fill("A rare case.")
    page.get_by_role("button", name="Rate the ticked").click()
    confirmed(page, "1 event rated")
    expect(row.get_by_label("Why this severity?")).to_have_value("My own words.")
    row.get_by_role("button", name="Cancel").click()
    expect(row.get_by_label("Exposure", exact=True)).to_have_value("E2")


def test_a_broken_project_keeps_the_rationale_of_a_drafted_claim(browser, site, reference):
    page = browser(f"{site.url}/try?event=HE-PARK&measures=M-HOUSING&severity=S1")
    page.get_by_label("Rationale").fill("My own words.")
    replace(reference, "hara.yaml", "hazard: H-FIRE", "hazard: H-FIER")
    expect(page.locator("#banner")).to_contain_text("H-FIER")
    expect(page.get_by_label("Rationale")).to_have_value("My own words.")


def test_the_menu_and_the_net_fit_the_screen(browser, site, reference):
    page = browser(f"{site.url}/net", **PHONE)
    expect(page.locator(".top").get_by_role("link", name="Room")).to_be_in_viewport(ratio=1)
    expect(page.locator("#net").get_by_label("Fire", exact=True)).to_be_in_viewport(ratio=0.9)
    page.set_viewport_size({"width": 1600, "height": 900})
    write(reference, "more.yaml", "hazards:\n  - {id: H-ALONE}\n")
    page.goto(f"{site.url}/net?hazard=H-ALONE")
    expect(page.locator("main")).to_contain_text("No failure leads to this hazard yet")
    assert page.locator("#net svg").bounding_box()["width"] < 400
