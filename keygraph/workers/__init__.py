"""The worker processes behind ``ordered_map``: how they are started, and how they are fed."""
