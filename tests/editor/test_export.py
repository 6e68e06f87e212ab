"""Copying and saving from the panel."""

import struct
from contextlib import suppress

from playwright.sync_api import expect

from tests.textbook import DOG_CAT, DOG_CHASES_CAT


def test_save_a_png_and_copy_brackets(window):
    window.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    window.open("dog.cfg", DOG_CAT)
    panel = window.parse("the dog chases a cat")
    panel.expect_tree(DOG_CHASES_CAT)

    panel.button("Export the tree").click()
    panel.button("Copy as Brackets").click()
    expect(panel.find(".export-outcome.done")).to_have_text("Copied as Brackets.")
    window.wait_until(
        lambda: window.page.evaluate("navigator.clipboard.readText()").strip() == DOG_CHASES_CAT,
        "the tree on the clipboard",
    )

    file = window.folder / "the-dog-chases-a-cat.png"
    path = window.page.locator(".quick-input-box input")

    def accepted():
        # The dialog ignores Enter while it lists the folder, and asks again before replacing.
        if path.is_visible():
            window.press("Enter")
        # Replacing a file removes it for a moment.
        with suppress(FileNotFoundError):
            return file.read_bytes()[-8:-4] == b"IEND"

    panel.button("Copy as PNG").click()
    expect(panel.find(".export-outcome.done")).to_have_text("Copied as PNG.")

    file.write_bytes(b"an earlier export")
    panel.button("Save as PNG").click()
    expect(path).to_have_value(str(file))
    window.wait_until(accepted, "the file")
    image = file.read_bytes()
    assert image.startswith(b"\x89PNG")
    assert min(struct.unpack(">II", image[16:24])) > 400
    # A blank image of this size would be a fraction of it.
    assert len(image) > 20_000
    assert not list(window.folder.glob(".syntagma-*"))
