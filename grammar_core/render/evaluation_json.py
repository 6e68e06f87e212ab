"""PARSEVAL scores as JSON, for the command line and the server."""

from typing import Any

from grammar_core.treebank.parseval import Agreement, Bracket, Evaluation, SentenceScore, Totals


def evaluation_json(evaluation: Evaluation) -> dict[str, Any]:
    return _totals(evaluation.all) | {
        "cutoff": {"length": evaluation.parameters.cutoff_length} | _totals(evaluation.short),
        "categories": [
            {
                "label": label,
                "precision": category.precision,
                "recall": category.recall,
                "f1": category.f1,
                "gold_brackets": category.gold,
                "parsed_brackets": category.parsed,
                "missing_brackets": category.missing,
                "extra_brackets": category.extra,
            }
            for label, category in evaluation.categories.items()
        ],
    }


def sentence_json(score: SentenceScore) -> dict[str, Any]:
    return {
        "status": score.status,
        "reason": score.reason,
        "length": score.length,
        "words": list(score.words),
        **_agreement(Agreement(score.matched, len(score.gold), len(score.parsed))),
        "labelled": _agreement(score.labelled),
        "unlabelled": _agreement(score.unlabelled),
        "complete_match": score.is_complete_match,
        "crossing_brackets": len(score.crossing),
        "correct_tags": score.correct_tags,
        "tagging_accuracy": score.tagging_accuracy,
        "missing": [_bracket(bracket) for bracket in score.missing],
        "extra": [_bracket(bracket) for bracket in score.extra],
        "crossing": [_bracket(bracket) for bracket in score.crossing],
        "mistagged": [
            {"position": position, "gold": gold.tag, "parsed": parsed.tag}
            for position, gold, parsed in score.mistagged
        ],
    }


def _totals(totals: Totals) -> dict[str, Any]:
    return {
        **_agreement(totals.brackets),
        "complete_match": totals.complete_match,
        "tagging_accuracy": totals.tagging_accuracy,
        "average_crossing": totals.average_crossing,
        "no_crossing": totals.no_crossing,
        "two_or_less_crossing": totals.two_or_less_crossing,
        "sentences": totals.sentences,
        "error_sentences": totals.error_sentences,
        "skipped_sentences": totals.skipped_sentences,
        "valid_sentences": totals.valid_sentences,
        "crossing_brackets": totals.crossing_brackets,
        "tagged_words": totals.words,
        "correct_tags": totals.correct_tags,
        "f1_with_unscored": totals.f1_with_unscored,
        "labelled": _agreement(totals.labelled),
        "unlabelled": _agreement(totals.unlabelled),
    }


def _agreement(agreement: Agreement) -> dict[str, Any]:
    return {
        "precision": agreement.precision,
        "recall": agreement.recall,
        "f1": agreement.f1,
        "matched_brackets": agreement.matched,
        "gold_brackets": agreement.gold,
        "parsed_brackets": agreement.parsed,
    }


def _bracket(bracket: Bracket) -> dict[str, Any]:
    return {"label": bracket.label, "start": bracket.start, "end": bracket.end}
