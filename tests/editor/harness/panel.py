"""The parse panel, as it is drawn."""

import re

from playwright.sync_api import Locator, Page, expect

_NODES = """nodes => nodes.map(node => {
    const {left, right, top, bottom} = node.querySelector("text").getBoundingClientRect();
    return {label: node.textContent, word: node.classList.contains("word"),
            left, right, top, bottom};
})"""


class Panel:
    def __init__(self, page: Page) -> None:
        # A walkthrough's picture is a webview too, which belongs to no extension.
        webview = page.frame_locator('iframe.webview:not([src*="extensionId=&"])')
        self.frame = webview.frame_locator("#active-frame")
        self.sentence = self.frame.get_by_role("textbox", name="Sentence")
        self.outcome = self.find(".outcome")
        self.tree = self.find(".tree-section svg.tree")
        self.page_number = self.find(".pager .page")
        self.lit_words = self.find(".words .lit")

    def find(self, selector: str, has_text: str | None = None) -> Locator:
        return self.frame.locator(selector, has_text=has_text)

    def button(self, name: str) -> Locator:
        return self.frame.get_by_role("button", name=name, exact=True)

    def tab(self, name: str) -> Locator:
        return self.frame.get_by_role("tab", name=name, exact=True)

    def settle(self) -> None:
        expect(self.find(".workbench")).to_have_attribute("aria-busy", "false")

    def enter(self, sentence: str) -> None:
        self.sentence.fill(sentence)
        self.settle()

    def choose(self, algorithm: str) -> None:
        self.frame.get_by_role("radio", name=algorithm).click()
        self.settle()

    def expect_tree(self, bracketed: str) -> None:
        """The tree is the one named, and its labels are the ones drawn."""
        expect(self.tree).to_have_attribute("aria-label", bracketed)
        expect(self.find(".node")).to_have_text(re.findall(r"[^\s()]+", bracketed))

    def node(self, label: str) -> Locator:
        return self.find(".node").filter(has_text=re.compile(f"^{re.escape(label)}$"))

    def drawn_nodes(self) -> list[dict[str, object]]:
        """Each label of the tree with the box that its text takes on the screen."""
        nodes: list[dict[str, object]] = self.find(".node").evaluate_all(_NODES)
        return nodes

    def cell(self, start: int, end: int) -> Locator:
        return self.find(f'.cell[data-span="{start}-{end}"]')

    def cells(self) -> dict[str, set[str]]:
        """CKY's table: the categories in each filled cell, by span."""
        found = self.find("button.cell").evaluate_all(
            """cells => cells.map(cell => [
                cell.dataset.span, [...cell.querySelectorAll(".symbol")].map(s => s.textContent)
            ])"""
        )
        return {span: set(symbols) for span, symbols in found}

    def columns(self) -> list[list[tuple[str, ...]]]:
        """Earley's chart: for each column, its items as (span, dotted rule, operation)."""
        found = self.find(".column").evaluate_all(
            """columns => columns.map(column => [...column.querySelectorAll(".item")].map(
                item => [...item.children].map(part => part.textContent)
            ))"""
        )
        return [[tuple(item) for item in column] for column in found]
