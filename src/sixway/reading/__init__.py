"""Users' files: `tables` reads any table, and `inputs` knows what a warehouse's tables mean."""
