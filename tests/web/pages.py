"""Finding one's way round a page of the dashboard."""

from playwright.sync_api import expect


def path_of(article):
    return f"/articles/{article['id']}"


def part(page, name):
    return page.get_by_role("region", name=name, exact=True)


def press(within, name):
    within.get_by_role("button", name=name, exact=True).click()


def light(page):
    return part(page, "Verdict").get_by_role("heading").last


def settled(page):
    expect(page.locator("h1")).to_be_visible()
    expect(page.locator(".loading")).to_have_count(0)
    assert page.locator(".failure").all_inner_texts() == []
