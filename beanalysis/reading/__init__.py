"""Files into tidy tables: formats, mapping and typing. Nothing here knows a kind of study."""
