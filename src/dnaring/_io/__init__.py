"""Bytes to records of checked letters. Nothing here knows any statistics.

Data goes one way, and every stage streams: sources → documents (archives, containers) → text →
detect and formats → topology → reading (checking, overlap, notes).
"""
