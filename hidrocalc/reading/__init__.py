"""bytes -> cells -> table -> columns in SI -> rows; rigs; saved cases and links."""
