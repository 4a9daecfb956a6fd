def test_offline_search_filter_and_sort_by_keyboard(chromium, report, accepted, without_charts):
    address = report(accepted).path.as_uri()
    page = chromium.new_context(offline=True).new_page()
    requests, problems = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: problems.append(error))
    page.on("console", lambda message: problems.append(message.text))
    page.goto(address)

    def events():
        return [row.get_attribute("id") for row in page.locator(".hara tbody tr:visible").all()]

    initial = page.locator(".hara th", has_text="Initial")
    initial.get_by_role("button").press("Enter")
    assert events() == ["HE-PARK", "HE-DRIVE"]
    page.keyboard.press("Enter")
    assert events() == ["HE-DRIVE", "HE-PARK"]
    assert initial.get_attribute("aria-sort") == "descending"

    times = page.get_by_role("table", name="Times of EV-MODULE")
    times.get_by_role("button", name="Least GTR margin").press("Space")
    names = times.locator("tbody td:first-child").all_inner_texts()
    assert names == ["pressure", "gas", "voltage-limit", "smoke", "model-residual"]

    page.get_by_label("Filter: Hazardous events").fill("occupied CAR")
    assert events() == ["HE-DRIVE"]

    initial.get_by_role("button").press("/")
    page.keyboard.type("he-park")
    page.keyboard.press("Enter")
    page.wait_for_url(f"{address}#HE-PARK", timeout=5000)
    assert "HE-PARK" in events()  # although the filter hid it
    assert requests == [address]
    assert problems == []

    page.set_viewport_size({"width": 400, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 400
