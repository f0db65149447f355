"""From the keywords of many documents to an overview of them all."""
