"""Textbook grammars, whose trees, items, cells and probabilities are published."""

DOG_CAT = """\
S -> NP VP
VP -> V NP
VP -> V
NP -> Det N
N -> dog | cat
Det -> the | a
V -> chases | sleeps
"""
DOG_CHASES_CAT = "(S (NP (Det the) (N dog)) (VP (V chases) (NP (Det a) (N cat))))"

FISH = """\
S -> NP VP [1.0]
VP -> V NP [0.6] | V NP PP [0.4]
NP -> NP NP [0.1] | NP PP [0.2] | N [0.7]
PP -> P NP [1.0]
N -> 'people' [0.5] | 'fish' [0.2] | 'tanks' [0.2] | 'rods' [0.1]
V -> 'people' [0.1] | 'fish' [0.6] | 'tanks' [0.3]
P -> 'with' [1.0]
"""

FLIGHTS = """\
S -> NP VP | Aux NP VP | VP
NP -> Pronoun | Proper-Noun | Det Nominal
Nominal -> Noun | Nominal Noun | Nominal PP
VP -> Verb | Verb NP | Verb NP PP | Verb PP | VP PP
PP -> Preposition NP
Det -> 'that' | 'this' | 'a' | 'the'
Noun -> 'book' | 'flight' | 'meal' | 'money'
Verb -> 'book' | 'include' | 'prefer'
Pronoun -> 'I' | 'she' | 'me'
Proper-Noun -> 'Houston' | 'TWA'
Aux -> 'does'
Preposition -> 'from' | 'to' | 'on' | 'through'
"""
