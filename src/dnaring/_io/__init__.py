"""Bytes to records of checked letters. Nothing here knows any statistics.

Data goes one way, and every stage streams: sources → archives → text → detect and formats →
reading.
"""
