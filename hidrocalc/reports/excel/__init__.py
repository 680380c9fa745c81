"""Workbooks: a case with live formulas, and the summary of a class."""
