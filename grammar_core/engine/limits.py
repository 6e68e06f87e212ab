"""How much work a parser takes on."""

from typing import NamedTuple

from grammar_core.model import LimitExceeded

# The kernels index their tables with 32-bit integers.
LARGEST_CHART_MEGABYTES = 16_000


class Limits(NamedTuple):
    words: int = 20_000
    chart_megabytes: float = 1024

    def check_words(self, words: int) -> None:
        if words > self.words:
            message = f"The sentence has {words:,} words; the limit is {self.words:,}."
            raise LimitExceeded(message, "words")

    def check_memory(self, size: float) -> None:
        allowed = min(self.chart_megabytes, LARGEST_CHART_MEGABYTES)
        if size > allowed * 2**20:
            message = f"The chart for this sentence would outgrow the limit of {allowed:,g} MB."
            raise LimitExceeded(message, "chart_megabytes")
