"""What is asked of records: each analysis measures their letters, and makes rows of that."""
