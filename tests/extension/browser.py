"""Chromium with the extension loaded as it is shipped, and the things that a user does with it."""

import shutil
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.harness import PATIENCE, eventually

CHROMIUM = shutil.which("chromium")
EXTENSION = Path(__file__).parents[2] / "extension"
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    # Invented sites are served on loopback, and no other name resolves.
    "--host-resolver-rules=MAP *.example 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--enable-unsafe-extension-debugging",  # For pressing the toolbar icon.
    f"--load-extension={EXTENSION}",
]


@contextmanager
def open_browser(profile):
    expect.set_options(timeout=1000 * PATIENCE)
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch_persistent_context(
            profile,
            executable_path=CHROMIUM,
            args=FLAGS,
            ignore_default_args=["--disable-extensions"],
        ) as context,
    ):
        yield Browser(context)


class Browser:
    def __init__(self, context):
        self.context, self.errors = context, []
        context.set_default_timeout(1000 * PATIENCE)
        context.on("console", self._note)
        context.on("weberror", lambda event: self.errors.append(str(event.error)))
        self.worker = self.until(lambda: context.service_workers)[0]
        self.id = self.worker.url.split("/")[2]
        # The settings open on installation and take over any blank tab, so they come first.
        self.options = self.page_at("options.html")
        self.manager = self.visit("chrome://extensions")
        self._manage("updateProfileConfiguration", {"inDeveloperMode": True})
        self._manage(
            "updateExtensionConfiguration", {"extensionId": self.id, "errorCollection": True}
        )

    def _note(self, message):
        if message.type == "error":
            self.errors.append(message.text)

    def _manage(self, name, *arguments):
        call = "([name, given]) => chrome.developerPrivate[name](...given)"
        return self.manager.evaluate(call, [name, list(arguments)])

    def until(self, condition):
        # Playwright hears of the browser's events only during a call.
        return eventually(lambda: (self.context.cookies(), condition())[1])

    def page_at(self, part):
        return self.until(lambda: [page for page in self.context.pages if part in page.url])[0]

    def visit(self, url):
        page = self.context.new_page()
        page.goto(url)
        return page

    def reset(self):
        for page in self.context.pages:
            if page not in (self.manager, self.options):
                page.close()
        self.worker.evaluate("""async () => {
            await chrome.storage.local.clear();
            await chrome.storage.session.clear();
            await chrome.permissions.remove({origins: (await chrome.permissions.getAll()).origins});
        }""")

    def take_errors(self):
        """Those of every console, the service worker's included, since the last call."""
        info = self._manage("getExtensionInfo", self.id)
        kept = [error["message"] for error in info["runtimeErrors"] + info["manifestErrors"]]
        self._manage("deleteExtensionErrors", {"extensionId": self.id})
        errors, self.errors = self.errors + kept, []
        return errors

    def allow(self, *origins):
        """No test can click a prompt, so access is given as on the browser's extensions page."""
        for origin in origins:
            self._manage("addHostPermission", self.id, f"{origin}/*")

    def hold(self, *origins):
        """Access that is allowed takes effect once the extension has asked for it."""
        self.allow(*origins)
        patterns = [f"{origin}/*" for origin in origins]
        assert self.options.evaluate("origins => chrome.permissions.request({origins})", patterns)

    def origins(self):
        return sorted(self.worker.evaluate("chrome.permissions.getAll()")["origins"])

    def configure(self, server, search_site=None, automatic=None):
        self.allow(server, *filter(None, [search_site]))
        page = self.options
        page.bring_to_front()
        page.reload()
        page.get_by_label("Server address").fill(server)
        if search_site:
            page.get_by_label("Mark search results automatically").check()
            page.get_by_label("Search sites").fill(search_site)
        if automatic:
            page.get_by_label(automatic).check()
        page.get_by_role("button", name="Save").click()
        expect(page.get_by_role("status")).to_contain_text("Saved")

    def press_icon(self, page):
        """Opens the real pop-up. Playwright cannot drive it, so this gives a handle to its body."""
        page.bring_to_front()
        session = self.context.browser.new_browser_cdp_session()
        tabs = session.send("Target.getTargets", {"filter": [{"type": "tab"}]})["targetInfos"]
        [target] = [tab["targetId"] for tab in tabs if tab["url"] == page.url]
        session.send("Extensions.triggerAction", {"id": self.id, "targetId": target})
        drawn = "chrome.extension.getViews({type: 'popup'})[0]?.document.querySelector('h1')"
        self.until(lambda: self.options.evaluate(f"Boolean({drawn})"))
        return self.options.evaluate_handle(f"({{body: {drawn}.ownerDocument.body}})")

    def popup(self, page):
        """The pop-up's page in a tab, loaded while `page` is the active one."""
        # Stands in for activeTab, which only a click on the toolbar gives.
        self.hold(page.evaluate("location.origin"))
        popup = self.context.new_page()
        page.bring_to_front()
        popup.goto(f"chrome-extension://{self.id}/pages/popup.html")
        popup.locator("h1").wait_for(state="attached")
        popup.bring_to_front()
        return popup

    def choose_menu_item(self, text):
        """Sends the event that the native context menu would."""
        event = {"menuItemId": "selection", "selectionText": text}
        self.worker.evaluate("event => chrome.contextMenus.onClicked.dispatch(event)", event)
        return self.page_at("#selection:")

    def badge(self, page):
        page.bring_to_front()
        return self.worker.evaluate("""async () => {
            const [{id: tabId}] = await chrome.tabs.query({active: true, lastFocusedWindow: true});
            const {action} = chrome;
            return Promise.all([action.getBadgeText({tabId}), action.getTitle({tabId})]);
        }""")
