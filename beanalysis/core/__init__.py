"""The nouns that every layer shares: study, variable, result, criterion, table; errors, rounding and wording."""
