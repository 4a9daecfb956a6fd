"""From a logger's file to channels with known quantities, units and clocks."""
