"""From exhibits to files: Quarto, Typst, Word, PDF and SAS transport. It knows no kind of study."""
