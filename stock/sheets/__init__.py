"""Spreadsheets in and out: products, ingredients, recipes and counts."""
