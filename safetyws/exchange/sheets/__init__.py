"""What the imports and exports of spreadsheets share."""
