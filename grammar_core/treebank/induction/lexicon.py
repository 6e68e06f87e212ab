"""The rules of tags. A word's tags are estimated first, and turned round by Bayes' rule."""

from collections import Counter, defaultdict

from grammar_core.model.conventions import ANY_WORD, word_classes
from grammar_core.treebank.induction.distributions import likely, normalised, smoothed
from grammar_core.treebank.induction.local_trees import Category, LocalTrees
from grammar_core.treebank.induction.options import Induction

# Unseen words behave like the words that were seen once or twice.
_RARE = 2
_SMALLEST_CLASS = 5
_CLASS_PRIOR = 5.0
_CLASS_SHARE = 0.1
# A word seen no more often than this may well have a tag that it was not seen with.
_UNCOMMON = 10
_TAG_PRIOR = 0.5
_PARENT_PRIOR = 1.0
_LEAST_PROBABILITY = 0.02

_Tags = dict[Category, float]


def lexical_rules(counts: LocalTrees, options: Induction) -> dict[Category, dict[str, float]]:
    seen: defaultdict[str, Counter[Category]] = defaultdict(Counter)
    parents: defaultdict[Category, Counter[Category]] = defaultdict(Counter)
    for (tag, word, _), count in counts.words.items():
        seen[word][tag] += count
        parents[tag.anywhere][tag] += count
    classes = _Classes(counts, seen) if options.smoothing or options.unknown_words else None
    variants = {tag: normalised(under) for tag, under in parents.items()}

    joint: defaultdict[Category, dict[str, float]] = defaultdict(dict)
    for word, tags in seen.items():
        total = tags.total()
        if classes and options.smoothing:
            prior: defaultdict[Category, float] = defaultdict(float)
            for tag, count in tags.items():
                for variant, share in variants[tag.anywhere].items():
                    prior[variant] += share * count / total
            estimate = smoothed(tags, prior, _PARENT_PRIOR)
            if total <= _UNCOMMON:
                estimate = smoothed(estimate, classes.tags(word), _TAG_PRIOR / total)
            for tag, probability in likely(estimate, _LEAST_PROBABILITY, tags).items():
                joint[tag][word] = probability * total
        else:
            for tag, count in tags.items():
                joint[tag][word] = count
    if classes and options.unknown_words:
        for name, distribution in classes.distributions.items():
            size = _CLASS_SHARE * classes.counts[name].total()
            for tag, probability in likely(distribution, _LEAST_PROBABILITY / 3, ()).items():
                joint[tag][name] = joint[tag].get(name, 0.0) + probability * size
    return {tag: normalised(words) for tag, words in joint.items()}


class _Classes:
    """The tags of rare words, by class. A small class leans on the one that it lies within."""

    def __init__(self, counts: LocalTrees, seen: dict[str, Counter[Category]]) -> None:
        rare = max(_RARE, min((tags.total() for tags in seen.values()), default=0))
        self.counts: defaultdict[str, Counter[Category]] = defaultdict(Counter)
        within: dict[str, str] = {}
        for (tag, word, is_first), count in counts.words.items():
            if seen[word].total() <= rare:
                names = word_classes(word, is_first)
                within.update(zip(names[1:], names, strict=False))
                for name in names:
                    self.counts[name][tag] += count
        self.distributions: dict[str, _Tags] = {}
        for name, tags in self.counts.items():
            if name == ANY_WORD or tags.total() >= _SMALLEST_CLASS:
                prior = self.distributions.get(within.get(name, ""), {})
                self.distributions[name] = smoothed(tags, prior, _CLASS_PRIOR)

    def tags(self, word: str) -> _Tags:
        names = reversed(word_classes(word, is_first=False))
        return next(self.distributions[name] for name in names if name in self.distributions)
