- id: syntagma-check
  name: syntagma check
  description: Report the faults of context-free and probabilistic grammars.
  entry: syntagma check
  language: python
  files: &grammars (?i)\.(cfg|pcfg|gr|lt)$
  exclude: &settings (^|/)(setup|tox|pyvenv|buildout|ansible|\.[^/]*)\.cfg$

- id: syntagma-format
  name: syntagma format
  description: Tidy the white space of grammars.
  entry: syntagma format
  language: python
  files: *grammars
  exclude: *settings

- id: syntagma-test
  name: syntagma test
  description: Run the sentence tests of the grammar that `args` names.
  entry: syntagma test
  language: python
  files: (?i)(\.(cfg|pcfg|gr|lt|sentences)|_sentences\.txt)$
  exclude: *settings
  pass_filenames: false
