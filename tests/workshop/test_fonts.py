from tests.machine_fonts import fonts_drawn

SCREENS = ("", "reviews", "agenda", "rate", "events", "net", "claims", "claim?id=CL-HOUSING", "evidence", "try", "room")


def test_screens_and_papers_are_drawn_with_the_shipped_fonts(browser, site, moderator):
    review = moderator.send_edit("review/start", name="Überprüfung, проверка", moderator="Example moderator")["review"]
    page = browser(site.url)
    for screen in (*SCREENS, f"minutes.html?id={review}", f"worksheet.html?id={review}"):
        assert page.goto(f"{site.url}/{screen}").ok
        families = fonts_drawn(page)
        assert "SafetywsSans" in families, screen
        assert not [family for family in families if family.endswith("of the machine")], screen
