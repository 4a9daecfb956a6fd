"""Long tables of measurements over time, such as logs and load traces."""
