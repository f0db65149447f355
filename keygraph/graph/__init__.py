"""From edges to dense subgraphs. Nothing here knows of text."""
