"""The two things that keep a bottom-up parser reducing for ever: cycles and empty rules."""

from grammar_core.analysis.derivable import deriving
from grammar_core.model import Rule, Symbol, Tree
from grammar_core.steps.handles import Stack
from grammar_core.steps.step import Ending, Task
from grammar_core.steps.wording import loop_of, rule_text


def cycle(top: Stack, rule: Rule) -> Ending | None:
    """The ending, if this reduction gives the top entry a category that it has had before."""
    rules = [rule]
    tree = top.tree
    while len(rules[-1].rhs) == 1 and isinstance(tree, Tree) and tree.rule is not None:
        if tree.label == rule.lhs.name:
            message = (
                f"The search would loop for ever: {loop_of(rules)} is a cycle that turns "
                f"{rule.lhs} into itself. Remove the cycle, or use a chart parser."
            )
            return Ending("loop", message, rule)
        rules.append(tree.rule)
        tree = tree.children[0]
    return None


def empty_rule(task: Task) -> Ending | None:
    """The ending of a search that has only empty rules left, if one could serve this sentence.

    An empty rule fits anywhere and any number of times, so it is put off until all else is tried.
    """
    helpers = task.grammar.helpers
    if all(rule.rhs or rule.lhs in helpers for rule in task.rules):
        return None
    terminals = {terminal for here in task.terminals for terminal in here}
    possible = deriving(((rule.lhs, rule.rhs) for rule in task.rules), terminals)
    reached, seen = [task.start], {task.start}
    for symbol in reached:
        for rule in task.alternatives.get(symbol, ()):
            if not rule.rhs and symbol not in helpers:
                message = (
                    f"The search would loop for ever: only the empty rule {rule_text(rule)} is "
                    "left to try, and it fits anywhere, any number of times. "
                    "Remove the empty rules, or use a chart parser."
                )
                return Ending("loop", message, rule)
            if possible.issuperset(rule.rhs):
                reached += [each for each in dict.fromkeys(rule.rhs) if each not in seen]
                seen.update(rule.rhs)
    return None


def unit_descendants(task: Task) -> set[Symbol]:
    """The categories from which unit rules lead up to the start symbol.

    Once the sentence is accepted, only reducing to one of these could accept it again.
    """
    reached, seen = [task.start], {task.start}
    for symbol in reached:
        for rule in task.alternatives.get(symbol, ()):
            rhs = [each for each in rule.rhs if each not in task.grammar.helpers]
            if len(rhs) == 1 and rhs[0] not in seen:
                seen.add(rhs[0])
                reached.append(rhs[0])
    return seen
