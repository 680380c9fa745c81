"""A result as tables, charts and worked steps, in a language. Pages and reports share them."""
